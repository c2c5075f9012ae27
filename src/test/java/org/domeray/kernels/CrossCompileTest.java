package org.domeray.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.domeray.load.SceneLoader;
import org.domeray.selftest.FeatureScene;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ceilings lie at most 2 registers and 16 bytes above Clang 15's figures, to catch a change that costs a GPU its occupancy. */
@Tag("drivers")
class CrossCompileTest {
    @TempDir
    Path folder;

    private CrossCompiler compilerOf(Path scene) throws IOException {
        return new CrossCompiler(SceneLoader.load(scene, List.of()).scene(), folder);
    }

    @ParameterizedTest
    @CsvSource({"demo, 128, 1312", "shell, 99, 672", "materials, 144, 1008", "sunrise, 212, 800"})
    void theExamplesFitAGpusRegisters(String name, int maxRegisters, int maxScratchBytes)
            throws IOException, InterruptedException {
        assertFits(compilerOf(Path.of("scenes", name + ".yaml")).amd(), maxRegisters, maxScratchBytes);
    }

    @ParameterizedTest
    @CsvSource({
        "SURFACES, 175, 1856, 1984",
        "SKY, 188, 672, 656",
        "TEXTURES, 178, 1024, 1424",
        "SPACE, 224, 928, 1184",
        "VOLUMES, 200, 976, 1120"
    })
    void noFeatureSpills(FeatureScene scene, int maxRegisters, int maxScratchBytes, int maxLocalBytes)
            throws IOException, InterruptedException {
        CrossCompiler compiler = compilerOf(scene.unpack(folder));

        assertFits(compiler.amd(), maxRegisters, maxScratchBytes);
        assertThat(compiler.nvidia()).as("local memory on NVIDIA").isLessThanOrEqualTo(maxLocalBytes);
    }

    private static void assertFits(CrossCompiler.Needs needs, int maxRegisters, int maxScratchBytes) {
        assertThat(needs.vectorRegisters()).as("vector registers").isLessThanOrEqualTo(maxRegisters);
        assertThat(needs.scratchBytes()).as("scratch memory").isLessThanOrEqualTo(maxScratchBytes);
        assertThat(needs.spills()).as("spills").isZero();
    }
}
