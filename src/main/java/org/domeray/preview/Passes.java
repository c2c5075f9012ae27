package org.domeray.preview;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.domeray.error.Failures;
import org.domeray.film.Band;
import org.domeray.film.BandBuffer;
import org.domeray.film.PictureRows;
import org.domeray.film.RowSource;
import org.domeray.film.glare.Glare;
import org.domeray.film.overlay.OverlayPainter;
import org.domeray.math.Size;
import org.domeray.render.Renderer;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Projection;
import org.domeray.scene.film.Denoising;
import org.domeray.scene.film.FilmLayout;
import org.domeray.scene.film.Merge;
import org.domeray.show.Frame;
import org.jspecify.annotations.Nullable;

/** Traces a frame in passes, and shows their mean. A small draft of one sample comes first. */
final class Passes implements Feed.Refinement {
    private static final int LONGEST_PASS = 16;
    private static final int DRAFT_SHRINK = 4;
    private static final int LEAST_DRAFT = 128;
    private static final long POLL_MILLIS = 100;

    /** One of the frame's. Frames from elsewhere have no renderer. */
    record Shot(
            Frame.Part part,
            @Nullable Renderer renderer,
            @Nullable Denoising denoising) {}

    private final Frame frame;
    private final List<Shot> shots;
    private final List<Eye> eyes;
    private final int width;
    private final int samples;
    private final OverlayPainter painter;
    private final BooleanSupplier current;

    /** One for each shot, once a full pass has been traced. */
    private List<Band> means = List.of();

    private boolean drafted;
    private int done;

    Passes(Frame frame, List<Shot> shots, List<Eye> eyes, int widest, OverlayPainter painter, BooleanSupplier current) {
        this.frame = frame;
        this.shots = shots;
        this.eyes = eyes;
        this.painter = painter;
        this.current = current;
        width = Math.min(widest, frame.leading().snapshot().size().width());
        samples = shots.stream()
                .mapToInt(shot -> shot.renderer == null
                        ? 1
                        : shot.part.snapshot().sampling().samples())
                .max()
                .orElseThrow();
    }

    @Override
    public Optional<Picture> next(boolean draft, BooleanSupplier unwanted) {
        boolean small = draft || !drafted;
        Size size = sizeOf(small ? Math.max(width / DRAFT_SHRINK, Math.min(width, LEAST_DRAFT)) : width);
        int more = small ? 1 : Math.min(Math.min(Math.max(done, 1), LONGEST_PASS), samples - done);
        List<Snapshot> passes = new ArrayList<>();
        List<Band> traced = new ArrayList<>();
        for (Shot shot : shots) {
            Snapshot whole = shot.part.snapshot();
            Snapshot pass = whole.with(
                    size, whole.sampling().pass(more, whole.sampling().seed() + done, shot.denoising), whole.film());
            Optional<Band> band = trace(shot, pass, unwanted);
            if (band.isEmpty()) {
                return Optional.empty();
            }
            passes.add(pass);
            traced.add(band.get());
        }
        drafted = true;
        if (!small) {
            done += more;
            for (int i = 0; i < means.size(); i++) {
                blend(traced.get(i), (float) more / done, means.get(i));
            }
            means = means.isEmpty() ? traced : means;
        }
        return Optional.of(
                develop(small ? traced : means, passes, new Picture.Quality(small ? 1 : done, samples, small)));
    }

    private Size sizeOf(int about) {
        Snapshot whole = frame.leading().snapshot();
        int across = whole.camera().lens().projection() == Projection.CUBEMAP ? Math.max(3, about / 3 * 3) : about;
        return new Size(across, Math.max(1, (int) Math.round(
                (double) across * whole.size().height() / whole.size().width())));
    }

    /** Empty if it was cut short. */
    private Optional<Band> trace(Shot shot, Snapshot pass, BooleanSupplier unwanted) {
        Size size = pass.size().stacked(eyes.size());
        if (shot.renderer == null) {
            return Optional.of(PictureRows.whole(
                    shot.part
                            .shot()
                            .outside()
                            .orElseThrow()
                            .pixels(
                                    shot.part.frame(),
                                    eyes,
                                    pass.size(),
                                    pass.camera().lens()),
                    size));
        }
        try (BandBuffer bands = shot.renderer.start(pass, eyes)) {
            Thread waiting = Thread.currentThread();
            CompletableFuture<Band> band = CompletableFuture.supplyAsync(() -> bands.whole(size, pass.filmLayout()));
            Failures.whenDone(band, failure -> LockSupport.unpark(waiting));
            while (!band.isDone()) {
                if (unwanted.getAsBoolean()) {
                    return Optional.empty();
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
            }
            return Optional.of(Failures.await(band));
        }
    }

    private static void blend(Band pass, float weight, Band mean) {
        Merge[] rules = new Merge[pass.stride()];
        Arrays.fill(rules, Merge.MEAN);
        pass.layout().spans().forEach(span -> Arrays.fill(rules, span.offset(), span.end(), span.merge()));
        float[] sums = mean.values();
        for (int i = 0; i < sums.length; i++) {
            float value = pass.values()[i];
            sums[i] = switch (rules[i % rules.length]) {
                case COUNT -> sums[i] + value;
                case CENTRAL -> value;
                default -> sums[i] + weight * (value - sums[i]);
            };
        }
    }

    private Picture develop(List<Band> radiance, List<Snapshot> passes, Picture.Quality quality) {
        Size size = passes.get(0).size();
        List<FilmLayout> layouts = new ArrayList<>();
        List<RowSource> sources = new ArrayList<>();
        for (int i = 0; i < shots.size(); i++) {
            Renderer renderer = shots.get(i).renderer;
            Snapshot pass = passes.get(i);
            Band band = renderer == null || shots.get(i).denoising == null
                    ? radiance.get(i)
                    : renderer.denoiseWhole(pass, eyes, radiance.get(i));
            layouts.add(band.layout());
            sources.add(Glare.of(
                    RowSource.of(band), pass.camera().lens(), size, pass.film().glare(), eyes.size()));
        }
        Camera camera = frame.leading().snapshot().camera();
        return Picture.of(
                frame.composite(layouts, eyes, size, true, painter).of(sources),
                size,
                eyes,
                camera.lens(),
                camera.tilt(),
                quality,
                current);
    }
}
