package org.domeray.kernels.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.domeray.Pixels;
import org.domeray.Stage;
import org.domeray.device.Devices;
import org.domeray.load.volume.Voxels;
import org.domeray.math.IntHash;
import org.domeray.math.Vec3;
import org.domeray.render.Renderer;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Volumes against closed forms and quadrature. The scenes of one test share a kernel. */
class MediumTest {
    private static final String VIEW =
            "camera: {position: [0, 0, 0], tilt: 90, fov: 0.2}\nrender: {size: 16, samples: 4, bounces: 1}\n";

    /** Each is a cube of side 2. */
    private static final String TWO = VIEW + """
            sky: {color: 1}
            objects:
            - {type: volume, file: one.npy, size: 2, position: [0, 0, -5], color: 0, density: [0.01, 0.02, 0.04], emission: 0.03}
            - {type: volume, file: one.npy, size: 2, position: [0, 0, -6], color: 0, density: 0.03}
            """;

    private static final int SIDE = 32;
    private static final Voxels.Field ROUGH = (x, y, z) -> z % 16 > 12 ? 0 : 2 * IntHash.unit(1, z);

    @TempDir
    Path folder;

    private Stage stage;

    @BeforeEach
    void writeGrids() {
        stage = new Stage(folder);
        stage.write("one.npy", Voxels.npy(SIDE, (x, y, z) -> 1));
        stage.write("rough.npy", Voxels.npy(SIDE, ROUGH));
    }

    private static Vec3 through(Vec3 depth) {
        return depth.map(each -> Math.exp(-each));
    }

    /** What a uniform slab makes of the light behind it. */
    private static Vec3 slab(Vec3 behind, Vec3 depth, Vec3 emitted) {
        return behind.times(through(depth)).plus(emitted.times(depth.map(each -> -Math.expm1(-each) / each)));
    }

    private static void assertSmooth(Pixels pixels, Vec3 wanted, double tolerance) {
        for (int i = 0; i < 64; i++) {
            Stage.assertNear(pixels.color(4 + i % 8, 4 + i / 8), wanted, tolerance * wanted.length());
        }
    }

    private static double roughSum() {
        return IntStream.range(0, SIDE).mapToDouble(z -> ROUGH.at(0, 0, z)).sum();
    }

    private Vec3 reference(String yaml, int samples, String... settings) {
        Snapshot snapshot = stage.snapshot(yaml, settings);
        try (Renderer renderer = new Renderer(Devices.best(), Tuning.of(Devices.best()))) {
            Snapshot unbiased = snapshot.with(
                    snapshot.size(), snapshot.sampling().pass(samples, 0, null).unbiased(), snapshot.film());
            return new Pixels(renderer.renderWhole(unbiased, List.of(Eye.CENTRE))).mean(4, 4, 8);
        }
    }

    @Test
    void mediaThatGlowAndAbsorbOverlapWithoutGrainAtAnyScale() {
        Vec3 first = new Vec3(0.16, 0.32, 0.64);
        Vec3 second = Vec3.all(0.48);
        Vec3 glow = Vec3.all(0.48);
        Vec3 both = slab(through(second), first.plus(second), glow);
        assertSmooth(stage.render(TWO), slab(both, first, glow), 0.008);
        for (double scale : new double[] {1e-10, 1e20}) {
            assertSmooth(
                    stage.render(
                            TWO,
                            "objects.0.size=" + 2 * scale,
                            "objects.1.size=" + 2 * scale,
                            "objects.0.position.2=" + -5 * scale,
                            "objects.1.position.2=" + -6 * scale),
                    slab(both, first, glow),
                    0.005);
        }
        assertSmooth(stage.render(TWO, "camera.position=[0, 0, -5]"), both, 0.008);
        Vec3 rough = first.times(roughSum() / 16);
        assertSmooth(
                stage.render(TWO, "objects.0.file=rough.npy", "objects.1.visible=false"),
                slab(Vec3.ONE, rough, glow.times(roughSum() / 16)),
                0.02);
        assertSmooth(
                stage.render(TWO, "objects.0.opacity=0", "objects.1.world_space=true", "objects.1.scale=[1, 1, 2]"),
                through(Vec3.all(0.12)),
                0.008);
        assertThat(stage.render(TWO, "film.alpha=true", "objects.0.density=0").alpha(8, 8))
                .isCloseTo((float) -Math.expm1(-0.96), within(0.005f));
    }

    @Test
    @Tag("slow")
    void transferFunctionsAndColourGridsTintTheGlow() {
        stage.write("tint.npy", Voxels.vectors(SIDE + 8, new Vec3(1, 0.5, 0.25)));
        stage.write("hot.npy", Voxels.npy(SIDE + 8, (x, y, z) -> 2));
        String yaml = VIEW + """
                objects:
                - {type: volume, file: hot.npy, density: 0, emission: 1, color_grid: {file: tint.npy},
                   transfer: {range: [1, 101], stretch: log, colormap: [[1, 0, 1], [0, 1, 1]], opacity: [0, 1, 1]}, position: [0, 0, -19.5]}
                - {type: sphere, position: [0, 0, -11], material: {color: 0, specular: 0}}
                """;
        double stretched = Math.log(11) / Math.log(1001);
        Vec3 glow = new Vec3(1 - stretched, stretched, 1).times(2 * stretched * 10);
        assertSmooth(stage.render(yaml), glow.times(new Vec3(1, 0.5, 0.25)), 0.008);
        Vec3 mapped = stage.centre(yaml, 4, "objects.0.color_grid={range: [0, 4], colormap: gray}");
        Stage.assertNear(mapped, glow.times(0.214), 0.01 * glow.length());
        // Illuminant A is a black body at 2856 K, and has this colour in linear sRGB.
        Vec3 lamp = stage.centre(
                yaml,
                4,
                "objects.0.color_grid=null",
                "objects.0.transfer.colormap=white",
                "objects.0.temperature={kelvins: 1428}");
        Stage.assertNear(lamp.times(1 / (20 * stretched)), new Vec3(1.845, 0.826, 0.233), 0.03);
    }

