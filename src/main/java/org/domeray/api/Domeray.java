package org.domeray.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.domeray.animation.FrameList;
import org.domeray.device.Devices;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.domeray.io.NativeLibraries;
import org.domeray.load.document.Setting;
import org.domeray.render.DeviceSetup;
import org.domeray.show.Job;
import org.domeray.show.JobRunner;
import org.domeray.show.Progress;
import org.domeray.show.RenderRequest;
import org.domeray.show.SceneCache;

/**
 * The Java API: load a scene, then render frames of it to files. This class and the two exceptions that it throws,
 * {@link InputException} and {@link ResourceException}, are all that later releases keep. Use it from one thread.
 */
public final class Domeray implements AutoCloseable {
    private final RenderRequest request;
    private final SceneCache cache = new SceneCache();
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final JobRunner runner;

    private Domeray(RenderRequest request) {
        this.request = request;
        warnings.addAll(cache.load(request).warnings());
        this.runner = new JobRunner(DeviceSetup.of(List.of(Devices.best()), null, true, warnings::add));
    }

    /**
     * Loads a scene file or a model file, for the best device.
     *
     * @param settings changes as {@code --set} takes them, such as {@code "render.size=1024"}
     */
    public static Domeray load(Path scene, String... settings) {
        NativeLibraries.require();
        return new Domeray(RenderRequest.of(
                scene, Arrays.stream(settings).map(Setting::parse).toList()));
    }

    /** What the scene's files use that is left out, and what has been found wrong with the device so far. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Renders one frame to the file that {@code pattern} names, as {@code -o} takes it. */
    public void render(int frame, String pattern) {
        Job job = request.withFrames(FrameList.parse(Integer.toString(frame)))
                .withOutput(pattern)
                .job(cache);
        runner.render(job, job.pictures(job.scene().frames()), Progress.SILENT);
    }

    /** Frees the device's memory. */
    @Override
    public void close() {
        runner.close();
    }
}
