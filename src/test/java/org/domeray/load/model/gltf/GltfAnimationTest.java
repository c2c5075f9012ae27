package org.domeray.load.model.gltf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.domeray.Puppet;
import org.domeray.Stage;
import org.domeray.load.SceneLoader;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.geometry.Instance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GltfAnimationTest {
    private static final String SQUARE =
            "\"meshes\": [{\"primitives\": [{\"attributes\": {\"POSITION\": 0}, \"indices\": 1}]}],";

    @TempDir
    Path folder;

    private Stage stage() {
        return new Stage(folder);
    }

    private Instance first(String gltf, String keys, double time) {
        stage().write("m.gltf", gltf);
        SceneLoader.Loaded loaded = stage().load("objects: [{type: model, file: m.gltf" + keys + "}]");
        assertThat(loaded.warnings()).isEmpty();
        return loaded.scene().contents().at(time).instances().get(0);
    }

    private static String moved(Puppet puppet, String path, String interpolation) {
        return puppet.with(SQUARE + """
                "scenes": [{"nodes": [0]}], "nodes": [{"children": [1]}, {"mesh": 0, "translation": [1, 0, 0]}],
                "animations": [{"samplers": [{"input": 2, "output": 3, "interpolation": "%s"}],
                  "channels": [{"sampler": 0, "target": {"node": 0, "path": "%s"}}]}]""".formatted(interpolation, path));
    }

    private static Vec3 position(Instance instance) {
        return Vec3.ZERO.asPoint(instance.transform());
    }

    @ParameterizedTest
    @CsvSource({"LINEAR, 1.5, 1", "STEP, 2.9, 0", "STEP, 3, 4", "LINEAR, 0, 0", "LINEAR, 9, 4"})
    void aNodeCarriesItsChildren(String interpolation, double time, double height) {
        String gltf = moved(
                Puppet.square().floats("SCALAR", 1, 3).floats("VEC3", 0, 0, 0, 0, 4, 0), "translation", interpolation);
        Stage.assertNear(position(first(gltf, "", time)), new Vec3(1, height, 0), 1e-9);
    }

    @Test
    void splinesUseTheirTangents() {
        // These are the ends and slopes of t cubed, from 0 to 2.
        Puppet cubic = Puppet.square()
                .floats("SCALAR", 0, 2)
                .floats("VEC3", 0, 7, 0, 0, 0, 0, 0, 0, 0, 0, 12, 0, 0, 8, 0, 0, 7, 0);
        Stage.assertNear(
                position(first(moved(cubic, "translation", "CUBICSPLINE"), "", 1.5)), new Vec3(1, 3.375, 0), 1e-9);
    }

    @Test
    void quantisedRotationsTurnEvenlyAndTheShortWay() {
        Puppet turn = Puppet.square().floats("SCALAR", 0, 3).shorts("VEC4", true, 0, 0, 0, 32767, 0, 0, -23170, -23170);
        Stage.assertNear(
                position(first(moved(turn, "rotation", "LINEAR"), "", 1)), new Vec3(Math.sqrt(0.75), 0.5, 0), 1e-6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"Wave|0.25|0.5", "none|0.25|0", "{loop: true}|2.25|0.5", "{start: 4, speed: 0.5}|5|1", "{}|7|2"})
    void aSkinFollowsItsJointsAndNotItsNode(String animation, double time, double lean) {
        Box box = first(Puppet.flag(), ", animation: " + animation, time).bounds();
        Stage.assertNear(box.low(), new Vec3(-1, -1, 0), 1e-6);
        Stage.assertNear(box.high(), new Vec3(1 + lean, 1, 0), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"none, 0.75", "0, 1.5"})
    void morphTargetsAddUpByTheirWeights(String animation, double depth) {
        String gltf = Puppet.square()
                .floats("SCALAR", 0, 1)
                .floats("SCALAR", 0, 1)
                .floats("VEC3", 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3)
                .with("""
                "meshes": [{"weights": [0.25], "primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "targets": [{"POSITION": 4}]}]}],
                "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0, "translation": [5, 0, 0]}],
                "animations": [{"samplers": [{"input": 2, "output": 3}], "channels": [{"sampler": 0, "target": {"node": 0, "path": "weights"}}]}]""");
        Stage.assertNear(first(gltf, ", animation: " + animation, 0.5).bounds().high(), new Vec3(6, 1, depth), 1e-6);
    }

    @Test
    void slipsInAnimationsAreNamed() {
        assertThatThrownBy(() -> first(Puppet.flag(), ", animation: wav", 0))
                .hasMessageContaining("did you mean 'Wave'");
        assertThatThrownBy(() -> first(
                        moved(Puppet.square().floats("SCALAR", 1, 0).floats("VEC3", new double[6]), "scale", "STEP"),
                        "",
                        0))
                .hasMessageContaining("these times fall");
        assertThatThrownBy(() -> first(Puppet.flag().replace("\"count\": 2}", "\"count\": 200}"), "", 0))
                .hasMessageContaining("does not fit its buffer");
    }

    @Test
    void aGltfCameraIsChosenByName() {
        stage().write(
                        "shot.gltf",
                        new Puppet()
                                .floats("SCALAR", 0, 1)
                                .floats("VEC3", 0, 0, 0, 0, 0, 8)
                                .with("""
                "scenes": [{"nodes": [0, 1]}], "cameras": [{"type": "perspective"}],
                "nodes": [{"name": "Wide", "camera": 0}, {"name": "Dolly", "camera": 0, "rotation": [0, 0.70710678, 0, 0.70710678]}],
                "animations": [{"samplers": [{"input": 0, "output": 1}], "channels": [{"sampler": 0, "target": {"node": 1, "path": "translation"}}]}]"""));
        Camera camera = stage().load("camera: {file: shot.gltf, name: Dolly}")
                .scene()
                .camera()
                .at(0.5);
        Stage.assertNear(camera.position(), new Vec3(0, 0, 4), 1e-9);
        Stage.assertNear(camera.forward(), new Vec3(-1, 0, 0), 1e-6);
        assertThatThrownBy(() -> stage().load("camera: {file: shot.gltf}"))
                .hasMessageContainingAll("several cameras", "Wide", "Dolly");
    }
}
