package org.domeray.scene;

import org.domeray.math.IntHash;
import org.domeray.math.Size;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;
import org.domeray.scene.film.Sampling;
import org.domeray.scene.lod.Attention;
import org.domeray.scene.sky.Sky;
import org.jspecify.annotations.Nullable;

/** Everything that decides the pixels of one frame, but for the choice of eyes. */
public record Snapshot(
        int frame,
        Size size,
        Sampling sampling,
        Film film,
        Camera camera,
        Sky sky,
        Contents contents,
        Motion motion,
        @Nullable LodState lodState) {
    public @Nullable Attention attention() {
        return lodState == null ? null : lodState.lodSettings().attention();
    }
    /** What the kernel traces for each pixel. A file takes from it the layers that its film names. */
    public FilmLayout filmLayout() {
        return new FilmLayout(film.layers());
    }

    /** What the frame's samples and dither start from. */
    public int frameSeed() {
        return IntHash.hash(IntHash.hash((int) sampling.seed(), (int) (sampling.seed() >> 32)), frame);
    }

    /** The same view, taken in another way. */
    public Snapshot with(Size otherSize, Sampling otherSampling, Film otherFilm) {
        return new Snapshot(frame, otherSize, otherSampling, otherFilm, camera, sky, contents, motion, lodState);
    }
}
