package org.domeray.kernels.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import org.domeray.Puppet;
import org.domeray.Stage;
import org.domeray.Targets;
import org.domeray.device.Devices;
import org.domeray.pack.PackedScene;
import org.domeray.pack.ScenePacker;
import org.domeray.pack.bvh.Traversal;
import org.domeray.pack.layout.Buffer;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Motion;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each exposure lasts one second, from -0.5 to 0.5. */
class MotionTest {
    private static final String OPEN = "render: {fps: 1, shutter: 1, size: 16, samples: 256, bounces: 1}\n";
    private static final String UNLIT = "material: {color: 1, unlit: true}";

    @TempDir
    Path folder;

    private static String slide(String from, String to) {
        return "{keys: {-0.5: " + from + ", 0.5: " + to + "}, interpolation: linear}";
    }

    private double seen(Traversal traversal, String yaml, String... settings) {
        Stage stage = new Stage(folder);
        stage.write("card.obj", Stage.CARD);
        stage.write("flag.gltf", Puppet.flag());
        return stage.render(Tuning.of(Devices.best(), traversal), OPEN + yaml, settings)
                .mean(4, 4, 8)
                .x();
    }

    @ParameterizedTest
    @EnumSource
    @Tag("slow")
    void aPassingThingShowsForTheTimeThatItIsThere(Traversal traversal) {
        for (String shape : List.of("type: sphere", "type: model, file: card.obj")) {
            String scene = Stage.NARROW + "objects: [{" + shape + ", position: " + slide("[-5, 0, -3]", "[3, 0, -3]")
                    + ", " + UNLIT + "}]";
            assertThat(seen(traversal, scene)).isCloseTo(0.25, within(0.003));
            assertThat(seen(traversal, scene, "camera.depth_of_field={aperture_radius: 0.001, focus_distance: 3}"))
                    .isCloseTo(0.25, within(0.003));
        }
    }

    @Test
    void aCurvedPathIsFollowed() {
        // A ball of radius 1 on a circle of radius 3 covers a point of the circle for 4 asin(1/6) of 2 pi.
        String scene = Stage.NARROW
                + "objects: [{type: sphere, position: {orbit: {around: [3, 0, -3], axis: [0, 0, 1], radius: 3, period: 1}}, "
                + UNLIT + "}]";
        assertThat(seen(Traversal.WIDE, scene)).isCloseTo(2 * Math.asin(1 / 6.0) / Math.PI, within(0.002));
    }

    @Test
    void aTurningCameraBlursWhatStandsStill() {
        // The ball is 60 degrees wide, and the camera sweeps 180.
        String scene =
                "camera: {position: [0, 0, 0], tilt: 90, fov: 2, look_at: {orbit: {period: 2}}}\nobjects: [{type: sphere, position: [0, 0, 2], "
                        + UNLIT + "}]";
        assertThat(seen(Traversal.WIDE, scene)).isCloseTo(1 / 3.0, within(0.003));
    }

    @ParameterizedTest
    @EnumSource
    @Tag("slow")
    void aDeformingMeshIsBlurredToo(Traversal traversal) {
        // At half its height the flag's edge goes from x = 1 to 2, and passes 1.75.
        String scene = Stage.NARROW
                + "objects: [{type: model, file: flag.gltf, position: [-1.75, 0, -3], animation: {start: -0.5}, "
                + UNLIT
                + "}]";
        assertThat(seen(traversal, scene)).isCloseTo(0.25, within(0.005));
        assertThat(seen(traversal, scene, "render.shutter=0")).isZero();
        assertThat(seen(traversal, scene, "render.shutter=0", "render.frames=2"))
                .isEqualTo(1);
    }

    @Test
    void aCutIsNotBlurred() {
        String scene =
                "camera: {position: {keys: {-1: [9, 0, 0], 0: [0, 0, 0]}, interpolation: step}, tilt: 90, fov: 2}\nobjects: [{type: sphere, position: [0, 0, -3], "
                        + UNLIT + "}]";
        assertThat(seen(Traversal.WIDE, scene)).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "0.2"})
    void aPassingLampLightsFromAllAlongItsPath(String radius) {
        // The mean of 1 / (1 + x^2)^1.5 from -1 to 1 is the root of a half.
        String scene = Stage.NARROW + "lights: [{type: point, radius: " + radius + ", intensity: 3.14159265, position: "
                + slide("[-1, 0, -1]", "[1, 0, -1]")
                + "}]\nobjects: [{type: model, file: card.obj, position: [0, 0, -2], material: {color: 1, specular: 0}}]";
        assertThat(seen(Traversal.WIDE, scene)).isCloseTo(Math.sqrt(0.5), within(0.005));
    }

    @ParameterizedTest
    @ValueSource(strings = {"8000", "3e12"})
    void whatRidesWithAFastCameraStaysSharpAndCastsNoShadowOnItself(String travel) {
        String scene = "camera: {tilt: 90, fov: 2, position: " + slide("[0, 0, 0]", "[" + travel + ", 0, 0]")
                + "}\nlights: [{type: sun, direction: [0, 0, 1], irradiance: 3.14159265}]\n"
                + "objects: [{type: sphere, rotate: " + slide("[0, 0, 0]", "[50, 60, 0]") + ", position: "
                + slide("[0, 0, -3]", "[" + travel + ", 0, -3]") + ", material: {color: 1, specular: 0}}]";
        assertThat(seen(Traversal.WIDE, scene)).isCloseTo(1, within(0.002));
    }

    @Test
    void onlyWhatMovedIsPackedAgain() {
        Stage stage = new Stage(folder);
        stage.write("card.obj", Stage.CARD);
        stage.write("flag.gltf", Puppet.flag());
        stage.png("sky.png", 2, -1, -1);
        Scene scene = stage.load("""
                sky: {map: sky.png}
                stars: {limit: 2}
                objects:
                - {type: model, file: flag.gltf}
                - {type: volume, cloud: {resolution: 16}}
                - {type: model, file: card.obj, rotate: {keys: {0: [0, 0, 0], 1: [9, 0, 0]}}, material: {emission: 1}}
                """).scene();
        ScenePacker packer = new ScenePacker(Targets.GPU);
        PackedScene first = packer.pack(scene.snapshot(1));
        PackedScene later = packer.pack(scene.snapshot(9));
        for (Buffer buffer : EnumSet.complementOf(EnumSet.of(Buffer.FRAME))) {
            assertThat(later.words(buffer)).as(buffer.name()).isNotEmpty().isSameAs(first.words(buffer));
        }
        assertThat(later.pages().get(0)).isNotEmpty().isSameAs(first.pages().get(0));
        assertThat(later.frame())
                .isNotEqualTo(first.frame())
                .isEqualTo(new ScenePacker(Targets.GPU).pack(scene.snapshot(9)).frame());
    }

    @Test
    void anOpenShutterCostsAStillSceneNothing() {
        Snapshot still = new Stage(folder).snapshot(OPEN + "objects: [{type: sphere, radius: {keys: {5: 1, 6: 2}}}]");
        assertThat(still.motion()).isEqualTo(Motion.NONE);
    }
}
