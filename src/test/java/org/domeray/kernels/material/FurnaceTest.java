package org.domeray.kernels.material;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.Pixels;
import org.domeray.Stage;
import org.domeray.kernels.bvh.TraversalTest;
import org.domeray.math.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * White furnace tests: surfaces under a constant white sky, or inside a constant emitter, where the answer is known
 * exactly.
 */
class FurnaceTest {
    private static final String BALL =
            "camera: {position: [0, 0, 0], tilt: 90, fov: 26}\nsky: {color: 1}\nrender: {bounces: 200}\n";

    /** Out of sight and too small to matter, it makes the materials share one compiled kernel. */
    private static final String SPECK =
            "{type: sphere, position: [0, 0, 1000], radius: 1e-6, material: {transmission: 1, clearcoat: 1, thin: true, sheen_color: 1}}";

    @TempDir
    Path folder;

    @Test
    void lambertReturnsItsColour() {
        Stage.assertNear(
                new Stage(folder)
                        .centre(
                                BALL
                                        + "objects: [{type: sphere, position: [0, 0, -5], material: {color: [0.2, 0.5, 0.9], specular: 0}}]",
                                16),
                new Vec3(0.2, 0.5, 0.9),
                1e-5);
    }

    /** The ball nearly fills the picture, so grazing angles count too. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "metallic: 1, roughness: 0",
                "metallic: 1, roughness: 0.1",
                "metallic: 1, roughness: 0.5",
                "metallic: 1, roughness: 1",
                "roughness: 0",
                "roughness: 0.3",
                "roughness: 1, ior: 2.5",
                "metallic: 0.5, roughness: 0.7, specular: 0.4",
                "clearcoat: 1, clearcoat_roughness: 0.4",
                "clearcoat: 1, metallic: 1",
                "transmission: 1, roughness: 0",
                "transmission: 1, roughness: 0.15",
                "transmission: 1, roughness: 0.5",
                "transmission: 1, roughness: 1",
                "transmission: 1, roughness: 0.6, ior: 1.1",
                "transmission: 1, roughness: 0.4, ior: 2.4",
                "transmission: 0.5, roughness: 0.3",
                "transmission: 1, thin: true, roughness: 0",
                "transmission: 1, thin: true, roughness: 0.1",
                "transmission: 0.7, thin: true, roughness: 0.6",
                "sheen_color: 1, sheen_roughness: 0.3",
                "sheen_color: 1, sheen_roughness: 1, clearcoat: 1"
            })
    void whiteSurfacesVanish(String material) {
        Pixels pixels = new Stage(folder)
                .render(
                        BALL + "objects: [" + SPECK + ", {type: sphere, position: [0, 0, -5], material: {color: 1, "
                                + material + "}}]",
                        "render.size=32",
                        "render.samples=1024");
        assertThat(pixels.mean(10, 10, 12).mean()).as("the middle").isCloseTo(1, within(0.01));
        assertThat(pixels.mean(5, 5, 22).mean()).as("out to the edge").isCloseTo(1, within(0.01));
    }

    /** Dark enough that Russian roulette ends most paths. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 12})
    void bouncesInsideAnEmitterAreAGeometricSeries(int bounces) {
        Vec3 seen = new Stage(folder)
                .centre(
                        Stage.NARROW
                                + "objects: [{type: sphere, radius: 4, material: {color: 0.4, specular: 0, emission: 1}}]",
                        1024,
                        "render.bounces=" + bounces);
        assertThat(seen.x()).isCloseTo((1 - Math.pow(0.4, bounces + 1)) / 0.6, withinPercentage(0.2));
    }

    private void writeClosedMesh(Stage stage) {
        List<Vec3> corners = TraversalTest.closedSurface(6, true);
        stage.write(
                "ball.obj",
                corners.stream()
                                .map(v -> "v " + v.x() + " " + v.y() + " " + v.z() + "\n")
                                .collect(Collectors.joining())
                        + IntStream.range(0, corners.size() / 3)
                                .mapToObj(i -> "f " + (3 * i + 1) + " " + (3 * i + 2) + " " + (3 * i + 3) + "\n")
                                .collect(Collectors.joining()));
    }

    /** Here light sampling and BSDF sampling both find the walls, so their MIS weights must add up to 1. */
    @Test
    void anEmissiveMeshGivesTheSameSeries() {
        Stage stage = new Stage(folder);
        writeClosedMesh(stage);
        Vec3 seen = stage.centre(
                Stage.NARROW
                        + "render: {bounces: 3}\nobjects: [{type: model, file: ball.obj, scale: [3, -1, 2], rotate: [10, 20, 30], material: {color: 0.5, specular: 0, emission: 1}}]",
                2048);
        assertThat(seen.x()).isCloseTo(1.875, withinPercentage(0.3));
    }

