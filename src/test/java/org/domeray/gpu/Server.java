package org.domeray.gpu;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.domeray.Stage;
import org.domeray.device.SimulatedGpu;
import org.domeray.error.Failures;
import org.domeray.image.Band;
import org.domeray.load.SceneLoader;
import org.domeray.render.KernelCheck;
import org.domeray.render.Renderer;
import org.domeray.render.Setup;
import org.domeray.scene.Scene;
import org.domeray.show.Job;
import org.domeray.show.NamePattern;
import org.domeray.show.Progress;
import org.domeray.show.SceneHash;
import org.domeray.show.Show;

/** Renders on simulated GPUs. */
final class Server implements AutoCloseable {
    private final Renderer renderer;
    private final Scene scene;

    Server(Scene scene, SimulatedGpu gpu) {
        this.scene = scene;
        renderer = new Renderer(setupOf(gpu));
        renderer.expect(scene);
    }

    private static Setup setupOf(SimulatedGpu... gpus) {
        return new Setup(
                Arrays.stream(gpus).map(SimulatedGpu::device).toList(), null, KernelCheck.SKIPPED, warning -> {});
    }

    /** As {@code render} does, into the stage's folder. */
    static void render(Stage stage, SceneLoader.Loaded loaded, SimulatedGpu... gpus) {
        Job job = new Job(loaded, NamePattern.parse(stage.folder() + "/out/{eye}#.tga"), null, false, new SceneHash());
        try (Show show = new Show(setupOf(gpus))) {
            show.render(job, job.pictures(job.scene().frames()), Progress.SILENT);
        }
    }

    /** Traces a frame, and encodes nothing. */
    void trace(int frame, Consumer<Band> bands) {
        Failures.await(renderer.start(
                        scene.snapshot(frame),
                        scene.eyes().files().get(0),
                        band -> {
                            bands.accept(band);
                            return CompletableFuture.completedFuture(true);
                        },
                        part -> {})
                .done());
    }

    void trace(int frame) {
        trace(frame, band -> {});
    }

    @Override
    public void close() {
        renderer.close();
    }
}
