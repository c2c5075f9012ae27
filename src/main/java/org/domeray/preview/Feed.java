package org.domeray.preview;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.domeray.animation.FrameList;
import org.domeray.scene.show.Shot;
import org.jspecify.annotations.Nullable;

/** Where the page's pictures come from. One thread calls it. */
public interface Feed extends AutoCloseable {
    /** The state of the page's switch. Frames from the disk have none. */
    enum Denoise {
        NONE,
        OFF,
        ON
    }

    /**
     * What can be shown.
     *
     * @param frames in rising order
     * @param start the one to show first
     * @param still why there is only one; otherwise empty
     */
    record Sequence(
            FrameList frames,
            int start,
            double fps,
            List<Shot> shots,
            @Nullable Path audio,
            String still,
            Denoise denoise) {
        static final Sequence UNREAD = new Sequence(new FrameList(List.of()), 1, 30, List.of(), null, "", Denoise.NONE);

        static FrameList sorted(FrameList frames) {
            return new FrameList(frames.numbers().stream().sorted().toList());
        }
    }

    /** Makes pictures of one frame, each better than the last. */
    interface Refinement {
        /** Empty if it was given up. A draft is quick, for playing. */
        Optional<Picture> next(boolean draft, BooleanSupplier unwanted);
    }

    String name();

    /** Reads the files again. */
    Sequence open();

    /** Whether they have changed since then. */
    boolean hasChanged();

    /** Any thread may ask. */
    List<String> warnings();

    /** Any thread may ask. */
    default Marks marks() {
        return Marks.NONE;
    }

    /** Whether its pictures are cheap enough to make before they are asked for. */
    default boolean readsAhead() {
        return false;
    }

    Refinement begin(int frame, boolean denoised);

    @Override
    void close();
}
