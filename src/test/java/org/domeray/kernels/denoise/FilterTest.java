package org.domeray.kernels.denoise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The noise goes, and all else stays. */
class FilterTest {
    private static final String SCENE = Shots.CAMERA + Shots.ROOM;

    @TempDir
    static Path folder;

    private static Shots shots;

    @BeforeAll
    static void open() {
        shots = new Shots(folder);
    }

    @AfterAll
    static void close() {
        shots.close();
    }

    private static double meanOf(Shots.Plane plane) {
        return Arrays.stream(plane.values()).average().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            render.samples=1 | 0.15
            render.samples=16 | 0.3
            camera.depth_of_field={aperture_radius: 0.2, focus_distance: 2.5} | 0.15
            objects.1.material={metallic: 1, roughness: 0} | 0.4
            """)
    void mostOfTheErrorGoesAndTheLightStays(String setting, double left) throws IOException {
        Shots.Frame frame = shots.still(SCENE, setting);
        Shots.Plane truth = shots.converged(SCENE, setting).noisy();
        assertThat(frame.green().squaredError(truth))
                .isLessThan(left * frame.noisy().squaredError(truth));
        assertThat(meanOf(frame.green())).isCloseTo(meanOf(truth), withinPercentage(3));
    }

    @Test
    void blurredCoverageIsDenoisedToo() throws IOException {
        String[] settings = {
            "film.alpha=true",
            "objects.1.scale=0",
            "objects.0.scale=1.5",
            "camera.depth_of_field={aperture_radius: 0.25, focus_distance: 2}"
        };
        Shots.Frame frame = shots.still(SCENE, settings);
        Shots.Plane truth = shots.converged(SCENE, settings).alpha();
        // Four samples can only give quarters.
        Shots.Plane quarters = new Shots.Plane(
                truth.width(),
                Arrays.stream(truth.values())
                        .map(alpha -> Math.rint(4 * alpha) / 4)
                        .toArray());
        assertThat(frame.alpha().squaredError(truth)).isLessThan(quarters.squaredError(truth));
        assertThat(Arrays.stream(frame.alpha().values()).summaryStatistics().getMin())
                .isZero();
        assertThat(Arrays.stream(frame.alpha().values()).max().orElseThrow()).isCloseTo(1, within(1e-4));
    }

    /** Each texel is two pixels wide, and the light under them is noisy. */
    @Test
    void aTextureKeepsItsContrast() throws IOException {
        String[] settings = {
            "camera.position=[0, 0, 2]",
            "camera.look_at=[0, 0, 0]",
            "camera.fov=90",
            "render.eyes=mono",
            "objects.0.scale=0",
            "objects.2.position=[0, 0, 3]",
            "objects.1.scale=4",
            "objects.1.material={specular: 0, color_map: {file: checks.png, scale: 16, filter: nearest}}",
            "render.samples=64"
        };
        ToDoubleFunction<Shots.Plane> contrast = plane -> IntStream.range(0, 64 * 64)
                .mapToDouble(i -> plane.values()[i] * ((i % 64 / 2 + i / 128) % 2 - 0.5))
                .sum();
        Shots.Frame frame = shots.still(SCENE, settings);
        assertThat(Math.abs(contrast.applyAsDouble(frame.noisy()))).isGreaterThan(20);
        assertThat(contrast.applyAsDouble(frame.green()))
                .isCloseTo(contrast.applyAsDouble(frame.noisy()), withinPercentage(2));
    }

    @Test
    void theSkyStarsAndEmittersAreAsTracedAndTheCornersBlack() throws IOException {
        Shots.Frame frame = shots.render("""
                render: {size: 96, samples: 8, frames: 5, denoise: {frames: 1}}
                film: {layers: [noisy]}
                camera: {position: [0, 0, 0], look_at: {orbit: {period: 5}}}
                sky: {color: 0.01}
                stars: {catalog: builtin, intensity: 0.01}
                objects:
                  - {type: sphere, position: [0, 3, 0], radius: 0.6}
                  - {type: sphere, position: [1.5, 2.5, 0], radius: 0.3, material: {color: 0, specular: 0, emission: 500}}
                """);
        int untouched = 0;
        for (int i = 0; i < 96 * 96; i++) {
            double radius = Math.hypot(i % 96 - 47.5, Math.floorDiv(i, 96) - 47.5);
            double traced = frame.noisy().values()[i];
            if (radius > 22 || traced > 499) {
                assertThat(frame.green().values()[i])
                        .as("at radius %s", radius)
                        .isCloseTo(traced, within(2e-6 * traced));
                untouched += traced > 0.02 ? 1 : 0;
            }
        }
        assertThat(untouched).as("stars and the lamp").isGreaterThan(100);
    }

    @Test
    void exposureChangesNothingButTheBrightness() throws IOException {
        double[] bright = shots.still(SCENE).green().values();
        double[] dim = shots.still(SCENE, "sky.color=0.3e-5", "lights.0.intensity=30e-5")
                .green()
                .values();
        assertThat(IntStream.range(0, dim.length)
                        .mapToDouble(i -> Math.abs(1e5 * dim[i] / bright[i] - 1))
                        .average()
                        .orElseThrow())
                .isLessThan(0.002);
    }

    /** The camera is inside a matt ball with the lamp. */
    @ParameterizedTest
    @CsvSource({"perspective, 100, 272", "equirectangular, 360, 0"})
    void noSeamShowsBetweenTilesOrAroundAPanorama(String projection, int fov, int seam) throws IOException {
        Shots.Plane picture = shots.still(
                        SCENE,
                        "camera={projection: " + projection + ", fov: " + fov
                                + ", position: [0, 1, 0], look_at: [0, 0, 0], up: [1, 0, 0]}",
                        "render.size=544x48",
                        "render.samples=2",
                        "objects.0={type: sphere, radius: 9, material: {specular: 0}}",
                        "objects.1.position=[0, 0, -20]",
                        "objects.2.radius=0")
                .green();
        IntToDoubleFunction step = x -> IntStream.range(0, 48)
                .mapToDouble(y -> Math.abs(picture.get(x, y) - picture.get(Math.floorMod(x - 1, 544), y)))
                .sum();
        assertThat(step.applyAsDouble(seam))
                .isLessThan(1.5
                        * IntStream.of(-3, -2, -1, 1, 2, 3)
                                .mapToDouble(x -> step.applyAsDouble(Math.floorMod(seam + x, 544)))
                                .max()
                                .orElseThrow());
    }

    @Test
    void guidesAreDrawnOverTheResult() throws IOException {
        Shots.Plane plain = shots.still(SCENE).green();
        Shots.Plane guided = shots.still(SCENE, "film.guides=true").green();
        long same = IntStream.range(0, 64 * 64)
                .filter(i -> plain.values()[i] == guided.values()[i])
                .count();
        assertThat(same).isBetween(1500L, 3800L);
    }
}
