package org.domeray.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArraySet;
import org.domeray.animation.FrameList;
import org.domeray.compare.Bias;
import org.domeray.compare.ErrorMetrics;
import org.domeray.compare.ImagePair;
import org.domeray.compare.Ssim;
import org.domeray.delivery.Audit;
import org.domeray.delivery.Provenance;
import org.domeray.device.DeviceChoice;
import org.domeray.error.InputException;
import org.domeray.image.ImageFormat;
import org.domeray.io.NativeLibraries;
import org.domeray.load.blender.BlenderOptions;
import org.domeray.load.document.Setting;
import org.domeray.math.Size;
import org.domeray.render.DeviceSetup;
import org.domeray.scene.film.FilmLayout;
import org.domeray.show.Conform;
import org.domeray.show.Job;
import org.domeray.show.JobRunner;
import org.domeray.show.Progress;
import org.domeray.show.RenderRequest;
import org.domeray.show.Resume;
import org.domeray.show.SceneCache;
import org.domeray.show.SequenceFile;
import org.jspecify.annotations.Nullable;

/**
 * The Java API: load a scene or a show, then render, resume and verify its frames. This class, the types inside it, and the two exceptions that it throws,
 * {@link InputException} and {@link ResourceException}, are all that later releases keep. Use it from one thread, but for {@link #cancel}.
 */
public final class Domeray implements AutoCloseable {
    /** Chooses how a scene is loaded and rendered. Each method stands for the flag of its name. */
    public static final class Builder {
        private final Path scene;
        private final List<Setting> settings = new ArrayList<>();
        private DeviceChoice device = DeviceChoice.BEST;
        private @Nullable Integer bitDepth;
        private boolean reference;
        private Listener listener = new Listener() {};

        private Builder(Path scene) {
            this.scene = scene;
        }

        /** Adds changes such as {@code "render.size=1024"}. */
        public Builder set(String... changes) {
            Arrays.stream(changes).map(Setting::parse).forEach(settings::add);
            return this;
        }

        public Builder device(String choice) {
            device = DeviceChoice.parse(choice);
            return this;
        }

        public Builder bitDepth(int bits) {
            bitDepth = bits;
            return this;
        }

        public Builder reference(boolean on) {
            reference = on;
            return this;
        }

        public Builder progress(Listener hearer) {
            listener = hearer;
            return this;
        }

        /** Reads the scene. The device is opened when it is first needed. */
        public Domeray load() {
            NativeLibraries.require();
            return new Domeray(this);
        }
    }

    /** Hears how a call is getting on, from any thread. An exception that it throws ends the call. */
    public interface Listener {
        /** {@code fraction} runs from 0 to 1, over all that the call traces. */
        default void traced(int frame, double fraction) {}

        /** The file is whole, and under its final name. */
        default void saved(int frame, Path file) {}
    }

    /**
     * What {@link #verify} found.
     *
     * @param badFrames a list that {@link #resume} takes; empty if there are none
     * @param faults a reason for each bad file
     */
    public record Verification(String badFrames, Map<Path, String> faults) {
        public boolean passed() {
            return faults.isEmpty();
        }
    }

    /**
     * How two pictures differ, as {@code domeray compare} measures it.
     *
     * @param biased false unless both have variance layers
     */
    public record Comparison(double rmse, double psnr, double ssim, double maxError, boolean biased) {}

    /**
     * A frame as an EXR would hold it: linear and premultiplied, with the left eye over the right.
     *
     * @param rgba four floats for each pixel, row by row from the top left
     */
    public record Pixels(int width, int height, float[] rgba) {}

    private final RenderRequest request;
    private final DeviceChoice device;
    private final Listener listener;
    private final SceneCache cache = new SceneCache();
    private final Set<String> warnings = new CopyOnWriteArraySet<>();
    private @Nullable JobRunner runner;
    private volatile boolean cancelled;
    private boolean closed;

    private final Progress progress = new Progress() {
        @Override
        public void checked(int files, int total) {
            stopIfCancelled();
        }

        @Override
        public void traced(int frame, double fraction) {
            listener.traced(frame, fraction);
            stopIfCancelled();
        }

        @Override
        public void saved(SequenceFile picture) {
            listener.saved(picture.frame(), picture.file());
        }
    };

    private Domeray(Builder options) {
        request = new RenderRequest(
                options.scene,
                List.copyOf(options.settings),
                null,
                null,
                null,
                options.bitDepth,
                options.reference,
                BlenderOptions.DEFAULT);
        device = options.device;
        listener = options.listener;
        warnings.addAll(cache.load(request).warnings());
    }

    /** For a scene, a show, a model or a volume. */
    public static Builder builder(Path scene) {
        return new Builder(scene);
    }

