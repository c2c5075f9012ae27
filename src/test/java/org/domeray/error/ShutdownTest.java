package org.domeray.error;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.domeray.Stage;
import org.domeray.io.AtomicFile;
import org.domeray.io.TempFolder;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShutdownTest {
    @TempDir
    Path folder;

    /** Ends with working files open, inside a call that might crash, on a heap that it fills and keeps full. */
    static final class Stuffed {
        private static Object[] kept = {};

        private Stuffed() {}

        public static void main(String[] args) throws IOException {
            Shutdown.prepare();
            new AtomicFile(Path.of(args[0], "frame.png"));
            Files.writeString(new TempFolder().resolve("\u661f"), "Java needs heap to pass on such a name.");
            Files.createFile(Path.of(args[0], "library")).toFile().deleteOnExit();
            CrashNotice.around("crashed", () -> {
                try {
                    while (true) {
                        kept = new Object[] {kept};
                    }
                } finally {
                    Shutdown.exit(3);
                }
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"G1", "Serial"})
    @EnabledOnOs(OS.LINUX)
    void anEndOnAFullHeapLeavesNoFileAndIsNoCrash(String collector) throws Exception {
        Stage stage = new Stage(folder);
        Path work = Files.createDirectory(folder.resolve("work"));
        Stage.Outcome outcome = stage.spawn(
                Stage.java("-Xmx16m", "-XX:+Use" + collector + "GC", "-Djava.io.tmpdir=" + work),
                Map.of("LC_ALL", "C.UTF-8"),
                Stuffed.class,
                work);
        assertThat(stage.list("work")).isEmpty();
        assertThat(outcome).isEqualTo(new Stage.Outcome(3, "", ""));
    }
}
