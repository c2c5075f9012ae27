package org.domeray.render.denoise;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.domeray.error.Failures;
import org.domeray.film.Band;
import org.domeray.film.RowSource;
import org.domeray.film.denoise.DenoisedRows;
import org.domeray.film.denoise.StoredFrame;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.scene.Ids;
import org.domeray.scene.Motion;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.camera.Projection;
import org.domeray.scene.film.DenoisePass;
import org.domeray.scene.film.Denoising;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;

/** Checks a device's build of the denoiser on a made-up stereo picture whose answer is known: a texture under even light, with noise. */
public final class DenoiserCheck {
    /** Of the error that is left, as a part of the noise. A right build leaves about a third of this. */
    public static final double TOLERANCE = 0.15;

    private static final Size SIZE = new Size(48, 40);
    private static final List<Eye> EYES = List.of(Eye.LEFT, Eye.RIGHT);
    private static final float NOISE = 0.3f;

    private DenoiserCheck() {}

    /** The RMS error over that of the noisy picture. The camera of {@code like} decides which build it is. */
    public static double errorOf(TileDenoiser denoiser, Snapshot like) {
        Camera given = like.camera();
        Camera camera = new Camera(
                Vec3.ZERO,
                given.forward(),
                given.up(),
                Lens.of(Projection.PERSPECTIVE, 30),
                0,
                new Camera.Stereo(
                        0, Double.POSITIVE_INFINITY, 0, 90, given.stereo().maps()),
                null,
                0);
        Snapshot snapshot = new Snapshot(
                1,
                SIZE,
                like.sampling().pass(1, 0, new Denoising(0, Denoising.Filter.BUILTIN)),
                Film.DEFAULT,
                camera,
                like.sky(),
                like.contents(),
                Motion.NONE,
                null,
                List.of(),
                Ids.NONE,
                false);
        StoredFrame frame = new StoredFrame(SIZE, snapshot.filmLayout(), EYES, EYES);
        try {
            Failures.await(frame.store(RowSource.of(noisy(snapshot.filmLayout()))));
            DenoiseTask task = DenoiseTask.of(snapshot, Eye.LEFT, (offset, eye) -> frame.view(eye));
            task.tiles().forEach(tile -> denoiser.denoise(task, tile));
            float[] found = new DenoisedRows(
                            List.of(task.own()), SIZE, Set.of(), CompletableFuture.completedFuture(true))
                    .whole(SIZE, FilmLayout.RGBA)
                    .values();
            return Math.sqrt(IntStream.range(0, 3 * SIZE.width() * SIZE.height())
                            .mapToDouble(
                                    i -> found[FilmLayout.RGBA_FLOATS * (i / 3) + i % 3] / albedo(i / 3, i % 3) - 1)
                            .map(error -> error * error)
                            .average()
                            .orElseThrow())
                    / NOISE;
        } finally {
            frame.release();
        }
    }

    private static float albedo(int pixel, int channel) {
        return 0.2f + 0.15f * ((pixel % SIZE.width() / 5 + pixel / SIZE.width() / 3 + channel) % 4);
    }

    private static Band noisy(FilmLayout layout) {
        Band band = Band.blank(SIZE.stacked(EYES.size()), layout);
        Random random = new Random(1);
        float[] film = band.values();
        for (int pixel = 0; pixel < band.rows() * band.width(); pixel++) {
            int at = pixel * layout.stride();
            float light = Math.max(0, 1 + NOISE * (float) random.nextGaussian());
            float brightness = 0;
            for (int channel = 0; channel < 3; channel++) {
                float albedo = albedo(pixel % (SIZE.width() * SIZE.height()), channel);
                film[at + layout.span(DenoisePass.DIFFUSE).offset() + channel] = albedo * light;
                film[at + layout.span(DenoisePass.DIFFUSE_ALBEDO).offset() + channel] = albedo;
                brightness += albedo / 3;
            }
            film[at + FilmLayout.ALPHA] = 1;
            film[at + layout.span(DenoisePass.NORMAL).offset()] = brightness;
            film[at + layout.span(DenoisePass.MOMENTS).offset()] = brightness * brightness * NOISE * NOISE;
            film[at + layout.span(DenoisePass.SAMPLES).offset()] = 1;
            film[at + layout.span(DenoisePass.DISTANCE).offset()] = 1;
        }
        return band;
    }
}
