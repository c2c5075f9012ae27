package org.domeray.render;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.domeray.device.Device;
import org.domeray.error.Failures;
import org.domeray.error.ResourceException;
import org.domeray.film.Band;
import org.domeray.film.BandBuffer;
import org.domeray.pack.PackedScene;
import org.domeray.pack.ScenePacker;
import org.domeray.pack.ShotFeatures;
import org.domeray.render.check.KernelCheck;
import org.domeray.render.launch.DeviceScene;
import org.domeray.render.launch.PackedView;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;
import org.jspecify.annotations.Nullable;

/**
 * Traces pictures a band of rows at a time, so that memory follows the band and not the frame. Its devices take bands
 * from one queue, and so share a still as they do a sequence.
 */
public final class Renderer implements AutoCloseable {
    /** With several devices, even a small picture is cut into this many bands for each. */
    private static final int BANDS_A_DEVICE = 4;

    private final Tuning tuning;
    private final ScenePacker packer;
    private final BandQueue queue;
    private final Consumer<String> warnings;
    private final List<Thread> workers = new ArrayList<>();
    private ShotFeatures shot = ShotFeatures.NONE;
    private @Nullable Tracing last;

    /** Trusts the device's compiler. */
    public Renderer(Device device, Tuning tuning) {
        this(tuning, List.of(new DeviceTracer(device, tuning, KernelCheck.SKIPPED)), warning -> {});
    }

    public Renderer(DeviceSetup setup) {
        this(
                setup.tuning(),
                setup.devices().stream()
                        .<Tracer>map(
                                device -> new DeviceTracer(device, Tuning.of(device, setup.traversal()), setup.check()))
                        .toList(),
                setup.warnings());
    }

    Renderer(Tuning tuning, List<Tracer> tracers, Consumer<String> warnings) {
        this.tuning = tuning;
        this.packer = new ScenePacker(tuning.target());
        this.queue = new BandQueue(tracers.size());
        this.warnings = warnings;
        tracers.forEach(tracer -> workers.add(DeviceScene.thread(() -> work(tracer))));
        workers.forEach(Thread::start);
    }

    /** Says which scene the next pictures are of, so that one kernel can serve them all. */
    public void expect(Scene scene) {
        shot = shot.isOf(scene) ? shot : ShotFeatures.of(scene);
    }

    /** Builds what the snapshot needs and has not been built yet. Tracing does this by itself. */
    public PackedScene pack(Snapshot snapshot) {
        return packer.pack(snapshot, shot);
    }

    /**
     * Packs a picture while the one before it is traced, and queues it. The eyes go from top to bottom. Pictures of the
     * very same snapshot share one packing, and so one upload.
     *
     * @param bands gets the picture, or its failure. The devices run only a few bands ahead of its reader, so pull the pictures
     *     in the order in which they were started, and close the buffer of one that is not wanted
     * @param progress is told the part of the picture that each launch finished, on any thread
     */
    public void start(Snapshot snapshot, List<Eye> eyes, BandBuffer bands, DoubleConsumer progress) {
        try {
            queue(new PackedView(snapshot, packAhead(snapshot), eyes), bands, progress);
        } catch (RuntimeException | Error e) {
            bands.fail(e);
            throw e;
        }
    }

    /** As the other, into a buffer of its own. */
    public BandBuffer start(Snapshot snapshot, List<Eye> eyes) {
        BandBuffer bands = new BandBuffer(snapshot.size().height() * eyes.size());
        start(snapshot, eyes, bands, part -> {});
        return bands;
    }

    private void queue(PackedView view, BandBuffer bands, DoubleConsumer progress) {
        boolean compiles = last == null
                || !last.view().packed().prelude().equals(view.packed().prelude());
        int bandRows = bandRows(view);
        Tracing picture = new Tracing(view, bands, (view.height() + bandRows - 1) / bandRows, progress);
        int floats = bandRows * view.width() * view.snapshot().filmLayout().stride();
        for (int row = 0; row < view.height(); row += bandRows) {
            queue.add(new BandQueue.Rows(picture, row, Math.min(bandRows, view.height() - row), floats));
        }
        last = picture;
        if (compiles) {
            // A driver may compile until its first launch, and the JVM's signals are not safe meanwhile.
            Failures.await(picture.begun());
        }
    }

