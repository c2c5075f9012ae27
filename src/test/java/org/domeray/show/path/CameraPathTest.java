package org.domeray.show.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.domeray.Pixels;
import org.domeray.Stage;
import org.domeray.math.Vec3;
import org.domeray.scene.film.Aov;
import org.domeray.show.ShowFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CameraPathTest {
    /** It flies at 4 m/s along -Z, through a ball from 5.5 to 7.5 m ahead. */
    private static final String FLIGHT = """
        render: {size: 16, fps: 4, frames: 1-10}
        camera: {position: {keys: {0: [0, 0, 0], 4: [0, 0, -16]}, interpolation: linear}, tilt: 90}
        objects: [{type: sphere, position: [0, 0, -6.5]}]
        """;

    @TempDir
    Path folder;

    private CameraPath path(String scene, String... settings) {
        return new CameraPath(new Stage(folder).request(scene, settings).jobWithoutFiles(), true);
    }

    @Test
    void eachFrameHasItsPlaceSpeedClearanceAndParallax() {
        CameraPath.Point point =
                path(FLIGHT, "camera.stereo={separation: 0.1}").points().get(2);
        Stage.assertNear(point.position(), new Vec3(0, 0, -2), 1e-9);
        assertThat(point.speed()).isCloseTo(4, within(1e-9));
        assertThat(point.turn()).isZero();
        assertThat(point.nearest()).isCloseTo(3.5, within(1e-3));
        assertThat(point.parallax().front()).isCloseTo(Math.toDegrees(0.1 / 3.5), within(0.01));
    }

    @Test
    void aTurnIsInDegreesASecond() {
        assertThat(
                        path("render: {fps: 4, frames: 1-3}\ncamera: {position: [0, 0, 0], look_at: {orbit: {radius: 1, period: 12}}}")
                                .points())
                .hasSize(3)
                .allSatisfy(point -> assertThat(point.turn()).isCloseTo(30, within(1e-6)));
    }

    @Test
    void warningsNameTheirFrames() {
        assertThat(path(FLIGHT).warnings())
                .singleElement()
                .asString()
                .contains("passes through a surface just before frames 7,9");
        assertThat(path(FLIGHT, "objects.0.position=[1.1, 0, -6.5]").warnings()).isEmpty();
        // 3 degrees are reached at 1.9 m.
        assertThat(path(FLIGHT, "camera.stereo={separation: 0.1}", "render.frames=1-6")
                        .warnings())
                .singleElement()
                .asString()
                .contains("cannot fuse, in frames 5-6.");
    }

    @Test
    void infoPrintsTheBoundsAndThePath() throws IOException {
        JsonNode info = new ObjectMapper()
                .readTree(ShowFixture.ok("info", new Stage(folder).scene(FLIGHT), "--path", "--json")
                        .out());
        assertThat(info.get("bounds").toString()).contains("-7.5", "-5.5");
        assertThat(info.get("path").get(4).get("nearest").asDouble()).isCloseTo(1.5, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "objects: [{type: sphere, position: [0, 0, -9], material: {color: 1, unlit: true}}]\ncells: {a: {from: [-2, -2, -1], to: [2, 2, 2]}, b: {from: [-2, -2, -12], to: [2, 2, -1]}}",
                "objects: [{type: planet, position: [0, 0, -2], radius: 0.5}]\nlights: [{type: sun, direction: [0, 0, -1], angular_diameter: 0.01, visible: true}]"
            })
    void whatTheNearClipOpensIsNotCulled(String scene) {
        Stage stage = new Stage(folder);
        assertThat(stage.centre(Stage.NARROW + scene, 2, "camera.near_clip=0.5").mean())
                .isZero();
        assertThat(stage.centre(Stage.NARROW + scene, 2, "camera.near_clip=3").mean())
                .isGreaterThan(0.5);
    }

    @Test
    void theNearClipHidesWhatIsNearerAndKeepsDepths() {
        String scene = Stage.NARROW + """
        render: {size: 16, samples: 2}
        film: {layers: [depth]}
        objects:
        - {type: sphere, position: [0, 0, -2], radius: 0.5, material: {color: [1, 0, 0], unlit: true}}
        - {type: sphere, position: [0, 0, -9], material: {color: [0, 1, 0], unlit: true}}
        """;
        Stage stage = new Stage(folder);
        assertThat(stage.render(scene, "camera.near_clip=1.4").color(8, 8)).isEqualTo(new Vec3(1, 0, 0));
        Pixels clipped = stage.render(scene, "camera.near_clip=2.6");
        assertThat(clipped.color(8, 8)).isEqualTo(new Vec3(0, 1, 0));
        assertThat(clipped.get(8, 8, Aov.DEPTH)).isCloseTo(8, within(0.01f));
    }
}
