package org.domeray.load.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.domeray.Stage;
import org.domeray.math.Vec3;
import org.domeray.scene.Motion;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.PointInstancer;
import org.domeray.scene.light.Light;
import org.joml.Matrix4d;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Objects that come and go, or whose files change with time. */
class SequenceTest {
    @TempDir
    Path folder;

    @Test
    void farMeshesKeepTheirDetail() {
        Stage stage = new Stage(folder);
        stage.write("far.obj", "v 5000000.1 0 0\nv 5000000.2 0 0\nv 5000000.1 0.1 0\nf 1 2 3\n");
        assertThat(stage.snapshot("objects: [{type: model, file: far.obj, sequence: {1: far.obj}}]")
                        .contents()
                        .bounds()
                        .radius())
                .isCloseTo(Math.sqrt(0.005), within(1e-4));
    }

    private Stage stage;

    @BeforeEach
    void write() {
        stage = new Stage(folder);
        stage.write("a.obj", Stage.CARD);
        stage.write("b.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    }

    private static List<Long> triangles(Scene scene, int... frames) {
        return Arrays.stream(frames)
                .mapToObj(frame -> scene.snapshot(frame).contents().count(Mesh.class))
                .toList();
    }

    @Test
    void visibilitySwitchesAtItsKeysWithoutBlur() {
        Scene scene = stage.load("""
                render: {shutter: 1}
                objects: [{type: group, visible: {keys: {0: true, 0.1: false, 0.2: true}}, lights: [{type: point}], objects: [{type: model, file: a.obj}]}]
                """).scene();
        assertThat(triangles(scene, 3, 4, 6, 7)).containsExactly(2L, 0L, 0L, 2L);
        assertThat(((Light.Lamp) scene.snapshot(4).contents().lights().get(0)).intensity())
                .isEqualTo(Vec3.ZERO);
        assertThat(List.of(scene.snapshot(3).motion(), scene.snapshot(7).motion()))
                .containsOnly(Motion.NONE);
    }

    @Test
    void aMeshSequenceReadsEachFileWhenItsTimeComes() {
        stage.write("c.obj", "");
        Scene scene = stage.load("objects: [{type: model, file: a.obj, sequence: {0.0333333: b.obj, 1: c.obj}}]")
                .scene();
        assertThat(triangles(scene, 1, 2, 30, 0)).containsExactly(2L, 1L, 1L, 2L);
        assertThatThrownBy(() -> scene.snapshot(31)).hasMessageContaining("c.obj");
        assertThatThrownBy(() -> stage.load("objects: [{type: model, file: a.obj, sequence: {9: gone.obj}}]"))
                .hasMessageContaining("no file 'gone.obj'");
    }

    @Test
    void copiesStretchAndDriftFromTheirTablesTime() {
        stage.write("a.csv", "x,y,z\n0,0,0\n");
        stage.write("b.csv", "x,y,z,scale,Scale Y,velocity_x\n1,0,0,2,-3,30\n5,5,5,1,1,0\n");
        String yaml =
                "render: {shutter: 1, denoise: {frames: 1}}\nobjects: [{type: scatter, file: a.csv, sequence: {1: b.csv}, objects: [{type: sphere}]}]";
        Scene scene = stage.load(yaml).scene();
        for (int later = 0; later < 2; later++) {
            Snapshot snapshot = scene.snapshot(31 + later);
            PointInstancer instancer = snapshot.contents().instancers().get(0);
            Stage.assertNear(
                    Vec3.ONE.asPoint(instancer.points().place(0, instancer.time(), new Matrix4d())),
                    new Vec3(3 + later, -6, 2),
                    1e-6);
            assertThat(snapshot.motion().instancerExposure()).isPositive();
        }
        // Its second copy is not in the frame before.
        Stage.Outcome outcome = Stage.run(
                "render",
                stage.scene(yaml),
                "--frames",
                31,
                "--size",
                16,
                "--samples",
                1,
                "--no-kernel-check",
                "-o",
                folder.resolve("a.exr"));
        assertThat(outcome.status()).as(outcome.err()).isZero();
    }

    @Test
    void shearComesBetweenScaleAndRotation() {
        Instance sheared = stage.snapshot(
                        "objects: [{type: sphere, scale: [1, 2, 3], shear: [0.5, 1, 2], rotate: [0, 0, 90]}]")
                .contents()
                .instances()
                .get(0);
        Stage.assertNear(Vec3.ONE.asPoint(sheared.transform()), new Vec3(-8, 5, 3), 1e-9);
    }
}
