package org.domeray.load.animation;

import java.nio.file.Path;
import org.domeray.Stage;
import org.domeray.math.Vec3;
import org.domeray.scene.Scene;
import org.domeray.scene.geometry.Instance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrbitReaderTest {
    @TempDir
    Path folder;

    private Stage stage() {
        return new Stage(folder);
    }

    private static Vec3 position(Instance instance) {
        return Vec3.ZERO.asPoint(instance.transform());
    }

    @Test
    void anOrbitTurnsAnticlockwiseAboutItsAxis() {
        Scene scene = stage().load("""
                camera: {position: {orbit: {around: [0, 5, 0], radius: 2, period: 8, elevation: 30}}, look_at: [0, 5, 0]}
                objects: [{type: sphere, position: {orbit: {period: 4, axis: [0, 0, 3], angle: 90}}}]
                """).scene();
        Stage.assertNear(scene.camera().at(0).position(), new Vec3(0, 6, Math.sqrt(3)), 1e-12);
        Stage.assertNear(scene.camera().at(2).position(), new Vec3(Math.sqrt(3), 6, 0), 1e-12);
        Stage.assertNear(position(scene.contents().at(1).instances().get(0)), Vec3.UP, 1e-12);
    }
}