    /** The bands are about equal, since each costs the bus a whole film and a GPU a whole launch. */
    private int bandRows(PackedView view) {
        int wanted = Math.min(
                tuning.bandPixels() / view.width(),
                workers.size() == 1 ? Integer.MAX_VALUE : view.height() / (BANDS_A_DEVICE * workers.size()));
        int most = Math.max(1, wanted / Band.ALIGNMENT);
        int steps = (view.height() + Band.ALIGNMENT - 1) / Band.ALIGNMENT;
        int bands = (steps + most - 1) / most;
        return Math.min(view.height(), (steps + bands - 1) / bands * Band.ALIGNMENT);
    }

    /** Builds a picture's scene and kernel, checks that on its own pixels, and gives it up after one launch. */
    public void warmUp(Snapshot snapshot, List<Eye> eyes) {
        try (BandBuffer bands = start(snapshot, eyes)) {
            Failures.await(requireNonNull(last).begun());
            bands.rethrowFailure();
        }
    }

    /** Traces a picture that is small enough to hold in memory. */
    public Band renderWhole(Snapshot snapshot, List<Eye> eyes) {
        Band whole = Band.blank(snapshot.size().stacked(eyes.size()), snapshot.filmLayout());
        try (BandBuffer bands = start(snapshot, eyes)) {
            bands.forEachRow(
                    whole.rows(),
                    (band, row) -> System.arraycopy(
                            band.values(),
                            band.rowStart(row),
                            whole.values(),
                            whole.rowStart(row),
                            whole.width() * whole.stride()));
        }
        return whole;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing two snapshots would cost about as much as packing one.
    private PackedScene packAhead(Snapshot snapshot) {
        Tracing before = last;
        if (before != null && before.view().snapshot() == snapshot) {
            return before.view().packed();
        }
        if (before != null) {
            // Packing stays one picture ahead of the devices, and no more.
            Failures.await(before.begun());
        }
        try {
            return pack(snapshot);
        } catch (OutOfMemoryError e) {
            if (before == null) {
                throw e;
            }
            // Launches hold off the collector, so there may be room once they have ended.
            Failures.await(before.ended());
            return pack(snapshot);
        }
    }

    private void work(Tracer tracer) {
        try (tracer) {
            BandQueue.Task task = queue.take();
            while (task != null && trace(tracer, task)) {
                task = queue.take();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** False if the device has failed, and others go on. */
    private boolean trace(Tracer tracer, BandQueue.Task task) {
        BandQueue.Rows rows = task.rows();
        Tracing picture = rows.picture();
        if (picture.bands().hasFailed()) {
            queue.release(task.film());
            picture.endBand();
            return true;
        }
        try {
            Snapshot snapshot = picture.view().snapshot();
            float[] film = task.film().length == rows.floats() ? task.film() : new float[rows.floats()];
            Band band = new Band(rows.first(), rows.count(), snapshot.size().width(), snapshot.filmLayout(), film);
            tracer.trace(picture, band, part -> picture.advance(band, part));
            picture.bands().put(band, () -> queue.release(film));
            picture.endBand();
            return true;
        } catch (RuntimeException | Error e) {
            boolean retired = e instanceof ResourceException && queue.retire(rows);
            if (retired) {
                warnings.accept(e.getMessage() + ". The other devices take over its work");
            } else {
                picture.bands().fail(e);
                picture.endBand();
            }
            queue.release(task.film());
            return !retired;
        }
    }

    /** Frees the devices, after the launches that are under way. */
    @Override
    public void close() {
        if (last != null) {
            last.bands().cancelIfUnfinished();
        }
        queue.close();
        try {
            for (Thread worker : workers) {
                worker.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
