package org.domeray.delivery.light;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LightCheckTest {
    private static final int SIDE = 64;

    @TempDir
    Path folder;

    /** Of 40 frames at 24 a second. Within a cap around the pole they have a colour by their number, and beyond it they are black. */
    private Stage.Outcome verify(String flag, double capDegrees, IntUnaryOperator rgb) {
        for (int frame = 1; frame <= 40; frame++) {
            int inside = rgb.applyAsInt(frame);
            new Stage(folder)
                    .png(
                            frame + ".png",
                            SIDE,
                            IntStream.range(0, SIDE * SIDE)
                                    .map(i -> 0xff000000
                                            | (Math.hypot(i % SIDE - 31.5, Math.floorDiv(i, SIDE) - 31.5) * 180 / SIDE
                                                            < capDegrees
                                                    ? inside
                                                    : 0))
                                    .toArray());
        }
        return Stage.run("verify", folder.resolve("#.png"), flag, "--fps", 24);
    }

    /** A cap of 44 degrees has 28% of the dome's solid angle, though only 24% of its pixels. One of 37 has 20%. */
    @ParameterizedTest
    @CsvSource({
        "90, 3, 0xffffff, 0, 1",
        "90, 4, 0xffffff, 0, 0",
        "44, 3, 0xffffff, 0, 1",
        "37, 3, 0xffffff, 0, 0",
        "90, 3, 0x505050, 0, 0",
        "90, 3, 0xffffff, 0xe8e8e8, 0",
        "90, 3, 0xff0000, 0x7f7f7f, 1"
    })
    void flashesCountByRateAreaAndContrast(double cap, int framesEach, int on, int off, int status) {
        Stage.Outcome outcome = verify("--flashes", cap, frame -> frame / framesEach % 2 == 0 ? on : off);
        assertThat(outcome.status()).as(outcome.err()).isEqualTo(status);
        assertThat(outcome.err().contains("BT.1702")).isEqualTo(status == 1);
    }

    @Test
    void flashingFramesAreNamed() {
        assertThat(verify("--flashes", 90, frame -> frame > 10 && frame < 20 && frame % 2 == 1 ? -1 : 0)
                        .out()
                        .strip())
                .isEqualTo("11-20");
    }

    @Test
    void aJumpIsNeitherACutNorAFade() {
        assertThat(verify(
                                "--jumps",
                                90,
                                frame -> 0x010101
                                        * (frame == 5 ? 0 : frame == 30 ? 220 : frame < 12 ? 9 : 250 - 5 * frame))
                        .out()
                        .strip())
                .isEqualTo("5,30");
    }
}
