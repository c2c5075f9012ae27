package org.domeray.render.launch;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.domeray.Stage;
import org.domeray.device.SimulatedGpu;
import org.domeray.film.Band;
import org.domeray.render.DeviceSetup;
import org.domeray.render.Renderer;
import org.domeray.render.check.KernelCheck;
import org.domeray.scene.Scene;
import org.domeray.scene.camera.Eye;
import org.domeray.show.Job;
import org.domeray.show.JobRunner;
import org.domeray.show.Progress;
import org.domeray.show.RenderRequest;

/** Renders on simulated GPUs. */
final class SimulatedServer implements AutoCloseable {
    private final Renderer renderer;
    private final Scene scene;

    SimulatedServer(Scene scene, SimulatedGpu gpu) {
        this.scene = scene;
        renderer = new Renderer(setupOf(gpu));
        renderer.expect(scene);
    }

    private static DeviceSetup setupOf(SimulatedGpu... gpus) {
        return new DeviceSetup(
                Arrays.stream(gpus).map(SimulatedGpu::device).toList(), null, KernelCheck.SKIPPED, warning -> {});
    }

    /** As {@code render} does, into the stage's folder. */
    static void render(Stage stage, RenderRequest request, SimulatedGpu... gpus) {
        Job job = request.withOutput(stage.folder() + "/out/{eye}#.tga").job();
        try (JobRunner runner = new JobRunner(setupOf(gpus))) {
            runner.render(job, job.pictures(), Progress.SILENT);
        }
    }

    /** Traces a frame, and encodes nothing. {@code rows} is given each row's band and number. */
    void trace(int frame, ObjIntConsumer<Band> rows) {
        List<Eye> eyes = scene.eyes().files().get(0);
        renderer.start(scene.snapshot(frame), eyes).forEachRow(scene.size().height() * eyes.size(), rows);
    }

    void trace(int frame) {
        trace(frame, (band, row) -> {});
    }

    @Override
    public void close() {
        renderer.close();
    }
}
