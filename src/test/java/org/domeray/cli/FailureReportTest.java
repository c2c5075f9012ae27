package org.domeray.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.domeray.Stage;
import org.domeray.device.HookedDevices;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureReportTest {
    @TempDir
    Path folder;

    /** Renders, while another thread dies during frame 2: of a bug, or of a heap that it fills and keeps full. */
    static final class Doomed {
        private static Object[] kept = {};

        private Doomed() {}

        public static void main(String[] args) {
            boolean ofHeap = args[0].equals("heap");
            Thread dying = new Thread(() -> die(ofHeap));
            // Standard error is held back around a launch, so that is where a message could be lost.
            HookedDevices devices = new HookedDevices(1, (device, launch) -> {
                if (dying.getState() == Thread.State.NEW && Files.exists(Path.of(args[2], "1.png"))) {
                    assertThat(Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
                                    .toString())
                            .endsWith("(deleted)");
                    dying.start();
                    if (!ofHeap) {
                        dying.join();
                    }
                }
            });
            try (devices) {
                Main.main(new String[] {"render", args[1], "-o", args[2] + "/#.png"});
            }
        }

        private static void die(boolean ofHeap) {
            while (ofHeap) {
                kept = new Object[] {kept};
            }
            throw new IllegalStateException("a bug");
        }
    }

    @ParameterizedTest
    @CsvSource({"heap, out of memory", "bug, internal error: java.lang.IllegalStateException: a bug"})
    @EnabledOnOs(OS.LINUX)
    @Tag("slow")
    void aThreadThatDiesEndsTheCommandWithOneMessageAndNoLeftover(String cause, String message) throws Exception {
        Stage stage = new Stage(folder);
        Path scene = stage.scene(
                "render: {size: 128, frames: 1-2, samples: {keys: {0: 2, 0.5: 1000000}}}\nobjects: [{type: sphere}]");
        Stage.Outcome outcome =
                stage.spawn(Stage.java("-Xmx64m"), Map.of(), Doomed.class, cause, scene, folder.resolve("f"));
        assertThat(outcome.err()).hasLineCount(1).startsWith("domeray: " + message);
        assertThat(outcome.status()).isEqualTo(3);
        assertThat(stage.list("f")).containsExactly("1.png");
    }

    @Test
    void aWrappedOutOfMemoryErrorGetsItsRemedy() {
        StringWriter err = new StringWriter();
        int status = new FailureReport(new PrintWriter(err, true), () -> false)
                .report(new InternalError(new OutOfMemoryError()));
        assertThat(status).isEqualTo(3);
        assertThat(err.toString()).startsWith("domeray: out of memory").contains("-Xmx");
    }
}
