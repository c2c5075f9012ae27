package org.domeray.show;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.domeray.animation.FrameList;
import org.domeray.error.Failures;
import org.domeray.error.ResourceException;
import org.domeray.film.BandBuffer;
import org.domeray.film.denoise.DenoisedRows;
import org.domeray.film.denoise.StoredFrame;
import org.domeray.film.denoise.StoredView;
import org.domeray.film.develop.FrameQueue;
import org.domeray.image.read.ImageFiles.Picture;
import org.domeray.io.Temporary;
import org.domeray.math.Size;
import org.domeray.render.Renderer;
import org.domeray.render.denoise.DenoiseTask;
import org.domeray.render.denoise.OpenImageDenoise;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Denoising;

/**
 * Traces and denoises a shot's pictures, by rising frame number. It keeps each traced frame on the disk while others draw on it, so
 * none is traced twice.
 */
final class DenoisedRun implements ShotRun {
    /** Denoising a pixel takes about as long as this many samples, and storing it as long as one. */
    private static final double DENOISING_SAMPLES = 3;

    private record Stored(Snapshot snapshot, StoredFrame views, BandBuffer bands, CompletableFuture<?> stored) {}

    private final ShotJob shot;
    private final int overlap;
    private final Renderer renderer;
    private final List<Eye> eyes;
    private final Map<Integer, List<Eye>> shown;

    /** In the progress, denoising a frame counts as this much of tracing one. */
    private final double denoisingShare;

    /** The pictures' worth of progress that tracing one frame makes. */
    private final double frameWorth;

    private final DoubleAdder denoisingSeconds = new DoubleAdder();
    private final NavigableMap<Integer, Stored> window = new TreeMap<>();
    private int tracedFrames;
    private int counted = Integer.MIN_VALUE;

    /** {@code overlap} is the number of frames on each side that a frame draws on. */
    DenoisedRun(ShotJob shot, int overlap, List<Picture> pictures, Renderer renderer) {
        this.shot = shot;
        this.overlap = overlap;
        this.renderer = renderer;
        eyes = DenoiseTask.eyesWith(pictures.get(0).eyes().get(0));
        shown = pictures.stream()
                .collect(Collectors.groupingBy(
                        Picture::frame,
                        Collectors.flatMapping(picture -> picture.eyes().stream(), Collectors.toList())));
        denoisingShare = DENOISING_SAMPLES
                / (shot.snapshot(pictures.get(0).frame()).sampling().samples() + 1);
        frameWorth = pictures.size()
                / (new FrameList(List.copyOf(shown.keySet())).sizeWithin(overlap) + denoisingShare * pictures.size());
    }

    /** Refuses what would otherwise fail only after frames have been traced, if a shot is denoised. */
    static void requireMeans(Job job, int shot) {
        Denoising denoising = job.denoising(shot).orElse(null);
        if (denoising == null) {
            return;
        }
        if (denoising.filter() == Denoising.Filter.OIDN) {
            OpenImageDenoise.require();
        }
        long needed = leastDiskBytes(job, denoising.frames());
        long free = Temporary.forFiles().toFile().getUsableSpace();
        if (free > 0 && free < needed) {
            throw new ResourceException("the denoiser keeps at least " + (needed >> 20) + " MiB of traced frames in "
                    + Temporary.forFiles() + ", which has room for " + (free >> 20)
                    + " MiB. Name another folder, as in TMPDIR=DIR, or lower render.denoise.frames");
        }
    }

    /** Of a fisheye, whose corners are not stored. */
    private static long leastDiskBytes(Job job, int overlap) {
        Size size = job.show().format().size();
        double words = (2 * overlap + 1)
                        * StoredView.SAMPLES.words()
                        * DenoiseTask.eyesWith(job.eyes().files().get(0).get(0)).size()
                + StoredView.DETAILS.words()
                + StoredView.RESULT.words();
        return (long) (Integer.BYTES * words * Math.PI / 4 * size.width() * size.height());
    }

    @Override
    public Rows start(Picture picture, DoubleConsumer progress) {
        int frame = picture.frame();
        DoubleConsumer advance = part -> progress.accept(part * frameWorth);
        Map<Integer, Stored> passed = window.headMap(frame - overlap);
        passed.values().forEach(traced -> traced.views.release());
        passed.clear();
        int before = tracedFrames;
        List<Stored> needed = traced(frame, advance).snapshot.gatheredOffsets().stream()
                .map(offset -> traced(frame + offset, advance))
                .toList();
        // The work was counted as if no cut spared a frame.
        advance.accept(frame + overlap - Math.max(counted, frame - overlap - 1) - (tracedFrames - before));
        counted = frame + overlap;
        needed.forEach(traced -> Failures.await(traced.stored));
        return denoise(picture, needed, advance);
    }

    @Override
    public JobRunner.Cost cost() {
        return new JobRunner.Cost(tracedFrames, denoisingSeconds.sum());
    }

    private Stored traced(int frame, DoubleConsumer progress) {
        Stored known = window.get(frame);
        if (known != null) {
            return known;
        }
        Snapshot snapshot = shot.snapshot(frame);
        BandBuffer bands = new BandBuffer(snapshot.size().height() * eyes.size());
        StoredFrame views =
                new StoredFrame(snapshot.size(), snapshot.filmLayout(), eyes, shown.getOrDefault(frame, List.of()));
        Stored traced = new Stored(snapshot, views, bands, views.store(bands));
        window.put(frame, traced);
        tracedFrames++;
        renderer.start(snapshot, eyes, bands, progress);
        return traced;
    }

    /** {@code needed} starts with the picture's own frame. */
    private Rows denoise(Picture picture, List<Stored> needed, DoubleConsumer progress) {
        Stored own = needed.get(0);
        DenoiseTask.Views views = (offset, eye) ->
                requireNonNull(window.get(picture.frame() + offset)).views.view(eye);
        long start = System.nanoTime();
        CompletableFuture<?> denoised = renderer.denoise(
                picture.eyes().stream()
                        .map(eye -> DenoiseTask.of(own.snapshot, eye, views))
                        .toList(),
                part -> progress.accept(denoisingShare * part));
        Runnable releaseSources = retained(needed);
        Failures.whenDone(denoised, failure -> {
            denoisingSeconds.add((System.nanoTime() - start) * 1e-9);
            releaseSources.run();
        });
        return new Rows(
                new DenoisedRows(
                        picture.eyes().stream().map(own.views::view).toList(),
                        own.snapshot.size(),
                        own.snapshot.filmLayout().aovs(),
                        denoised),
                new FrameQueue.Lease(() -> denoised.cancel(false), retained(List.of(own))));
    }

    /** Keeps some frames until the result is run. */
    private static Runnable retained(List<Stored> frames) {
        frames.forEach(traced -> traced.views.retain());
        return () -> frames.forEach(traced -> traced.views.release());
    }

    @Override
    public void close() {
        window.values().forEach(traced -> traced.bands.cancelIfUnfinished());
        window.values().forEach(traced -> Failures.whenDone(traced.stored, failure -> traced.views.release()));
    }
}
