package org.domeray.kernels.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.Pixels;
import org.domeray.Stage;
import org.domeray.Targets;
import org.domeray.image.Bitmap;
import org.domeray.image.read.ImageFiles;
import org.domeray.kernels.Probe;
import org.domeray.math.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CameraTest {
    private static final int SIZE = 200;
    private static final String POSE =
            "render: {size: 200}\ncamera: {position: [3, 1, 2], look_at: [-1, 2, -4], up: [0.2, 1, 0.1]}\n";
    private static final Vec3 FORWARD = new Vec3(-4, 1, -6).unit();
    private static final Vec3 RIGHT = FORWARD.cross(new Vec3(0.2, 1, 0.1)).unit();
    private static final Vec3 UP = RIGHT.cross(FORWARD);

    @TempDir
    Path folder;

    private record Ray(Vec3 origin, Vec3 direction) {}

    /** Each input is a raster position, an eye, and the two numbers that choose a point of the lens. */
    private List<Ray> rays(List<double[]> inputs, String... settings) {
        FloatBuffer in = FloatBuffer.allocate(1 + 7 * inputs.size()).put(inputs.size());
        inputs.forEach(x ->
                in.put(new float[] {(float) x[0], (float) x[1], (float) x[2], 0.5f, 0.5f, (float) x[3], (float) x[4]}));
        try (Probe probe = new Probe("camera", new Stage(folder).snapshot(POSE, settings), Targets.GPU)) {
            float[] out = probe.run(in.array(), inputs.size(), 6 * inputs.size());
            return IntStream.range(0, inputs.size())
                    .mapToObj(i -> new Ray(Vec3.at(out, 2 * i), Vec3.at(out, 2 * i + 1)))
                    .toList();
        }
    }

    private static List<double[]> rasters(int eye) {
        Random random = new Random(1);
        return Stream.concat(Stream.of(new double[] {100, 100, eye, 0, 0}), Stream.generate(() -> new double[] {
                    SIZE * random.nextDouble(),
                    SIZE * random.nextDouble(),
                    eye,
                    random.nextDouble(),
                    random.nextDouble()
                }))
                .filter(raster -> Math.hypot(raster[0] - 100, raster[1] - 100) < 99.9)
                .limit(4000)
                .toList();
    }

    private static Vec3 expectedDirection(double[] raster, double fov, double tilt) {
        double t = Math.toRadians(tilt);
        double theta = Math.hypot(raster[0] / 100 - 1, raster[1] / 100 - 1) * Math.toRadians(fov / 2);
        double phi = Math.atan2(raster[1] - 100, raster[0] - 100);
        Vec3 pole = UP.times(Math.cos(t)).plus(FORWARD.times(Math.sin(t)));
        Vec3 front = FORWARD.times(Math.cos(t)).minus(UP.times(Math.sin(t)));
        return RIGHT.times(Math.cos(phi))
                .plus(front.times(Math.sin(phi)))
                .times(Math.sin(theta))
                .plus(pole.times(Math.cos(theta)));
    }

    @ParameterizedTest
    @CsvSource({"180, 0", "180, 90", "235, 27", "360, -10", "20, 15"})
    void projectsEquidistantly(double fov, double tilt) {
        List<double[]> rasters = rasters(0);
        List<Ray> rays = rays(rasters, "camera.fov=" + fov, "camera.tilt=" + tilt);
        for (int i = 0; i < rasters.size(); i++) {
            assertThat(rays.get(i).origin.length()).isZero();
            Stage.assertNear(rays.get(i).direction, expectedDirection(rasters.get(i), fov, tilt), 2e-6);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"cosine|0|90|-1|1e18", "cosine|0|90|1|3", "[30, 70]|30|70|1|1e18", "none|90|91|-1|2"})
    void givesEachRayItsBaselineAboutTheAudiencesUp(
            String lodRange, double from, double to, int eye, double convergence) {
        List<double[]> rasters = rasters(eye);
        List<Ray> rays = rays(
                rasters,
                "camera.tilt=30",
                "camera.fov=300",
                "camera.stereo={separation: 0.5, convergence: " + convergence + ", pole_fade: " + lodRange + "}");
        for (int i = 0; i < rasters.size(); i++) {
            Vec3 d = expectedDirection(rasters.get(i), 300, 30);
            double altitude = Math.toDegrees(Math.asin(Math.abs(d.dot(UP))));
            Vec3 offset = d.cross(UP)
                    .unit()
                    .times(eye
                            * 0.25
                            * Math.cos(Math.PI / 2 * Math.min(1, Math.max(0, (altitude - from) / (to - from)))));
            Stage.assertNear(rays.get(i).origin, offset, 3e-5);
            Stage.assertNear(
                    rays.get(i).direction, d.times(convergence).minus(offset).unit(), 3e-5);
        }
    }

    @Test
    void focusesOnASphereAroundEachEye() {
        List<double[]> rasters = rasters(1);
        List<Ray> pinhole = rays(rasters, "camera.stereo={separation: 0.3}");
        List<Ray> blurred = rays(
                rasters,
                "camera.stereo={separation: 0.3}",
                "camera.depth_of_field={aperture_radius: 0.2, focus_distance: 4}");
        double squares = 0;
        for (int i = 0; i < rasters.size(); i++) {
            Vec3 shift = blurred.get(i).origin.minus(pinhole.get(i).origin);
            assertThat(shift.dot(pinhole.get(i).direction)).isCloseTo(0, within(1e-6));
            Stage.assertNear(
                    blurred.get(i).direction,
                    pinhole.get(i).direction.times(4).minus(shift).unit(),
                    2e-6);
            squares += shift.dot(shift);
        }
        assertThat(squares / rasters.size())
                .as("a uniform disc's mean square radius")
                .isCloseTo(0.02, withinPercentage(3));
    }

    @Test
    void hasASmoothRimAndBlackCorners() {
        Pixels pixels = new Stage(folder).render("render: {size: 51}\nsky: {color: 1}");
        assertThat(pixels.mean(0, 0, 51).x()).isCloseTo(Math.PI / 4, within(1e-3));
        assertThat(pixels.mean(0, 0, 7).x()).isZero();
        assertThat(pixels.mean(10, 10, 31).x()).isEqualTo(1, within(1e-9));
        assertThat(pixels.color(7, 7).x()).as("on the diagonal of the rim").isBetween(0.3, 0.7);
    }

    /** A near lamp ahead lies further right for the left eye. Behind the viewer, who has turned, that is mirrored. */
    @ParameterizedTest
    @CsvSource({"-2, 1", "2, -1"})
    void writesTheLeftEyeOnTop(double z, int sign) throws IOException {
        Path scene = new Stage(folder)
                .scene(
                        "render: {size: 256, samples: 256, bounces: 0}\ncamera: {position: [0, 0, 0], fov: 240, stereo: {separation: 0.4}}\n"
                                + "objects: [{type: sphere, position: [0, 0, " + z
                                + "], radius: 0.1, material: {emission: 1, specular: 0}}]");
        assertThat(Stage.run("render", scene, "-o", folder.resolve("pair.exr")).status())
                .isZero();
        Bitmap pair = ImageFiles.read(folder.resolve("pair.exr")).bitmap();
        double expected = sign * 96 * Math.asin(0.2 / 2) * Math.cos(Math.asin(0.1)) / Math.sqrt(1 - 0.01);
        assertThat(column(pair, 0) - 128).isCloseTo(expected, within(0.05));
        assertThat(column(pair, 256) - 128).isCloseTo(-expected, within(0.05));
    }

    private static double column(Bitmap picture, int top) {
        double light = 0;
        double moment = 0;
        for (int i = 0; i < 256 * 256; i++) {
            light += picture.get(i % 256, top + i / 256, 0);
            moment += picture.get(i % 256, top + i / 256, 0) * (i % 256 + 0.5);
        }
        return moment / light;
    }

    /** A pixel half a pixel outside a straight edge sees none of it in a box, and the tail of a Gaussian. */
    @ParameterizedTest
    @CsvSource({"box, 0", "gaussian, 0.0912"})
    void filtersPixels(String filter, double tail) {
        Stage stage = new Stage(folder);
        stage.write("card.obj", Stage.CARD);
        Pixels pixels = stage.render(
                Stage.NARROW + "render: {size: 16, samples: 4096, bounces: 0, filter: " + filter
                        + "}\nobjects: [{type: model, file: card.obj, position: [1, 0, -3], material: {emission: 1, specular: 0}}]");
        assertThat(pixels.color(7, 8).x()).isCloseTo(tail, within(0.003));
        assertThat(pixels.color(8, 8).x()).isCloseTo(1 - tail, within(0.003));
    }
}
