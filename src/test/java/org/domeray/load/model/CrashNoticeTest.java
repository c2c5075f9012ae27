package org.domeray.load.model;

import java.util.ArrayList;
import java.io.IOException;
import java.util.List;
import java.nio.file.Path;
import org.domeray.Stage;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;
class CrashNoticeTest {
    

    /** Dies without running a hook, as a fault in native code does: while reading, or after it. */
    static final class Dying {
        private Dying() {}

        public static void main(String[] args) throws IOException {
            CrashNotice.around(Path.of("good.obj"), () -> true);
            if (args.length > 0) {
                CrashNotice.around(Path.of(args[0]), () -> {
                    Runtime.getRuntime().halt(134);
                    return true;
                });
            }
            Runtime.getRuntime().halt(134);
        }
    }

    private static String errorsOf(String... args) throws IOException {
        List<String> command = new ArrayList<>(Stage.java("-cp", System.getProperty("java.class.path"), Dying.class.getName()));
        command.addAll(List.of(args));
        // The pipe closes only when the notice's shell has ended too.
        return new String(new ProcessBuilder(Stream.concat(Stream.of("sh", "-c", "\"$@\" 2>&1 | cat", "sh"), command.stream()).toList()).start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    @Test
    void theModelThatWasBeingReadIsNamed() throws IOException {
        assertThat(errorsOf("$(it's) %s.fbx")).contains("domeray: $(it's) %s.fbx: the process died");
        assertThat(errorsOf()).doesNotContain("died");
    }
}
