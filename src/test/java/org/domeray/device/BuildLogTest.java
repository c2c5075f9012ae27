package org.domeray.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.domeray.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildLogTest {
    @TempDir
    Path folder;

    /** The second build comes from the driver's cache. */
    @Test
    void theWarningOfABuildThatSucceedsIsKept() {
        String source = "__kernel void run(int pass) { char narrow = 1000; } // " + folder;
        for (int build = 0; build < 2; build++) {
            new Program(Devices.best(), source, List.of()).close();
            assertThat(BuildWarnings.take()).singleElement().asString().contains("warning", "1000");
        }
    }

    @Test
    void debugShowsEachBuildWithItsDriver() {
        Path scene = new Stage(folder).scene("render: {size: 8, samples: 1}");
        assertThat(Stage.run("render", scene, "-o", folder.resolve("a.png"), "--debug")
                        .err())
                .contains("built a kernel for device", Devices.best().driver().version());
        assertThat(Devices.best().driver().version()).containsPattern("\\d");
        assertThat(Stage.run("render", scene, "-o", folder.resolve("a.png")).err())
                .isEmpty();
    }
}
