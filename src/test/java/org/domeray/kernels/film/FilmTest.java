package org.domeray.kernels.film;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.domeray.Pixels;
import org.domeray.Stage;
import org.domeray.Targets;
import org.domeray.device.Devices;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.render.Renderer;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Aov;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilmTest {
    /** Soft shadows and light between surfaces, under a sun and a sky. */
    static final String YARD = """
      render: {size: 40, samples: 64, bounces: 3}
      camera: {position: [0, 1, 3], look_at: [0, 0, 0], tilt: 90, fov: 100, stereo: {separation: 0.2}}
      sky: {color: [0.3, 0.4, 0.6]}
      lights: [{type: sun, direction: [1, 1, 0], irradiance: 3, angular_diameter: 20}]
      objects:
        - {type: sphere, position: [0, -100, 0], radius: 99.5, material: &clay {specular: 0}}
        - {type: sphere, position: [0, 0.5, 0], material: *clay}
      """;

    @TempDir
    Path folder;

    @Test
    void theCutIntoBandsAndLaunchesChangesNothing() {
        Stage stage = new Stage(folder);
        KernelTarget target = Tuning.of(Devices.best()).target();
        for (String noiseTarget : List.of("render.noise_target=0", "render.noise_target=0.01")) {
            Pixels whole = stage.render(YARD, "render.samples=200", noiseTarget);
            assertThat(stage.render(
                                    new Tuning(target, Tuning.Schedule.DESKTOP_GPU, 1, 8, 64, 64),
                                    YARD,
                                    "render.samples=200",
                                    noiseTarget)
                            .values())
                    .isEqualTo(whole.values());
        }
    }

    @Test
    void theGpuLayoutTracesTheSamePaths() {
        Stage stage = new Stage(folder);
        assertThat(stage.render(new Tuning(Targets.GPU, Tuning.Schedule.CPU, 1 << 20, 64, 1024, 0xff00), YARD)
                        .squaredError(stage.render(YARD)))
                .isLessThan(1e-7);
    }

    @Test
    void eachEyeAloneIsItsHalfOfTheFrame() {
        Stage stage = new Stage(folder);
        float[] both = stage.render(YARD).values();
        assertThat(stage.render(YARD, "render.eyes=left").values()).isEqualTo(Arrays.copyOf(both, both.length / 2));
        assertThat(stage.render(YARD, "render.eyes=right").values())
                .isEqualTo(Arrays.copyOfRange(both, both.length / 2, both.length));
    }

    @Test
    void noLayerChangesTheColourOrStopsAdaptiveSampling() {
        Stage stage = new Stage(folder);
        Pixels plain = stage.render(YARD, "render.samples=512", "render.noise_target=0.01", "film.layers=[samples]");
        Pixels layered = stage.render(
                YARD,
                "render.samples=512",
                "render.noise_target=0.01",
                "film.layers=[albedo, normal, depth, variance, samples, motion, object_id, material_id, noisy]");
        assertThat(layered.squaredError(plain)).isLessThan(1e-12);
        assertThat(layered.get(20, 2, Aov.SAMPLES)).isEqualTo(KernelTarget.ROUND);
        assertThat(layered.triple(20, 22, Aov.NOISY)).isEqualTo(layered.color(20, 22));
    }

    /** A reference image measures it. Any other estimates it, from samples that it must leave stratified. */
    @ParameterizedTest
    @CsvSource({
        "6, true, 0.88, 1.12",
        "100, true, 0.88, 1.12",
        "2, false, 0.7, 2",
        "6, false, 0.7, 2",
        "100, false, 0.7, 2"
    })
    void theVarianceAovPredictsTheDifferenceBetweenSeeds(int samples, boolean replicated, double least, double most) {
        Pixels first = withVariance(samples, replicated, 0);
        Pixels second = withVariance(samples, replicated, 1);
        double stated = 0;
        double found = 0;
        for (int i = 0; i < 96 * 192; i++) {
            stated += first.triple(i % 96, i / 96, Aov.VARIANCE).y()
                    + second.triple(i % 96, i / 96, Aov.VARIANCE).y();
            found += Math.pow(
                    first.color(i % 96, i / 96).y()
                            - second.color(i % 96, i / 96).y(),
                    2);
        }
        assertThat(stated / found).isBetween(least, most);
    }

    private Pixels withVariance(int samples, boolean replicated, int seed) {
        Snapshot snapshot = new Stage(folder)
                .snapshot(
                        YARD,
                        "film.layers=[variance]",
                        "render.size=96",
                        "render.samples=" + samples,
                        "render.seed=" + seed);
        try (Renderer renderer = new Renderer(Devices.best(), Tuning.of(Devices.best()))) {
            return new Pixels(renderer.renderWhole(
                    replicated ? snapshot.withReplicates() : snapshot, List.of(Eye.LEFT, Eye.RIGHT)));
        }
    }

    @Test
    void adaptiveSamplingSpendsItsSamplesOnNoise() {
        Stage stage = new Stage(folder);
        Pixels adaptive =
                stage.render(YARD, "render.samples=2048", "render.noise_target=0.01", "film.layers=[samples]");
        assertThat(adaptive.get(20, 2, Aov.SAMPLES)).as("in the sky").isEqualTo(KernelTarget.ROUND);
        assertThat(adaptive.get(20, 22, Aov.SAMPLES)).as("under the ball").isBetween(4f * KernelTarget.ROUND, 2047f);
        assertThat(Math.sqrt(adaptive.squaredError(stage.render(YARD, "render.samples=2048", "render.seed=1"))))
                .isLessThan(0.01);
    }

    /** Inside this lamp, the light after 0, 1 and 2 bounces is 8, 4 and 2. */
    @Test
    void theClampLimitsOnlyIndirectLight() {
        assertThat(new Stage(folder)
                        .centre(
                                Stage.NARROW
                                        + "render: {bounces: 2, clamp: 0.5}\nobjects: [{type: sphere, material: {color: 0.5, specular: 0, emission: 8}}]",
                                64)
                        .x())
                .isCloseTo(12.5, within(1e-3));
    }

    @Test
    void aovsDescribeTheFirstSurface() {
        Pixels pixels = new Stage(folder)
                .render(
                        "render: {size: 33, samples: 16}\nfilm: {alpha: true, layers: [albedo, normal, depth]}\nsky: {color: 1}\ncamera: {position: [0, 0, 0], tilt: 90, fov: 40}\n"
                                + "objects: [{type: sphere, position: [0, 0, -5], material: {color: [0.1, 0.2, 0.3], specular: 0}}]");
        Stage.assertNear(pixels.triple(16, 16, Aov.ALBEDO), new Vec3(0.1, 0.2, 0.3), 1e-6);
        Stage.assertNear(pixels.triple(16, 16, Aov.NORMAL), new Vec3(0, 0, 1), 5e-3);
        assertThat(pixels.get(16, 16, Aov.DEPTH)).isCloseTo(4, within(1e-3f));
        assertThat(pixels.alpha(16, 16)).isEqualTo(1);
        assertThat(pixels.get(16, 2, Aov.DEPTH)).isEqualTo(1e10f);
        assertThat(pixels.alpha(16, 2)).isZero();
        assertThat(pixels.color(16, 2)).as("the sky is left out").isEqualTo(Vec3.ZERO);
    }
}
