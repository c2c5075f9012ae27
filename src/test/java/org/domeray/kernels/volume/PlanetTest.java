package org.domeray.kernels.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.domeray.Pixels;
import org.domeray.Stage;
import org.domeray.math.Vec3;
import org.domeray.scene.volume.Atmosphere;
import org.joml.Matrix4dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanetTest {
    private static final String EARTH = "{type: planet, position: [0, -6371 km, 0], radius: 6371 km, ";

    @TempDir
    Path folder;

    private Stage stage() {
        return new Stage(folder);
    }

    @Test
    void twoMetresUpTheHorizonIsWhereItShouldBeAndTheGroundIsClean() {
        Pixels pixels = stage().render("""
                render: {size: 64, samples: 64, bounces: 1}
                camera: {position: [0, 2, 0], projection: perspective, fov: 0.4}
                lights: [{type: sun, direction: [1, 0.01, 0], irradiance: 314.175, angular_diameter: 0}]
                objects: [""" + EARTH + "rotate: [20, 30, 40], material: {color: 1, specular: 0}}]");
        double dip = Math.sqrt(2 * 2 / 6371e3) / Math.toRadians(0.4) * 64;
        for (int x = 0; x < 64; x++) {
            int column = x;
            assertThat(IntStream.range(0, 64)
                            .mapToDouble(y -> pixels.color(column, y).x())
                            .sum())
                    .isCloseTo(32 - dip, within(0.04));
        }
    }

    @Test
    void aCraftAPlanetAndASunAnAstronomicalUnitAwayShareAShot() {
        // The Sun's radiance gives an irradiance of pi.
        String scene = """
                camera: {position: [1 au, 0, 0], look_at: [1 au, 0, -1], tilt: 90, fov: 2, stereo: {}}
                materials: {white: {color: 1, specular: 0}}
                objects:
                  - {type: sphere, position: [1 au, 0, 1 au], radius: 696000 km, material: {color: 0, specular: 0, emission: 46198.8}}
                  - {type: planet, position: [1 au, 0, -7000 km], radius: 6371 km, material: white}
                """;
        assertThat(stage().centre(scene, 64, "render.bounces=1").x()).isCloseTo(1, within(0.002));
        assertThat(stage().centre(
                                scene + "  - {type: sphere, position: [1 au, 0, -3], material: white}",
                                64,
                                "render.bounces=1")
                        .x())
                .isCloseTo(1, within(0.002));
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 1, 0", "90, 0, 0, 1", "-90, 1, 0, 0"})
    void aMapRunsEastwardAndSpinsThatWay(double spin, double red, double green, double blue) {
        stage().png(
                        "map.png",
                        8,
                        0xff000000,
                        0xff0000ff,
                        0xff0000ff,
                        0xff00ff00,
                        0xff00ff00,
                        0xffff0000,
                        0xffff0000,
                        0xff000000);
        Stage.assertNear(
                stage().centre(
                                Stage.NARROW + "objects: [{type: planet, position: [0, 0, -3], map: map.png, spin: "
                                        + spin + ", material: {unlit: true}}]",
                                4),
                new Vec3(red, green, blue),
                1e-3);
    }

    @Test
    void aPoleIsOneColourFromEverySide() {
        stage().png(
                        "map.png",
                        32,
                        IntStream.range(0, 32 * 16)
                                .map(i -> i % 32 < 16 ? -1 : 0xff000000)
                                .toArray());
        Pixels pixels = stage().render(
                        "render: {size: 16, samples: 4}\ncamera: {position: [0, 0, 0], tilt: 90, fov: 0.1}\n"
                                + "objects: [{type: planet, position: [0, 0, -3], rotate: [90, 0, 0], map: map.png, material: {unlit: true}}]");
        assertThat(List.of(pixels.color(4, 8).x(), pixels.color(11, 8).x()))
                .allSatisfy(value -> assertThat(value).isCloseTo(0.5, within(0.01)));
    }

    @Test
    void aGlobeIsFlattenedAlongItsTiltedAxis() {
        Matrix4dc planet = stage().snapshot(
                        "objects: [{type: planet, radius: 2 km, flattening: 0.1, tilt: 30, day: 8}]")
                .contents()
                .instances()
                .get(0)
                .transform();
        Stage.assertNear(Vec3.UP.asPoint(planet), new Vec3(900, 900 * Math.sqrt(3), 0), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"-1, 0.5", "1, 0"})
    void lightsShowOnTheNightSideOnly(int sun, double seen) {
        assertThat(stage().centre(
                                Stage.NARROW + "lights: [{type: sun, direction: [0, 0, " + sun
                                        + "]}]\nobjects: [{type: planet, position: [0, 0, -3], night: 0.5}]",
                                4,
                                "render.bounces=0")
                        .x())
                .isEqualTo(seen);
    }

    @Test
    void ringsCastAndTakeShadows() {
        String scene = "lights: [{type: sun, direction: [0, 1, 2], irradiance: 3.14159265, angular_diameter: 0}]\n"
                + "objects: [{type: planet, material: {color: 1, specular: 0}, rings: {inner: 1.2, outer: 3, color: 1, opacity: 0.75}}]\ncamera: {tilt: 90, fov: 0.5, ";
        Function<String, Double> seen = view ->
                stage().centre(scene + view + "}", 512, "render.bounces=1").x();
        // White rings share the light that they stop between their faces, as 1 to what they let through.
        assertThat(seen.apply("position: [0, 3, 2.1], look_at: [0, 0, 2]"))
                .isCloseTo(0.75 / 1.25 / Math.sqrt(5), within(0.01));
        assertThat(seen.apply("position: [0, -3, 2.6], look_at: [0, 0, 2.5]"))
                .isCloseTo(0.75 * 0.25 / 1.25 / Math.sqrt(5), within(0.01));
        assertThat(seen.apply("position: [0, 3, -1.6], look_at: [0, 0, -1.5]")).isZero();
        assertThat(seen.apply("position: [0, -1.2, 1.6], look_at: [0, -0.6, 0.8]"))
                .isCloseTo(Math.pow(0.25, Math.sqrt(5)) / Math.sqrt(5), within(0.002));
    }

    /**
     * Heights are in kilometres. The view and the sun are by longitude and latitude. Each tolerance lies just above
     * the error of taking multiple scattering for isotropic, with the reference's own noise.
     */
    @ParameterizedTest
    @CsvSource({
        "0.002, 90, 50, 45, 0.05", // a clear day
        "0.002, 5, 4, 2, 0.1", // beside the setting sun
        "0.002, 180, 20, 2, 0.08", // opposite it
        "400, 0, -60, 60, 0.025", // down from orbit
        "400, 20, -19.6, -15, 0.045", // the limb before sunrise
    })
    @Tag("slow")
    void theAtmosphereAgreesWithAVolumePathTracer(
            double height, double longitude, double latitude, double sunLatitude, double tolerance) {
        Vec3 view = Vec3.fromSpherical(longitude, latitude);
        Vec3 sun = Vec3.fromSpherical(0, sunLatitude);
        String scene = "camera: {position: [0, " + height + " km, 0], look_at: "
                + view.times(1e9).plus(Vec3.UP.times(1e3 * height)) + ", tilt: 90, fov: 0.01}\n"
                + "lights: [{type: sun, direction: " + sun + ", angular_diameter: 0}]\nobjects: [" + EARTH
                + "atmosphere: true}]";
        Vec3 found = stage().centre(scene, 128);
        Atmosphere atmosphere = stage().snapshot(scene)
                .contents()
                .instances()
                .get(0)
                .material()
                .planet()
                .atmosphere();
        Vec3 expected = ReferenceVolumeTracer.radiance(atmosphere, Vec3.UP.times(1 + height / 6371), view, sun);
        Stage.assertNear(found, expected, tolerance * expected.length());
    }

    @Test
    void theSettingSunIsRed() {
        String scene =
                "camera: {position: [0, 2, 0], look_at: [0, 2, -1], tilt: 90, fov: 0.01}\nlights: [{type: sun, direction: [0, 0, -1], visible: true}]\nobjects: ["
                        + EARTH + "atmosphere: {mie: 0, ozone: 0}}]";
        // At the horizon the air is the root of pi R / 2 H times as deep as overhead.
        double disc = 1 / (Math.PI * Math.pow(Math.sin(Math.toRadians(0.265)), 2));
        Vec3 expected =
                new Vec3(0.0464, 0.1085, 0.2648).map(depth -> disc * Math.exp(-depth * Math.sqrt(Math.PI * 6371 / 16)));
        Stage.assertNear(stage().centre(scene, 16), expected, 0.005 * expected.length());
    }
}
