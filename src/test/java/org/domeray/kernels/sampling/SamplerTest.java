package org.domeray.kernels.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.Targets;
import org.domeray.kernels.Probe;
import org.domeray.math.Vec3;
import org.domeray.scenes.ObjBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Chi-square tests of the kernel's samplers against the pdfs that it gives for them. */
class SamplerTest {
    private static final int SAMPLES = 200_000;
    private static final int BANDS = 12;
    private static final int SECTORS = 24;
    private static final int FINE = 40;
    private static final int OUTPUTS = 8;

    /** In standard deviations of the statistic. */
    private static final double LIMIT = 4;

    private enum Subject {
        SURFACE,
        DISTANT,
        LOCAL
    }

    @TempDir
    Path folder;

    private static float[] run(
            Probe probe, Subject subject, Vec3 axis, boolean evaluate, int count, IntFunction<float[]> item) {
        FloatBuffer in = FloatBuffer.allocate(6 + 4 * count)
                .put(count)
                .put(subject.ordinal())
                .put(evaluate ? 1 : 0);
        Probe.put(in, axis);
        for (int i = 0; i < count; i++) {
            in.put(item.apply(i));
        }
        return probe.run(in.array(), count, OUTPUTS * count);
    }

    private static float[] sample(Probe probe, Subject subject, Vec3 axis) {
        Random random = new Random(5);
        return run(probe, subject, axis, false, SAMPLES, i ->
                new float[] {random.nextFloat(), random.nextFloat(), random.nextFloat(), random.nextFloat()});
    }

    /** The expected counts in cells of equal solid angle; the last cell is for draws that give no direction. */
    private static double[] expected(Probe probe, Subject subject, Vec3 axis) {
        Random random = new Random(6);
        int points = FINE * FINE;
        float[] out = run(probe, subject, axis, true, BANDS * SECTORS * points, i -> {
            double y = 2 * (i / points / SECTORS + (i % FINE + random.nextDouble()) / FINE) / BANDS - 1;
            double phi = 2 * Math.PI * (i / points % SECTORS + (i / FINE % FINE + random.nextDouble()) / FINE) / SECTORS
                    - Math.PI;
            return new float[] {
                (float) (Math.sqrt(1 - y * y) * Math.cos(phi)),
                (float) y,
                (float) (Math.sqrt(1 - y * y) * Math.sin(phi)),
                0
            };
        });
        double[] counts = new double[BANDS * SECTORS + 1];
        for (int i = 0; i < out.length / OUTPUTS; i++) {
            counts[i / points] += out[OUTPUTS * i + 3] * 4 * Math.PI * SAMPLES * OUTPUTS / out.length;
        }
        counts[counts.length - 1] = Math.max(0, SAMPLES - Arrays.stream(counts).sum());
        return counts;
    }

    /** Pearson's statistic as a normal deviate, after Wilson and Hilferty. Thin cells are pooled. */
    private static double deviation(float[] sampled, double[] expected) {
        int[] counts = new int[expected.length];
        for (int at = 0; at < sampled.length; at += OUTPUTS) {
            int band = Math.min(BANDS - 1, (int) ((sampled[at + 1] + 1) / 2 * BANDS));
            int sector = Math.min(SECTORS - 1, (int)
                    ((Math.atan2(sampled[at + 2], sampled[at]) + Math.PI) / (2 * Math.PI) * SECTORS));
            counts[sampled[at + 3] > 0 ? band * SECTORS + sector : counts.length - 1]++;
        }
        double statistic = 0;
        double pooledCount = 0;
        double pooledExpected = 0;
        int degreesOfFreedom = 0;
        for (int cell = 0; cell < counts.length; cell++) {
            if (expected[cell] < 10 || cell == counts.length - 1) {
                pooledCount += counts[cell];
                pooledExpected += expected[cell];
            } else {
                statistic += Math.pow(counts[cell] - expected[cell], 2) / expected[cell];
                degreesOfFreedom++;
            }
        }
        // The pool's expectation is a remainder, which carries the error of the whole integral: about 0.05%.
        statistic += Math.pow(pooledCount - pooledExpected, 2) / (pooledExpected + Math.pow(5e-4 * SAMPLES, 2));
        assertThat(degreesOfFreedom).isGreaterThan(10);
        return (Math.cbrt(statistic / degreesOfFreedom) - 1 + 2.0 / (9 * degreesOfFreedom))
                / Math.sqrt(2.0 / (9 * degreesOfFreedom));
    }

