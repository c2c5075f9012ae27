package org.domeray.kernels.light;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Random;
import org.domeray.Stage;
import org.domeray.kernels.Probe;
import org.domeray.math.Vec3;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A white Lambert card at z = -1 faces the camera, and its radiance is the irradiance over pi. */
class LightTest {
    private static final String CARD =
            "camera: {position: [0, 0, 0], tilt: 90, fov: 0.1}\nrender: {bounces: 1}\nobjects:\n- {type: model, file: card.obj, position: [0, 0, -1], scale: 50, material: {color: 1, specular: 0}}\n";

    @TempDir
    Path folder;

    private Stage stage;

    @BeforeEach
    void writeCard() {
        stage = new Stage(folder);
        stage.write("card.obj", Stage.CARD);
    }

    private double irradiance(String rest) {
        return Math.PI * stage.centre(CARD + rest, 1024).x();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.53, 40})
    void aSunGivesItsIrradianceTimesTheCosine(double diameter) {
        assertThat(irradiance("lights: [{type: sun, direction: [0, 3, 4], irradiance: 2, angular_diameter: " + diameter
                        + "}]"))
                .isCloseTo(1.6, withinPercentage(0.1));
    }

    @Test
    void sunsAndAnEnvironmentMapAddUp() {
        stage.png("half.png", 4, -1, -1, -1, -1, 0xff000000, 0xff000000, 0xff000000, 0xff000000);
        assertThat(
                        irradiance(
                                "sky: {map: half.png, intensity: 2}\nlights: [{type: sun, direction: [0, 0, 1], irradiance: 5}, {type: sun, direction: [3, 0, 4]}]"))
                .isCloseTo(Math.PI + 5.8, withinPercentage(0.3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1.5})
    void aPointFallsWithTheSquareWhateverItsRadius(double radius) {
        assertThat(irradiance("lights: [{type: point, position: [3, 0, 3], intensity: 50, radius: " + radius + "}]"))
                .isCloseTo(50 * 0.8 / 25, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"40, 50", "10, 60", "0, 30"})
    void aSpotFallsOffAsInGltf(double inner, double outer) {
        double cosOuter = Math.cos(Math.toRadians(outer));
        double attenuation =
                Math.pow(Math.max(0, Math.min(1, (0.8 - cosOuter) / (Math.cos(Math.toRadians(inner)) - cosOuter))), 2);
        assertThat(irradiance(
                        "lights: [{type: spot, position: [3, 0, 3], direction: [0, 0, -1], intensity: 50, inner_angle: "
                                + inner + ", outer_angle: " + outer + "}]"))
                .isCloseTo(1.6 * attenuation, within(2e-3));
    }

    @Test
    void aSquareAreaLightGivesItsFormFactor() {
        double x = 1 / Math.sqrt(5);
        assertThat(
                        irradiance(
                                "- {type: model, file: card.obj, position: [0, 0, 1], material: {color: 0, specular: 0, emission: 3}}"))
                .isCloseTo(3 * 4 * x * Math.atan(x), withinPercentage(0.2));
    }

    /** Along its axis a spheroid fills a cone whose tangent is a / sqrt(d^2 - c^2). */
    @Test
    void anEmissiveSpheroidGivesWhatItsConeDoes() {
        assertThat(
                        irradiance(
                                "- {type: sphere, position: [0, 0, 3], scale: [1, 1, 2], material: {color: 0, specular: 0, emission: 3}}"))
                .isCloseTo(3 * Math.PI / 13, withinPercentage(0.2));
    }

    @Test
    void thousandsOfLightsGiveTheirSum() {
        Random random = new Random(4);
        StringBuilder lights = new StringBuilder("lights:\n");
        double sum = 0;
        for (int i = 0; i < 2000; i++) {
            Vec3 at = Probe.gaussian(random).times(5);
            Vec3 axis = Probe.gaussian(random).unit();
            Vec3 to = at.minus(Vec3.AHEAD);
            double intensity = random.nextDouble();
            lights.append("- {type: ")
                    .append(i % 2 == 0 ? "point" : "spot, inner_angle: 40, outer_angle: 40, direction: " + axis)
                    .append(", position: ")
                    .append(at)
                    .append(", intensity: ")
                    .append(intensity)
                    .append("}\n");
            sum += i % 2 == 0 || -axis.dot(to.unit()) > Math.cos(Math.toRadians(40))
                    ? intensity * Math.max(0, to.z()) / Math.pow(to.length(), 3)
                    : 0;
        }
        assertThat(irradiance(lights.toString())).isCloseTo(sum, withinPercentage(1));
    }

    @Test
    void shadowsFollowAlpha() {
        String screen =
                "- {type: model, file: card.obj, position: [3, 0, 3], material: {color: 0, specular: 0, %s}}\nlights: [{type: sun, direction: [3, 0, 4]}]";
        assertThat(irradiance(screen.formatted("alpha: 1"))).isZero();
        assertThat(irradiance(screen.formatted("alpha: 0.25"))).isCloseTo(0.8 * 0.75, withinPercentage(1));
        assertThat(irradiance(screen.formatted("alpha: 0.25, alpha_cutoff: 0.2")))
                .isZero();
        assertThat(irradiance(screen.formatted("alpha: 0.25, alpha_cutoff: 0.3")))
                .isCloseTo(0.8, withinPercentage(0.1));
    }

    @Test
    @Tag("slow")
    void theCameraSeesALightOnlyIfItIsVisibleButAMirrorAlwaysDoes() {
        String sun = Stage.NARROW + "lights: [{type: sun, direction: [0, 0, %d], angular_diameter: 10, visible: %b}]\n";
        String sphereLight = Stage.NARROW + "lights: [{type: point, position: [0, 0, %d], radius: 0.5, visible: %b}]\n";
        String mirror =
                "objects: [{type: model, file: card.obj, position: [0, 0, -1], material: {color: 1, metallic: 1, roughness: 0}}]";
        double sunRadiance = 1 / (Math.PI * Math.pow(Math.sin(Math.toRadians(5)), 2));
        assertThat(stage.centre(sun.formatted(-1, false), 4).x()).isZero();
        assertThat(stage.centre(sun.formatted(-1, true), 4).x()).isCloseTo(sunRadiance, withinPercentage(0.01));
        assertThat(stage.centre(sun.formatted(1, false) + mirror, 4).x())
                .isCloseTo(sunRadiance, withinPercentage(0.01));
        assertThat(stage.centre(sphereLight.formatted(-3, false), 4).x()).isZero();
        assertThat(stage.centre(sphereLight.formatted(-3, true), 4).x()).isCloseTo(4 / Math.PI, withinPercentage(0.01));
        assertThat(stage.centre(sphereLight.formatted(3, false) + mirror, 4).x())
                .isCloseTo(4 / Math.PI, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"[1, 0, -1]|0|0|1|0", "[-1, 0, -1]|0|1|0|0", "[1, 0, 1]|0|0|0|1", "[-1, 0, -1]|90|0|1|0"})
    void anEnvironmentMapHasMinusZInItsMiddleAndTurns(String view, int turn, int red, int green, int blue) {
        stage.png(
                "sky.png",
                8,
                0xff000000,
                0xff000000,
                0xffff0000,
                0xffff0000,
                0xff00ff00,
                0xff00ff00,
                0xff0000ff,
                0xff0000ff);
        Stage.assertNear(
                stage.centre(Stage.NARROW + "sky: {map: sky.png, rotate: " + turn + "}", 4, "camera.look_at=" + view),
                new Vec3(red, green, blue),
                1e-5);
    }
}
