package org.domeray.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.domeray.Stage;
import org.domeray.kernels.CrossCompiler;
import org.domeray.kernels.integrator.LaneUse;
import org.domeray.load.SceneLoader;
import org.domeray.scene.Scene;
import org.domeray.scenes.Examples;
import org.domeray.selftest.FeatureScene;

/** What the GPU's kernel would ask of a GPU, by counting and compiling. */
final class GpuEstimates {
    private static final int BLOCKS = 2000;

    private GpuEstimates() {}

    static void report(Stage stage) throws IOException {
        Map<String, Path> files = new LinkedHashMap<>();
        // The trailer is a show of the others.
        Examples.allBut("trailer").forEach(file -> files.put(Examples.nameOf(file), file));
        for (FeatureScene scene : FeatureScene.values()) {
            files.put("selftest " + scene, scene.unpack(stage.folder()));
        }
        Bench.say("Estimates: no GPU is measured here.");
        boolean compiles = Bench.isInstalled(CrossCompiler.CLANG);
        for (Map.Entry<String, Path> file : files.entrySet()) {
            Scene scene = SceneLoader.load(file.getValue(), List.of()).scene();
            Bench.say("%s", file.getKey());
            if (file.getValue().startsWith("scenes")) {
                LaneUse lanes = LaneUse.of(scene.snapshot(scene.frames().first()), BLOCKS);
                Bench.say(
                        "  %.0f%% of a group's lanes are busy; %.0f%% without path regeneration",
                        100 * lanes.busy(), 100 * lanes.waiting());
            }
            if (compiles) {
                compile(new CrossCompiler(scene, stage.folder()));
            }
        }
    }

    private static void compile(CrossCompiler compiler) throws IOException {
        try {
            CrossCompiler.Needs amd = compiler.amd();
            Bench.say(
                    "  gfx1030: %d vector registers, %d spills, %d B of scratch; sm_80: %d B of local memory",
                    amd.vectorRegisters(), amd.spills(), amd.scratchBytes(), compiler.nvidia());
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