    /** A floor under the camera, whose outside is up or down. The sphere makes every case share one kernel. */
    private Probe surface(String material, boolean inside) {
        Stage stage = new Stage(folder);
        stage.write("card.obj", Stage.CARD);
        stage.png("lean.png", 1, 0xffa070f0);
        return new Probe(
                "sampler",
                stage.snapshot(
                        "camera: {position: [0, 0, 0]}\nobjects:\n- {type: model, file: card.obj, position: [0, -1, 0], scale: 99, rotate: ["
                                + (inside ? 90 : -90) + ", 0, 0], material: {color: [0.9, 0.6, 0.3], " + material
                                + "}}\n"
                                + "- {type: sphere, position: [0, 9, 0], material: {transmission: 1, thin: true, sheen_color: 1, clearcoat: 1, color_map: lean.png}}"),
                Targets.GPU);
    }

    private static Vec3 down(double degrees) {
        return new Vec3(
                0.6 * Math.sin(Math.toRadians(degrees)),
                -Math.cos(Math.toRadians(degrees)),
                0.8 * Math.sin(Math.toRadians(degrees)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "specular: 0|30|false",
                "roughness: 0.4|50|false",
                "roughness: 0.8|85|false",
                "metallic: 1, roughness: 0.35|40|false",
                "metallic: 1, roughness: 1|0|false",
                "metallic: 0.5, roughness: 0.6|75|true",
                "clearcoat: 1, clearcoat_roughness: 0.35, roughness: 0.7|65|false",
                "transmission: 1, roughness: 0.6|45|false",
                "transmission: 0.8, thin: true, roughness: 0.6|50|true",
                "sheen_color: 0.8, roughness: 0.6|60|false",
                "transmission: 1, roughness: 0.6|35|true",
                "transmission: 1, roughness: 0.9, ior: 2|70|true",
                "transmission: 0.5, metallic: 0.3, roughness: 0.7|60|false",
                "normal_map: lean.png, roughness: 0.5, clearcoat: 1, clearcoat_roughness: 0.5|70|false"
            })
    void bsdfsAreSampledByTheirPdf(String material, double angle, boolean inside) {
        try (Probe probe = surface(material, inside)) {
            assertThat(deviation(
                            sample(probe, Subject.SURFACE, down(angle)), expected(probe, Subject.SURFACE, down(angle))))
                    .isLessThan(LIMIT);
        }
    }

    @Test
    void aSlightlyWrongPdfIsCaught() {
        try (Probe rougher = surface("metallic: 1, roughness: 0.52", false);
                Probe probe = surface("metallic: 1, roughness: 0.5", false)) {
            assertThat(deviation(
                            sample(probe, Subject.SURFACE, down(40)), expected(rougher, Subject.SURFACE, down(40))))
                    .isGreaterThan(2 * LIMIT);
        }
    }

    /** Head-on, a dielectric's highlight is F0 D / 4 = 0.04 / (4 pi alpha^2), before its small energy compensation. */
    @Test
    void theHighlightHasGltfsHeight() {
        new Stage(folder).png("black.png", 1, 0xff000000);
        try (Probe probe = surface("color_map: black.png, roughness: 0.3", false)) {
            assertThat((double) run(probe, Subject.SURFACE, down(0), true, 1, i -> new float[] {0, 1, 0, 0})[4])
                    .isCloseTo(0.04 / (4 * Math.PI * 0.0081), withinPercentage(0.2));
        }
    }

    private void assertLightsMatch(String yaml, Subject subject, Vec3 normal) {
        try (Probe probe = new Probe(
                "sampler", new Stage(folder).snapshot("camera: {position: [0, 0, 0]}\n" + yaml), Targets.GPU)) {
            assertThat(deviation(sample(probe, subject, normal), expected(probe, subject, normal)))
                    .isLessThan(LIMIT);
        }
    }

    @Test
    void sunsAndEnvironmentMapsAreSampledByTheirPdf() {
        new Stage(folder)
                .png(
                        "sky.png",
                        12,
                        new Random(7)
                                .ints(12 * 7)
                                .map(argb -> argb | 0xff000000)
                                .toArray());
        assertLightsMatch(
                "sky: {map: sky.png, rotate: [20, 50, 10]}\nlights: [{type: sun, direction: [1, 2, 3], angular_diameter: 70}, {type: sun, direction: [-1, 0, 0], irradiance: 0.3, angular_diameter: 50}]",
                Subject.DISTANT,
                Vec3.UP);
    }

    /** No light hides another, since the pdf of a direction is taken from the first that a ray hits. */
    @Test
    void emissiveTrianglesAndSpheresAreSampledByTheirPdf() {
        Stage stage = new Stage(folder);
        stage.write(
                "sheet.obj",
                new ObjBuilder()
                        .patch(9, 9, false, (u, v) -> new Vec3(2 * u * u - 1, 2 * v - 1, 0))
                        .toString());
        stage.write("balls.csv", "x,y,z,radius\n-1.1,0,3,1\n1.1,0.5,3,0.8\n0,2.4,3,0.7\n");
        assertLightsMatch("""
        objects:
        - {type: model, file: sheet.obj, position: [0, 0.5, -2], rotate: [20, 10, 40], scale: [1.2, 0.8, -1], material: {emission: 2}}
        - {type: model, file: sheet.obj, position: [0, 2, 0], rotate: [90, 0, 0], scale: 0.7, material: {emission: 1}}
        - {type: sphere, position: [3, 0.5, 0], scale: [0.6, 1.4, 1], rotate: [30, 0, 10], material: {emission: 1}}
        - {type: points, file: balls.csv, material: {emission: 1}}
        lights: [{type: spot, position: [-3, 1, 0], look_at: [0, 0, 0], radius: 1.2, intensity: 5}]
        """, Subject.LOCAL, Vec3.UP);
    }

    /** A point's weight is its irradiance over its pmf, so the weights tell the pmf that the tree claims. */
    @Test
    void pointsAreChosenAsOftenAsTheTreeSays() {
        Random random = new Random(8);
        String lights = IntStream.range(0, 150)
                .mapToObj(i -> "{type: point, position: "
                        + Probe.gaussian(random).max(new Vec3(-9, 0.2, -9)).unit() + "}")
                .collect(Collectors.joining(", "));
        try (Probe probe = new Probe(
                "sampler",
                new Stage(folder).snapshot("camera: {position: [0, 0, 0]}\nlights: [" + lights + "]"),
                Targets.GPU)) {
            float[] sampled = sample(probe, Subject.LOCAL, Vec3.UP);
            Map<Float, List<Float>> weights = IntStream.range(0, SAMPLES)
                    .boxed()
                    .collect(Collectors.groupingBy(
                            i -> sampled[OUTPUTS * i],
                            Collectors.mapping(i -> sampled[OUTPUTS * i + 4], Collectors.toList())));
            double statistic = weights.values().stream()
                    .mapToDouble(same -> Math.pow(same.size() - SAMPLES / same.get(0), 2) / (SAMPLES / same.get(0)))
                    .sum();
            assertThat(weights.size()).isEqualTo(150);
            assertThat(statistic).isLessThan(149 + LIMIT * Math.sqrt(2 * 149));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8, 12, 17})
    void sobolPointsFillEveryElementaryInterval(int bits) {
        int count = 1 << bits;
        try (Probe probe = new Probe("sobol", new Stage(folder).snapshot(""), Targets.GPU)) {
            float[] u = probe.run(new float[] {count, 99}, count, 4 * count);
            for (int across = 0; across <= bits; across++) {
                int columns = 1 << across;
                assertThat(IntStream.range(0, count)
                                .map(i ->
                                        (int) (u[4 * i] * columns) + columns * (int) (u[4 * i + 1] * (count / columns)))
                                .distinct()
                                .count())
                        .isEqualTo(count);
            }
            for (int dimension : new int[] {2, 3}) {
                assertThat(IntStream.range(0, count)
                                .map(i -> (int) (u[4 * i + dimension] * count))
                                .distinct()
                                .count())
                        .isEqualTo(count);
            }
        }
    }
}
