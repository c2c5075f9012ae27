package org.domeray.load.camera;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.domeray.Stage;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Camera;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChanFileTest {
    @TempDir
    Path folder;

    private Stage stage() {
        return new Stage(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 0 0 0 30 90 0 40\n3 1.5 2 3 30 90 0 40",
                "\ufeff# move\r\n1\t0\t0\t0\t30\t90\t0\r\n\r\n3\t1,5\t2\t3\t30\t90\t0\r\n",
                "1,0,0,0,30,90,0\n3,1.5,2,3,30,90,0"
            })
    void aChanFileIsReadByFrameAndTurnsInItsOrder(String text) {
        stage().write("move.chan", text);
        Camera camera =
                stage().load("camera: {file: move.chan}").scene().snapshot(2).camera();
        Stage.assertNear(camera.position(), new Vec3(0.75, 1, 1.5), 1e-9);
        Stage.assertNear(camera.forward(), new Vec3(-Math.sqrt(0.75), 0.5, 0), 1e-9);
        Stage.assertNear(
                stage().snapshot("camera: {file: move.chan, rotation_order: zyx}")
                        .camera()
                        .forward(),
                new Vec3(-1, 0, 0),
                1e-9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"2 0 0 0|4 columns", "2 0 0 x 0 0 0|'x' is not a number", "1 0 0 0 0 0 0|given twice"})
    void aBadChanLineIsLocated(String line, String message) {
        stage().write("move.chan", "1 0 0 0 0 0 0\n" + line);
        assertThatThrownBy(() -> stage().load("camera: {file: move.chan}"))
                .hasMessageContainingAll("move.chan:2:1", message);
    }
}
