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

/** The ceilings lie just above today's figures, to catch a change that costs a GPU its occupancy. */
@Tag("extras")
class CrossCompileTest {
    @TempDir
    Path folder;

    private CrossCompiler compilerOf(Path scene) throws IOException {
        return new CrossCompiler(SceneLoader.load(scene, List.of()).scene(), folder);
    }

    @ParameterizedTest
    @CsvSource({"demo, 128", "shell, 104", "materials, 144", "sunrise, 208"})
    void theExamplesFitAGpusRegisters(String name, int mostRegisters) throws IOException, InterruptedException {
        CrossCompiler.Needs needs =
                compilerOf(Path.of("scenes", name + ".yaml")).amd();
        assertThat(needs.vectorRegisters()).isLessThanOrEqualTo(mostRegisters);
        assertThat(needs.spills()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"SURFACES, 176", "SKY, 208", "TEXTURES, 176"})
    void noFeatureSpills(FeatureScene scene, int mostRegisters) throws IOException, InterruptedException {
        CrossCompiler compiler = compilerOf(scene.unpack(folder));
        CrossCompiler.Needs needs = compiler.amd();
        assertThat(needs.vectorRegisters()).isLessThanOrEqualTo(mostRegisters);
        assertThat(needs.spills()).isZero();
        assertThat(Math.max(needs.scratchBytes(), compiler.nvidia())).isLessThanOrEqualTo(1152);
    }
}
