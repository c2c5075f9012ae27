package org.domeray.scene;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.domeray.math.IntHash;
import org.domeray.math.Size;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.Denoising;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;
import org.domeray.scene.film.Sampling;
import org.domeray.scene.lod.Attention;
import org.domeray.scene.sky.Sky;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides the traced pixels of one frame, but for the choice of eyes.
 *
 * @param neighbours those within its {@link #reach}, in order
 * @param replicated whether a variance AOV is measured on independent replicates, which costs some stratification
 */
public record Snapshot(
        int frame,
        Size size,
        Sampling sampling,
        Film film,
        Camera camera,
        Sky sky,
        Contents contents,
        Motion motion,
        @Nullable LodState lodState,
        List<Neighbour> neighbours,
        Ids ids,
        boolean replicated) {
    /** The frames on each side to which surfaces are followed, for the denoiser or for motion vectors. */
    public int reach() {
        return reachOf(sampling, film);
    }

    /** Of the frames whose samples make up its picture: 0, and then those of the neighbours that the denoiser draws on. */
    public List<Integer> gatheredOffsets() {
        Denoising denoising = sampling.denoising();
        int frames = denoising == null ? 0 : denoising.frames();
        return Stream.concat(
                        Stream.of(0),
                        neighbours.stream().map(Neighbour::offset).filter(offset -> Math.abs(offset) <= frames))
                .toList();
    }

    static int reachOf(Sampling sampling, Film film) {
        Denoising denoising = sampling.denoising();
        return Math.max(
                denoising == null ? 0 : denoising.frames(), film.layers().contains(Aov.MOTION) ? 1 : 0);
    }

    public @Nullable Attention attention() {
        return lodState == null ? null : lodState.lodSettings().attention();
    }
    /** What the kernel traces for each pixel. A file takes from it the layers that its film names. */
    public FilmLayout filmLayout() {
        Set<Aov> traced = new HashSet<>(film.layers());
        if (!contents.annotations().isEmpty() || traced.contains(Aov.ANNOTATIONS)) {
            traced.addAll(List.of(Aov.ANNOTATIONS, Aov.DEPTH));
        }
        if (film.guides()) {
            traced.add(Aov.ANNOTATIONS);
        }
        return new FilmLayout(traced, sampling.denoising());
    }

    /** What the frame's samples and dither start from. */
    public int frameSeed() {
        return IntHash.hash(IntHash.hash((int) sampling.seed(), (int) (sampling.seed() >> 32)), frame);
    }

    /** The same view, taken in another way, which must not reach farther. */
    public Snapshot with(Size otherSize, Sampling otherSampling, Film otherFilm) {
        List<Neighbour> near = neighbours.stream()
                .filter(other -> Math.abs(other.offset()) <= reachOf(otherSampling, otherFilm))
                .toList();
        return new Snapshot(
                frame,
                otherSize,
                otherSampling,
                otherFilm,
                camera,
                sky,
                contents,
                motion,
                lodState,
                near,
                ids,
                replicated);
    }

    /** For a reference image: with replicates, if it has a variance AOV. */
    public Snapshot withReplicates() {
        return new Snapshot(
                frame,
                size,
                sampling,
                film,
                camera,
                sky,
                contents,
                motion,
                lodState,
                neighbours,
                ids,
                film.layers().contains(Aov.VARIANCE));
    }
}
