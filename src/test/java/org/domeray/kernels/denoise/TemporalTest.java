package org.domeray.kernels.denoise;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What breaks temporal filters leaves no trail and no lag. */
class TemporalTest {
    @TempDir
    static Path folder;

    private static Shots shots;

    @BeforeAll
    static void open() {
        shots = new Shots(folder);
    }

    @AfterAll
    static void close() {
        shots.close();
    }

    /** Frame 5 is at 0.133 s. */
    private enum Trap {
        /** Its ball is above the picture. */
        MOVING_SHADOW(
                "  - {type: sphere, radius: 0.5, position: " + line("[-0.8, 3, 1.5]", "[2.6, 3, 1.5]") + "}\n",
                "lights.0.radius=0.2"),
        LAMP_SWITCHED_ON("", "lights.0.intensity={keys: {0: 0.01, 0.12: 30}, interpolation: step}"),
        LAMP_TURNED_UP_A_LITTLE("", "lights.0.intensity={keys: {0: 24, 0.12: 30}, interpolation: step}"),
        /** The ball is behind the camera. */
        MOVING_REFLECTION(
                "  - {type: sphere, radius: 1.5, material: {color: 0.05}, position: "
                        + line("[-10, 1.6, 6]", "[10, 1.6, 6]") + "}\n",
                "objects.1.material={metallic: 1, roughness: 0.08}"),
        UNCOVERED_WALL("  - {type: sphere, radius: 0.6, material: {color: 0.05}, position: "
                + line("[-3, 1.5, -1.3]", "[3, 1.5, -1.3]") + "}\n"),
        FAST_TURN("", "camera.look_at=" + line("[-4, 0.6, 0]", "[4, 0.6, 0]"));

        private final String yaml;
        private final String setting;

        Trap(String objects) {
            this(objects, "title=trap");
        }

        Trap(String objects, String setting) {
            this.yaml = Shots.CAMERA + Shots.ROOM + objects;
            this.setting = setting;
        }
    }

    private static String line(String from, String to) {
        return "{keys: {0: " + from + ", 0.2667: " + to + "}, interpolation: linear}";
    }

    /** A plain mean of the five frames would show a fifth of each, and so at least 0.4 of the frames on one side. */
    @ParameterizedTest
    @EnumSource
    @Tag("slow")
    void nothingOfAnotherFrameShows(Trap trap) throws IOException {
        Shots.Plane found =
                shots.render(trap.yaml, trap.setting, "render.samples=8").green();
        double[] truth = shots.converged(trap.yaml, trap.setting).noisy().values();
        double[] before = shots.still(trap.yaml, trap.setting, "render.samples=128", "render.frames=4")
                .noisy()
                .values();
        // Pixels are chosen by other samples than those that judge them, or noise would look like a trail.
        double[] now = shots.still(trap.yaml, trap.setting, "render.samples=128", "render.seed=8")
                .noisy()
                .values();
        double shown = 0;
        double whole = 0;
        int changed = 0;
        for (int i = 0; i < truth.length; i++) {
            double change = before[i] - now[i];
            if (Math.abs(change) > 0.08 * Math.max(before[i], now[i])) {
                shown += (found.values()[i] - truth[i]) * Math.signum(change);
                whole += Math.abs(change);
                changed++;
            }
        }
        assertThat(changed).as("pixels that the trap changes").isGreaterThan(50);
        assertThat(shown / whole)
                .as("the part of the frame before that shows, in " + trap)
                .isBetween(-0.1, 0.1);
        Shots.Plane wanted = new Shots.Plane(found.width(), truth);
        assertThat(found.squaredError(wanted))
                .as("beside the frame denoised by itself")
                .isLessThan(1.1
                        * shots.still(trap.yaml, trap.setting, "render.samples=8")
                                .green()
                                .squaredError(wanted));
    }

    /** The two views see the same wall, so only the cut keeps them apart. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{0: [%s, 2, 4], 0.12: [0, 2, 4]}, interpolation: step",
                "{0.1: [%s, 2, 4], 0.1333: [0, 2, 4]}, interpolation: linear"
            })
    void nothingIsGatheredAcrossACut(String keys) throws IOException {
        String position = "camera.position={keys: " + keys + "}";
        assertThat(shots.render(Shots.CAMERA + Shots.ROOM, position.formatted("0.3"))
                        .green()
                        .values())
                .isEqualTo(shots.render(Shots.CAMERA + Shots.ROOM, position.formatted("-0.5"))
                        .green()
                        .values());
    }

    @Test
    void neighbouringFramesLowerTheErrorAndTheFlicker() throws IOException {
        String yaml = Shots.CAMERA + Shots.ROOM;
        Shots.Plane truth = shots.converged(yaml).noisy();
        Shots.Plane gathered = shots.render(yaml).green();
        Shots.Plane alone = shots.still(yaml).green();
        assertThat(gathered.squaredError(truth)).isLessThan(0.6 * alone.squaredError(truth));
        assertThat(gathered.squaredError(shots.render(yaml, "render.frames=6").green()))
                .isLessThan(0.4
                        * alone.squaredError(
                                shots.still(yaml, "render.frames=6").green()));
    }
}
