package org.domeray.kernels.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.domeray.Pixels;
import org.domeray.Shown;
import org.domeray.Stage;
import org.domeray.Targets;
import org.domeray.error.InputException;
import org.domeray.kernels.Probe;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Projection;
import org.domeray.scene.film.Aov;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LensTest {
    private static final int SIDE = 96;

    @TempDir
    Path folder;

    private Snapshot snapshot(String camera) {
        return new Stage(folder)
                .snapshot("render: {size: " + SIDE + "}\ncamera: {position: [0, 0, 0], " + camera + "}");
    }

    /** Origin and direction of the ray through a position, in fractions of the picture. */
    private List<Vec3> ray(String camera, double u, double v, int eye) {
        Snapshot snapshot = snapshot(camera);
        try (Probe probe = new Probe("camera", snapshot, Targets.CPU)) {
            float[] out = probe.run(
                    new float[] {
                        1,
                        (float) (u * snapshot.size().width()),
                        (float) (v * snapshot.size().height()),
                        eye,
                        0.5f,
                        0.5f,
                        0,
                        0
                    },
                    1,
                    6);
            return List.of(Vec3.at(out, 0), Vec3.at(out, 1));
        }
    }

    /** Longitudes are to the right of the view. The fisheyes are tilted onto it. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "projection: hemispherical, tilt: 90|0.75|0.5|30|0",
                "projection: equisolid, tilt: 90, fov: 360|0.5|0.25|0|60",
                "projection: stereographic, tilt: 90|0.75|0.5|53.130102|0",
                "projection: equirectangular, tilt: 40|0.125|0.25|-135|45",
                "projection: equirectangular, fov: 180|0.75|0.75|45|-45",
                "projection: perspective, fov: 90|0.75|0.5|26.565051|0",
                "projection: panini, fov: 180|0.75|0.25|53.130102|38.659808",
                "projection: panini, fov: 90, panini_distance: 0|0.75|0.5|26.565051|0",
                "projection: panini-parabolic, fov: 180, parabola: {d: 2, a: 2}|0.75|0.25|33.690068|29.017141",
                "projection: cubemap|0.25|0.25|116.565051|0",
                "projection: cubemap|0.8333333|0.375|0|63.434949",
                "projection: cubemap|0.1666667|0.625|0|-63.434949",
                "projection: cubemap|0.9166667|0.75|-153.434949|0",
                "offset: [0.5, 0, 0], tilt: 90|0.5|0.5|-26.565051|0",
                "crop: {top: 0.25, left: 0.5}, tilt: 90|0|0.6666667|0|-45"
            })
    void aRasterPositionShowsItsDirection(String camera, double u, double v, double longitude, double latitude) {
        Stage.assertNear(ray(camera, u, v, 0).get(1), Vec3.fromSpherical(180 - longitude, latitude), 2e-6);
    }

    /** LODs are chosen by the host's closed form for a pixel's size, which must be that of the kernel's own rays. */
    @ParameterizedTest
    @EnumSource
    void theHostKnowsAPixelsShorterSide(Projection projection) {
        String settings = "tilt: 90, projection: " + projection;
        Snapshot snapshot = snapshot(settings);
        Camera camera = snapshot.camera();
        Size size = snapshot.size();
        // Right of the centre on the lens's horizon, where a pixel's sides are at right angles; and above the centre.
        double level = projection == Projection.CUBEMAP ? 0.75 : 0.5;
        for (double[] at : new double[][] {{0.63, level}, {0.5, level - 0.2}}) {
            double du = 0.25 / size.width();
            double dv = 0.25 / size.height();
            Vec3 toward = ray(settings, at[0], at[1], 0).get(1);
            Vec3 ddx = ray(settings, at[0] + du, at[1], 0).get(1).minus(toward);
            Vec3 ddy = ray(settings, at[0], at[1] + dv, 0).get(1).minus(toward);
            double ratio = projection.relativePixelAngle(
                    camera.right().dot(toward),
                    camera.up().dot(toward),
                    camera.forward().dot(toward),
                    camera.lens().paniniDistance(),
                    Math.PI);
            assertThat(ratio * camera.lens().pixelAngle(size))
                    .isCloseTo(4 * Math.min(ddx.length(), ddy.length()), withinPercentage(1));
        }
    }

    @Test
    void theParabolicFormWithItsDefaultsIsPanini() {
        Random random = new Random(4);
        for (int trial = 0; trial < 4; trial++) {
            double u = random.nextDouble();
            double v = random.nextDouble();
            Stage.assertNear(
                    ray("projection: panini-parabolic, fov: 220", u, v, 0).get(1),
                    ray("projection: panini, fov: 220", u, v, 0).get(1),
                    2e-6);
        }
    }

    /** Each map is dark on the left and bright on the right. The right eye looks level, to either side. */
    @ParameterizedTest
    @CsvSource({
        "separation_map, 0.25, 0, 0, 0",
        "separation_map, 0.75, 0, 0, 1",
        "turn_map, 0.25, 1, 0, 0",
        "turn_map, 0.75, 0, 0, 1",
        "tilt_map, 0.25, 0, 1, 0",
        "tilt_map, 0.75, 0, -1, 0"
    })
    void stereoMapsAreReadForEachRay(String map, double u, double x, double y, double z) {
        new Stage(folder).png("map.png", 4, 0xff000000, 0xff000000, -1, -1);
        Stage.assertNear(
                ray("projection: equirectangular, stereo: {separation: 2, " + map + ": map.png}", u, 0.5, 1)
                        .get(0),
                new Vec3(x, y, z),
                1e-5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "projection: perspective, fov: 180|2048|at most 179.9",
                        "projection: hemispherical, fov: 181|2048|at most 180",
                        "projection: panini, panini_distance: 2, fov: 250|2048|at most 239.9",
                "offset: [1, 0, 0]|2048|outside the dome", "panini_distance: 1|2048|choose panini",
                        "projection: cubemap|100x100|three faces by two",
                "projection: equirectangular|100x100|at most 50", "crop: {top: 0.6, bottom: 0.6}|2048|crop less"
            })
    void impossibleLensesAreRefused(String camera, String size, String message) {
        assertThatThrownBy(() -> new Stage(folder).load("camera: {" + camera + "}", "render.size=" + size))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void samplesBySolidAngleThinTowardThePolesAndKeepTheBrightness() {
        Pixels pixels = new Stage(folder).render("""
                render: {size: 256, samples: 40, samples_by_solid_angle: true}
                film: {layers: [samples]}
                camera: {position: [0, 0, 0], projection: equirectangular}
                sky: {color: 0.5}
                """);
        for (int row : new int[] {3, 21, 64}) {
            assertThat(pixels.get(9, row, Aov.SAMPLES))
                    .isEqualTo(Math.round(40 * Math.sin(Math.PI * (row + 0.5) / 128)));
            assertThat(pixels.color(9, row).x()).isCloseTo(0.5, within(1e-5));
        }
    }

    @Test
    void guidesMarkTheGridTheSafeAreaAndTheHorizon() {
        Vec3[][] pixels = Shown.of(
                new Stage(folder),
                "render: {size: 361, samples: 1}\ncamera: {position: [0, 0, 0], tilt: 15}\nfilm: {guides: true, tone: filmic, exposure: 3, glare: 0.1}");
        // Down the middle, a degree of altitude is two pixels.
        assertThat(pixels[240][184].y()).isGreaterThan(0.9);
        Stage.assertNear(pixels[330][184], new Vec3(1, 0.35, 0), 0.1);
        assertThat(pixels[80][184].x()).isBetween(0.1, 0.25);
        assertThat(pixels[90][188]).isEqualTo(Vec3.ZERO);
    }
}
