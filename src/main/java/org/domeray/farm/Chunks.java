package org.domeray.farm;

import java.util.List;
import java.util.stream.IntStream;
import org.domeray.animation.FrameList;

/** Cuts frames into the tasks of one array. */
public final class Chunks {
    private Chunks() {}

    /** Runs of {@code size} frames, or of more if there would otherwise be too many. */
    public static List<FrameList> of(List<Integer> frames, int size, int mostTasks) {
        int each = Math.max(size, (frames.size() + mostTasks - 1) / mostTasks);
        return IntStream.range(0, (int) ((frames.size() + each - 1L) / each))
                .mapToObj(i -> new FrameList(frames.subList(i * each, Math.min(frames.size(), (i + 1) * each))))
                .toList();
    }
}