    /** The sun is behind the camera, so its light goes in and out through the same column. */
    @Test
    void singleScatteringAndShadowsMatchTheirClosedForms() {
        String yaml = VIEW + """
                lights: [{type: sun, direction: [0, 0, 1], irradiance: 1, angular_diameter: 0}]
                objects:
                - {type: volume, file: rough.npy, size: 2, position: [0, 0, -5], color: [0.9, 0.5, 0.2], density: [0.02, 0.04, 0.08], anisotropy: -0.3}
                - {type: sphere, position: [0, 0, -9], material: {color: 0.5, specular: 0}}
                """;
        Vec3 twice = through(new Vec3(0.02, 0.04, 0.08).times(2 * roughSum()));
        double phase = (1 - 0.09) / (4 * Math.PI * Math.pow(0.7, 3));
        Vec3 wanted = Vec3.ONE
                .minus(twice)
                .times(new Vec3(0.9, 0.5, 0.2))
                .times(phase / 2)
                .plus(twice.times(0.5 / Math.PI));
        Stage.assertNear(stage.centre(yaml, 256), wanted, 0.01 * wanted.length());
        Stage.assertNear(reference(yaml, 2048), wanted, 0.01 * wanted.length());
    }

    /** The dense ones scatter only some colours. */
    @Test
    void whiteMediaAndSurfacesKeepEnergy() {
        String yaml = VIEW + """
                sky: {color: 1}
                objects:
                - {type: volume, file: rough.npy, size: 2, position: [0, 0, -5], color: 1, density: [0.02, 0.06, 0.1], anisotropy: 0.6}
                - {type: volume, fog: sphere, position: [0.3, 0, -5.5], color: 1, density: [1, 0, 0.3], anisotropy: -0.4}
                - {type: sphere, position: [0, 0, -6], radius: 0.3, material: {color: 1, specular: 0, alpha: 0.6}}
                """;
        Stage.assertNear(stage.centre(yaml, 1024, "render.bounces=200"), Vec3.ONE, 0.02);
    }

    @Test
    void aLampInFogHasASmoothHalo() {
        String yaml = VIEW + """
                lights: [{type: point, position: [0.2, 0, -3], intensity: 1}]
                objects: [{type: volume, fog: everywhere, color: 1, density: 0.05}]
                """;
        double wanted = IntStream.range(0, 100_000)
                .mapToDouble(i -> (i + 0.5) * 1e-3)
                .map(t -> 1e-3
                        * 0.05
                        / (4 * Math.PI)
                        * Math.exp(-0.05 * (t + Math.hypot(0.2, t - 3)))
                        / Math.pow(Math.hypot(0.2, t - 3), 2))
                .sum();
        Pixels pixels = stage.render(yaml, "render.samples=256", "camera.fov=0.01");
        assertSmooth(pixels, Vec3.all(wanted), 0.08);
        assertThat(pixels.mean(4, 4, 8).mean()).isCloseTo(wanted, withinPercentage(1));
    }

    /** The dust is 2 pc deep, from 4 pc on, and moves across the line of sight. */
    @Test
    void starsDimOnlyBehindDustAndDustBlurs() {
        String yaml = VIEW + """
                stars: {catalog: star.csv}
                objects: [{type: volume, fog: box, size: 2 pc, position: {keys: {-1: [0, 0, -5 pc], 1: [0.01 pc, 0, -5 pc]}, interpolation: linear}, color: 0, density: 0.5}]
                """;
        DoubleUnaryOperator seen = parsecs -> {
            stage.write("star.csv", "ra,dec,mag,dist\n0,0,0," + parsecs + "\n");
            return stage.centre(yaml, 4, "render.shutter=1").mean()
                    / stage.centre(yaml, 4, "render.shutter=1", "objects.0.density=0")
                            .mean();
        };
        assertThat(DoubleStream.of(3, 4.5, 6.2, 50).map(seen).toArray())
                .containsExactly(new double[] {1, Math.exp(-0.25), Math.exp(-1), Math.exp(-1)}, within(0.005));
        Vec3 sky = stage.centre(
                yaml,
                64,
                "render.shutter=1",
                "sky.color=1",
                "stars.intensity=1e-20",
                "objects.0.position.keys={-1: [-239 pc, 0, -5 pc], 1: [241 pc, 0, -5 pc]}");
        assertThat(sky.mean())
                .as("it covers the view for a quarter of the exposure")
                .isCloseTo(0.75 + 0.25 * Math.exp(-1), within(0.01));
    }

    @Test
    void aCubeNeedsNoScene() {
        Path cube = stage.write(
                "cube.fits",
                Voxels.fits(
                        SIDE,
                        (x, y, z) -> 1e-9
                                * (IntHash.unit(x + 64 * y, z)
                                        - 0.5
                                        + 9
                                                * Math.exp(-new Vec3(x, y, z)
                                                                .minus(Vec3.all(16))
                                                                .length()
                                                        / 3))));
        Pixels pixels =
                stage.render("include: " + cube.getFileName(), "render.size=16", "camera.projection=perspective");
        assertThat(pixels.mean(7, 7, 2).x()).isBetween(0.2, 5.0);
        assertThat(pixels.mean(0, 0, 5).x()).as("the noise is left out").isLessThan(0.002);
    }
}
