package org.domeray.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.domeray.Stage;
import org.domeray.device.KernelSource;
import org.domeray.pack.PackedScene;
import org.domeray.pack.ScenePacker;
import org.domeray.pack.Target;
import org.domeray.pack.Traversal;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles the kernel for NVIDIA and AMD with Clang and libclc, and prints what each work item needs. */
@Tag("extras")
class CrossCompileTest {
    private static final String CLANG = System.getProperty("clang", "clang-15");
    private static final String LIBCLC = System.getProperty("libclc", "/usr/lib/clc");

    @TempDir
    Path folder;

    private String compile(Path source, String library, String... target) throws IOException, InterruptedException {
        Path listing = folder.resolve("kernel.s");
        List<String> command = new ArrayList<>(List.of(
                CLANG,
                "-x",
                "cl",
                "-cl-std=CL1.2",
                "-Xclang",
                "-finclude-default-header",
                "-O2",
                "-S",
                "-Wall",
                "-Werror",
                "-Wno-linker-warnings",
                "-Wno-unused-function",
                "-Wno-constant-logical-operand",
                "-Xclang",
                "-mlink-builtin-bitcode",
                "-Xclang",
                LIBCLC + "/" + library,
                "-o",
                listing.toString(),
                source.toString()));
        command.addAll(List.of(target));
        Process clang = new ProcessBuilder(command).redirectErrorStream(true).start();
        assertThat(new String(clang.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEmpty();
        assertThat(clang.waitFor()).isZero();
        return Files.readString(listing);
    }

    private static int largest(String listing, String pattern) {
        return Pattern.compile(pattern)
                .matcher(listing)
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .max()
                .orElseThrow();
    }

    /** The ceilings lie just above today's figures, to catch a change that costs a GPU its occupancy. */
    @ParameterizedTest
    @CsvSource({"plain, 136, 640", "full, 256, 1152", "sky, 256, 1152"})
    void fitsAGpusRegisters(String name, int mostRegisters, int mostScratch) throws IOException, InterruptedException {
        Stage stage = Everything.stage(folder);
        PackedScene packed = new ScenePacker(new Target(Traversal.COMPRESSED, 1, false, true))
                .pack(stage.snapshot(Everything.named(name)));
        Path source = stage.write("kernel.cl", KernelSource.assemble(packed.prelude(), "render.cl"));

        String amd = compile(
                source, "tahiti-amdgcn-mesa-mesa3d.bc", "-target", "amdgcn-mesa-mesa3d", "-mcpu=gfx1030", "-nogpulib");
        // Clang 15 has no code for native_exp on this target, though NVIDIA's own compiler must.
        String nvidia = compile(
                source, "nvptx64--nvidiacl.bc", "-target", "nvptx64-nvidia-nvcl", "-march=sm_80", "-Dnative_exp=exp");
        int registers = largest(amd, "NumVgprs: (\\d+)");
        int scratch = largest(amd, "ScratchSize: (\\d+)");
        int local = largest(nvidia, "__local_depot\\d+\\[(\\d+)]");
        System.out.printf(
                "%s kernel: gfx1030 %d registers and %d bytes of scratch; sm_80 %d bytes of local memory%n",
                name, registers, scratch, local);
        assertThat(registers).isLessThanOrEqualTo(mostRegisters);
        assertThat(Math.max(scratch, local)).isLessThanOrEqualTo(mostScratch);
    }
}
