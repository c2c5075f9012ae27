package org.domeray.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.domeray.Stage;
import org.domeray.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashNoticeTest {
    @TempDir
    Path folder;

    /** Dies without running a hook, as a fault in native code does: at risk, or after it. */
    static final class Dying {
        private Dying() {}

        public static void main(String[] args) {
            CrashNotice.around("over", () -> true);
            if (args.length > 0) {
                CrashNotice.around(args[0], () -> {
                    CrashNotice.around("over too", () -> true);
                    Runtime.getRuntime().halt(134);
                    return true;
                });
            }
            Runtime.getRuntime().halt(134);
        }
    }

    /** The pipe closes only when the notice's shell has ended too. */
    private String outputOf(List<String> wrapper, Class<?> main, Object... args) throws Exception {
        List<String> launcher = new ArrayList<>(List.of("sh", "-c", "\"$@\" 2>&1 | cat", "sh"));
        launcher.addAll(wrapper);
        launcher.addAll(Stage.java());
        return new Stage(folder).spawn(launcher, Map.of(), main, args).out();
    }

    @Test
    void aNativeCrashNamesTheCallThatWasUnderWay() throws Exception {
        assertThat(outputOf(List.of(), Dying.class, "$(it's) %s.fbx")).isEqualTo("domeray: $(it's) %s.fbx\n");
        assertThat(outputOf(List.of(), Dying.class)).isEmpty();
    }

    @Test
    void aDriverWithoutItsLinkerDoesNotDieInSilence() throws Exception {
        Path scene = new Stage(folder).scene("render: {size: 8, samples: 1}");
        String output = outputOf(
                List.of("env", "PATH=" + folder, "POCL_CACHE_DIR=" + folder),
                Main.class,
                "render",
                scene,
                "-o",
                folder.resolve("a.png"));
        assumeFalse(folder.resolve("a.png").toFile().exists(), "this driver needs no linker");
        assertThat(output).contains("'ld' on the PATH");
    }
}
