package org.domeray.render.denoise;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.domeray.film.denoise.StoredView;
import org.domeray.math.Rect;
import org.domeray.pack.camera.CameraPack;
import org.domeray.pack.camera.LensData;
import org.domeray.pack.denoise.SourceData;
import org.domeray.scene.Neighbour;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Denoising;

/**
 * One eye of one frame that is to be denoised. Its result goes into its own stored view.
 *
 * @param sources the other views that it draws on, in the order in which they are added
 */
public record DenoiseTask(Snapshot snapshot, Eye eye, StoredView own, List<Source> sources) {
    /** {@code offset} is 0 or that of one of the snapshot's neighbours. */
    public record Source(int offset, Eye eye, StoredView view) {}

    /** The traced views of a frame and its neighbours. */
    @FunctionalInterface
    public interface Views {
        StoredView of(int offset, Eye eye);
    }

    /** It draws on every eye of {@link Snapshot#gatheredOffsets each frame}. */
    public static DenoiseTask of(Snapshot snapshot, Eye eye, Views views) {
        List<Source> sources = snapshot.gatheredOffsets().stream()
                .flatMap(offset -> eyesWith(eye).stream()
                        .filter(other -> offset != 0 || other != eye)
                        .map(other -> new Source(offset, other, views.of(offset, other))))
                .toList();
        return new DenoiseTask(snapshot, eye, views.of(0, eye), sources);
    }

    /** An eye and its fellow, if it has one. */
    public static List<Eye> eyesWith(Eye eye) {
        return eye == Eye.CENTRE ? List.of(eye) : List.of(Eye.LEFT, Eye.RIGHT);
    }

    LensData lens() {
        return CameraPack.lensOf(snapshot.camera(), snapshot.size());
    }

    Denoising.Filter filter() {
        return requireNonNull(snapshot.sampling().denoising()).filter();
    }

    public List<Tile> tiles() {
        return Tile.of(lens(), filter());
    }

    boolean isBlurred() {
        Camera.DepthOfField lens = snapshot.camera().depthOfField();
        return snapshot.motion().segments() > 0 || (lens != null && lens.apertureRadius() > 0);
    }

    SourceData describe(Source source) {
        int neighbour =
                snapshot.neighbours().stream().map(Neighbour::offset).toList().indexOf(source.offset);
        return new SourceData(
                source.eye.side(), neighbour, Math.abs(source.offset), source.offset != 0 && own.moves(), Rect.EMPTY);
    }
}