    /** Loads it for the best device, with changes as {@code --set} takes them. */
    public static Domeray load(Path scene, String... settings) {
        return builder(scene).set(settings).load();
    }

    /** All so far, each once: of the scene's files, of what the frames' format cannot hold, and of the device. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The scene's own, as a list such as {@code 1-300}. */
    public String frames() {
        return cache.load(request).format().frames().toString();
    }

    /** Renders one frame to the file that {@code pattern} names, as {@code -o} takes it. */
    public void render(int frame, String pattern) {
        render(Integer.toString(frame), pattern);
    }

    /** Renders a list of frames, as {@code --frames} takes it, and returns their files. */
    public List<Path> render(String frames, String pattern) {
        return run(job(frames, pattern), Resume.NONE);
    }

    /** Renders those that are missing, damaged or stale, and returns their files. All of a show's frames are conformed to its edit first. */
    public List<Path> resume(String frames, String pattern) {
        Job job = job(frames, pattern);
        if (job.show().hasShots() && job.frames().size() == job.show().edit().frames()) {
            Conform conform = new Conform(job);
            warnings.addAll(conform.warnings());
            conform.run((done, total) -> stopIfCancelled());
        }
        return run(job, Resume.OWN);
    }

    private List<Path> run(Job job, Resume resume) {
        List<SequenceFile> pictures = runner().plan(job, job.pictures(), resume, progress);
        job.warningOfOverlap(List.of(SequenceFile.framesOf(pictures))).ifPresent(warnings::add);
        runner().render(job, pictures, progress);
        return pictures.stream().map(SequenceFile::file).toList();
    }

    /** Holds the files against the scene, as {@code verify --scene} does. It needs no device. */
    public Verification verify(String frames, String pattern) {
        Audit audit = new Provenance(device.kind(), null)
                .forDelivery(Audit.against(job(frames, pattern), progress), device::localKind);
        Map<Path, String> faults = new LinkedHashMap<>();
        audit.faults().forEach((picture, reason) -> faults.put(picture.file(), reason));
        return new Verification(audit.badFrames().toString(), Collections.unmodifiableMap(faults));
    }

    /** Inside the dome's circle. */
    public static Comparison compare(Path first, Path second) {
        ImagePair pair = ImagePair.read(first, second, false);
        ErrorMetrics errors = ErrorMetrics.of(pair);
        return new Comparison(
                errors.rmse(),
                errors.psnr(),
                Ssim.of(pair),
                errors.largest(),
                Bias.of(pair).map(Bias::found).orElse(false));
    }

    /** Renders a frame into memory. */
    public Pixels pixels(int frame) {
        Job job = begin(Integer.toString(frame)).jobWithoutFiles(cache, ImageFormat.EXR);
        job.tellWarnings(warnings::add);
        Size size = job.show().format().size().stacked(job.eyes().all().size());
        long floats = (long) FilmLayout.RGBA_FLOATS * size.width() * size.height();
        if (floats >= Integer.MAX_VALUE) {
            throw new InputException("a picture of " + size + " does not fit in one array; render it to a file");
        }
        float[] rgba = new float[(int) floats];
        runner().read(job, new SequenceFile(frame, job.eyes().all(), Path.of("")), progress, (band, row) -> {
            for (int x = 0; x < size.width(); x++) {
                System.arraycopy(
                        band.values(),
                        band.rowStart(row) + x * band.stride(),
                        rgba,
                        FilmLayout.RGBA_FLOATS * (row * size.width() + x),
                        FilmLayout.RGBA_FLOATS);
            }
        });
        return new Pixels(size.width(), size.height(), rgba);
    }

    /** Makes the call that is under way throw a {@link CancellationException}. Finished frames are kept, and later calls work. Any thread may call this. */
    public void cancel() {
        cancelled = true;
    }

    private void stopIfCancelled() {
        if (cancelled) {
            throw new CancellationException("the call was cancelled");
        }
    }

    private RenderRequest begin(String frames) {
        if (closed) {
            throw new IllegalStateException("this Domeray is closed; load the scene again");
        }
        cancelled = false;
        return request.withFrames(FrameList.parse(frames));
    }

    private Job job(String frames, String pattern) {
        Job job = begin(frames).withOutput(pattern).job(cache);
        job.tellWarnings(warnings::add);
        return job;
    }

    private JobRunner runner() {
        if (runner == null) {
            runner = new JobRunner(DeviceSetup.of(device.devices(), null, true, warnings::add));
        }
        return runner;
    }

    /** Frees the device's memory. To render or verify after this throws an {@link IllegalStateException}. */
    @Override
    public void close() {
        closed = true;
        Optional.ofNullable(runner).ifPresent(JobRunner::close);
    }
}
