package org.domeray.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.domeray.device.KernelSource;
import org.domeray.pack.ScenePacker;
import org.domeray.pack.ShotFeatures;
import org.domeray.pack.bvh.Traversal;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.scene.Scene;

/** Compiles a scene's kernel for AMD and NVIDIA with Clang and libclc. A vendor's compiler will give other figures. */
public final class CrossCompiler {
    public static final String CLANG = System.getProperty("clang", "clang-15");
    private static final String LIBCLC = System.getProperty("libclc", "/usr/lib/clc");

    /**
     * What a work item needs on gfx1030.
     *
     * @param spills the stores of registers to scratch memory for want of room
     */
    public record Needs(int vectorRegisters, int scratchBytes, long spills) {}

    private final Path source;

    public CrossCompiler(Scene scene, Path folder) throws IOException {
        String prelude = new ScenePacker(new KernelTarget(Traversal.COMPRESSED, 1, false, true))
                .pack(scene.snapshot(scene.frames().first()), ShotFeatures.of(scene))
                .prelude();
        source = Files.writeString(folder.resolve("kernel.cl"), KernelSource.assemble(prelude, "render.cl"));
    }

    public Needs amd() throws IOException, InterruptedException {
        List<String> target = List.of("-target", "amdgcn-mesa-mesa3d", "-mcpu=gfx1030", "-nogpulib");
        String listing = compile("tahiti-amdgcn-mesa-mesa3d.bc", target);
        return new Needs(
                largest(listing, "NumVgprs: (\\d+)"),
                largest(listing, "ScratchSize: (\\d+)"),
                listing.lines().filter(line -> line.contains("Folded Spill")).count());
    }

    /** The bytes of local memory on sm_80. Clang 15 has no code for native_exp and native_log there, though NVIDIA's compiler must. */
    public int nvidia() throws IOException, InterruptedException {
        return largest(
                compile(
                        "nvptx64--nvidiacl.bc",
                        List.of(
                                "-target",
                                "nvptx64-nvidia-nvcl",
                                "-march=sm_80",
                                "-Dnative_exp=exp",
                                "-Dnative_log=log")),
                "__local_depot\\d+\\[(\\d+)]");
    }

    private String compile(String library, List<String> target) throws IOException, InterruptedException {
        Path listing = source.resolveSibling("kernel.s");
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
                "-Xclang",
                "-mlink-builtin-bitcode",
                "-Xclang",
                LIBCLC + "/" + library,
                "-o",
                listing.toString(),
                source.toString()));
        command.addAll(target);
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
}
