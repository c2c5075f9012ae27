package org.domeray.render;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.domeray.device.Device;
import org.domeray.error.Failures;
import org.domeray.error.ResourceException;
import org.domeray.film.Band;
import org.domeray.film.BandBuffer;
import org.domeray.film.RowSource;
import org.domeray.film.denoise.DenoisedRows;
import org.domeray.film.denoise.StoredFrame;
import org.domeray.io.cache.DiskCache;
import org.domeray.pack.PackedScene;
import org.domeray.pack.ScenePacker;
import org.domeray.pack.ShotFeatures;
import org.domeray.render.check.KernelCheck;
import org.domeray.render.denoise.DenoiseTask;
import org.domeray.render.launch.DeviceScene;
import org.domeray.render.launch.PackedView;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.FilmLayout;
import org.jspecify.annotations.Nullable;

/**
 * Traces pictures a band of rows at a time, so that memory follows the band and not the frame. Its devices take bands
 * from one queue, and so share a still as they do a sequence.
 */
public final class Renderer implements AutoCloseable {
    /** With several devices, even a small picture is cut into this many bands for each. */
    private static final int BANDS_A_DEVICE = 4;

    /** Pixels of this many floats, as the denoiser's are, make a band that much smaller. */
    private static final int LARGE_PIXEL = 24;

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
        this.packer = new ScenePacker(tuning.target(), DiskCache.usual());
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
                tuning.bandPixels()
                        / view.width()
                        / (1 + view.snapshot().filmLayout().stride() / LARGE_PIXEL),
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

    /**
     * Queues the tiles of some eyes, whose views must all have been stored.
     *
     * @param progress is told the part of the whole that each tile finished, on any thread
     * @return completes when each has its result, or with the first failure. Cancelling it spares the tiles that have not begun
     */
    public CompletableFuture<?> denoise(List<DenoiseTask> tasks, DoubleConsumer progress) {
        List<BandQueue.TileWork> tiles = tasks.stream()
                .flatMap(task -> task.tiles().stream()
                        .map(tile -> new BandQueue.TileWork(task, tile, new CompletableFuture<>())))
                .toList();
        CompletableFuture<Boolean> all = new CompletableFuture<>();
        AtomicInteger left = new AtomicInteger(tiles.size());
        for (BandQueue.TileWork tile : tiles) {
            Failures.whenDone(tile.done(), failure -> {
                if (failure != null) {
                    all.completeExceptionally(failure);
                    return;
                }
                try {
                    progress.accept(1.0 / tiles.size());
                } catch (RuntimeException e) {
                    all.completeExceptionally(e);
                }
                if (left.decrementAndGet() == 0) {
                    all.complete(true);
                }
            });
            queue.add(tile);
        }
        Failures.whenDone(all, failure -> tiles.forEach(tile -> tile.done().cancel(false)));
        return tiles.isEmpty() ? CompletableFuture.completedFuture(true) : all;
    }

    /** Denoises a picture in memory, which has the denoiser's passes. Each of its eyes draws on the other, and on no other frame. */
    public Band denoiseWhole(Snapshot snapshot, List<Eye> eyes, Band traced) {
        StoredFrame frame = new StoredFrame(snapshot.size(), traced.layout(), eyes, eyes);
        try {
            Failures.await(frame.store(RowSource.of(traced)));
            List<DenoiseTask> tasks = eyes.stream()
                    .map(eye -> new DenoiseTask(
                            snapshot,
                            eye,
                            frame.view(eye),
                            eyes.stream()
                                    .filter(other -> other != eye)
                                    .map(other -> new DenoiseTask.Source(0, other, frame.view(other)))
                                    .toList()))
                    .toList();
            Set<Aov> aovs = traced.layout().aovs();
            return new DenoisedRows(
                            eyes.stream().map(frame::view).toList(), snapshot.size(), aovs, denoise(tasks, part -> {}))
                    .whole(snapshot.size().stacked(eyes.size()), new FilmLayout(aovs));
        } finally {
            frame.release();
        }
    }

    /** Traces a picture that is small enough to hold in memory. */
    public Band renderWhole(Snapshot snapshot, List<Eye> eyes) {
        try (BandBuffer bands = start(snapshot, eyes)) {
            return bands.whole(snapshot.size().stacked(eyes.size()), snapshot.filmLayout());
        }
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
            while (task != null
                    && (task.work() instanceof BandQueue.Rows rows
                            ? trace(tracer, rows, task.film())
                            : denoise(tracer, (BandQueue.TileWork) task.work()))) {
                task = queue.take();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** False if the device has failed, and others go on. */
    private boolean trace(Tracer tracer, BandQueue.Rows rows, float[] lent) {
        Tracing picture = rows.picture();
        if (picture.bands().hasFailed()) {
            queue.release(lent);
            picture.endBand();
            return true;
        }
        try {
            Snapshot snapshot = picture.view().snapshot();
            float[] film = lent.length == rows.floats() ? lent : new float[rows.floats()];
            Band band = new Band(rows.first(), rows.count(), snapshot.size().width(), snapshot.filmLayout(), film);
            tracer.trace(picture, band, part -> picture.advance(band, part));
            picture.bands().put(band, () -> queue.release(film));
            picture.endBand();
            return true;
        } catch (RuntimeException | Error e) {
            boolean retired = retires(e, rows);
            if (!retired) {
                picture.bands().fail(e);
                picture.endBand();
            }
            queue.release(lent);
            return !retired;
        }
    }

    private boolean denoise(Tracer tracer, BandQueue.TileWork work) {
        try {
            if (!work.done().isDone()) {
                tracer.denoise(work.task(), work.tile());
                work.done().complete(true);
            }
            return true;
        } catch (RuntimeException | Error e) {
            boolean retired = retires(e, work);
            if (!retired) {
                work.done().completeExceptionally(e);
            }
            return !retired;
        }
    }

    /** Leaves a failed device's work to the others, if there are any. A full disk is not a failed device. */
    private boolean retires(Throwable failure, BandQueue.Work work) {
        boolean retired = failure instanceof ResourceException
                && !(failure.getCause() instanceof IOException)
                && queue.retire(work);
        if (retired) {
            warnings.accept(failure.getMessage() + ". The other devices take over its work");
        }
        return retired;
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
