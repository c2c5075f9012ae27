package org.domeray.preview;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.domeray.color.Transfer;
import org.domeray.error.Failures;
import org.domeray.film.Band;
import org.domeray.image.ImageFormat;
import org.domeray.image.write.ImageSpec;
import org.domeray.load.SceneLoader;
import org.domeray.math.Size;
import org.domeray.render.Renderer;
import org.domeray.render.Tracing;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Projection;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;
import org.domeray.scene.film.Sampling;
import org.jspecify.annotations.Nullable;

/** Renders a scene in passes, and shows their mean. */
public final class SceneFeed extends Feed {
    private static final int LONGEST_PASS = 16;
    private static final int FIRST_SHRINK = 4;

    private final Path file;
    private final Supplier<SceneLoader.Loaded> loader;
    private final Renderer renderer;
    private final int widest;
    private @Nullable Scene scene;

    /** It closes the renderer. A wider picture is shrunk to {@code widest}. */
    public SceneFeed(Path file, Supplier<SceneLoader.Loaded> loader, Renderer renderer, int widest) {
        super(String.valueOf(file.getFileName()));
        this.file = file;
        this.loader = loader;
        this.renderer = renderer;
        this.widest = widest;
    }

    @Override
    Reel open() {
        watch(file);
        SceneLoader.Loaded loaded = loader.get();
        loaded.inputs().forEach(this::watch);
        scene = loaded.scene();
        renderer.expect(scene);
        return new Reel(scene.frames(), scene.fps(), loaded.warnings());
    }

    @Override
    void show(int number) {
        Snapshot snapshot = requireNonNull(scene).snapshot(number);
        List<Eye> eyes = scene.eyes().files().stream().flatMap(List::stream).toList();
        int width = Math.min(widest, snapshot.size().width());
        if (refine(snapshot, eyes, width / FIRST_SHRINK, 1)) {
            refine(snapshot, eyes, width, snapshot.sampling().samples());
        }
    }

    /** False if it was cut short. */
    private boolean refine(Snapshot whole, List<Eye> eyes, int about, int samples) {
        int width = Math.max(
                1, whole.camera().lens().projection() == Projection.CUBEMAP ? Math.max(3, about / 3 * 3) : about);
        Size size = new Size(width, Math.max(1, (int)
                Math.round((double) width * whole.size().height() / whole.size().width())));
        Film film = new Film(
                whole.film().exposure(),
                whole.film().tone(),
                Transfer.SRGB,
                false,
                Set.of(),
                whole.film().guides());
        Sampling given = whole.sampling();
        int height = size.height() * eyes.size();
        Band mean = new Band(0, height, width, FilmLayout.RGBA, new float[STRIDE * width * height]);
        for (int done = 0; done < samples; ) {
            int more = Math.min(Math.min(Math.max(done, 1), LONGEST_PASS), samples - done);
            Sampling pass = new Sampling(
                    more,
                    given.bounces(),
                    given.seed() + done,
                    given.filter(),
                    0,
                    given.clamp(),
                    given.mipmaps(),
                    given.bySolidAngle());
            done += more;
            float share = (float) more / done;
            Tracing tracing =
                    renderer.start(whole.with(size, pass, film), eyes, band -> blend(band, share, mean), part -> {});
            while (!tracing.done().isDone()) {
                if (isOutdated()) {
                    tracing.cancel();
                    return false;
                }
                pause();
            }
            Failures.await(tracing.done());
            publish(
                    mean,
                    new ImageSpec(ImageFormat.PNG, 8, size, eyes, film, 0, List.of()),
                    whole.camera(),
                    done,
                    given.samples());
        }
        return true;
    }

    private static CompletableFuture<?> blend(Band band, float share, Band mean) {
        int first = mean.rowStart(band.firstRow());
        for (int i = 0; i < band.rows() * band.width() * STRIDE; i++) {
            mean.values()[first + i] +=
                    share * (band.values()[i / STRIDE * band.stride() + i % STRIDE] - mean.values()[first + i]);
        }
        return CompletableFuture.completedFuture(true);
    }

    @Override
    public void close() {
        super.close();
        renderer.close();
    }
}