    @ParameterizedTest
    @CsvSource({"1e-4, 0", "1, 0", "1, 1.5e11", "1e7, 0"})
    void surfacesNeitherLeakNorShadeThemselvesAtAnyScale(double scale, double offset) {
        Stage stage = new Stage(folder);
        writeClosedMesh(stage);
        String scene = "sky: {color: 1}\nrender: {size: 48, samples: 32, bounces: 8}\ncamera: {position: [" + offset
                + ", 0, 0], tilt: 90}\nobjects: [{%s, scale: " + scale + ", rotate: [5, 6, 7], position: [" + offset
                + ", 0, %s], material: {color: 0.9, specular: 0}}]";
        for (String shape : List.of("type: model, file: ball.obj", "type: sphere")) {
            assertThat(stage.render(scene.formatted(shape, 0.3 * scale))
                            .mean(0, 0, 48)
                            .x())
                    .as("light inside")
                    .isZero();
            assertThat(stage.render(scene.formatted(shape, -300 * scale), "camera.fov=0.3")
                            .mean(12, 12, 24)
                            .x())
                    .as("outside")
                    .isCloseTo(0.9, within(1e-4));
        }
    }

    /** Head-on, each face reflects 4%, and a slab reflects 2R / (1 + R) in all. */
    @Test
    void clearGlassReflectsAsFresnelSays() {
        Stage stage = new Stage(folder);
        stage.write("card.obj", Stage.CARD);
        Vec3 seen = stage.centre(
                Stage.NARROW + "sky: {color: 1}\nrender: {bounces: 20}\nobjects:\n"
                        + "- {type: model, file: card.obj, position: [0, 0, -2], material: &glass {color: [1, 0.25, 1], transmission: 1, roughness: 0}}\n"
                        + "- {type: model, file: card.obj, position: [0, 0, -2.1], rotate: [0, 180, 0], material: *glass}\n"
                        + "- {type: model, file: card.obj, position: [0, 0, -3], material: {color: 0, specular: 0}}",
                4096);
        assertThat(seen.x()).isCloseTo(0.08 / 1.04, withinPercentage(1));
        assertThat(seen.y())
                .as("tinted on the way in and out")
                .isCloseTo(0.04 + 0.25 * 0.04 * 0.96 / 1.04, withinPercentage(1));
    }

    /** A ball of index n has its focus n / (2 (n - 1)) radii from its centre. */
    @Test
    void aGlassBallFocusesWhereOpticsSays() {
        String scene =
                "camera: {position: [0, 0, 0], tilt: 90, fov: 0.02}\nobjects:\n- {type: sphere, position: [0, 0, -1000], material: {transmission: 1, roughness: 0}}\n"
                        + "- {type: sphere, position: [0, 0, %s], radius: 0.004, material: {color: 0, specular: 0, emission: 1}}";
        assertThat(new Stage(folder).centre(scene.formatted(-1001.5), 256).x()).isCloseTo(0.96 * 0.96, within(0.01));
        assertThat(new Stage(folder).centre(scene.formatted(-1002), 256).x()).isLessThan(0.1);
    }
}
