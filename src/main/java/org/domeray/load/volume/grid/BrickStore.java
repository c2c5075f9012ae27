package org.domeray.load.volume.grid;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The bricks of a grid that is being built. Their words lie in large pages, which the collector need not copy. */
final class BrickStore {
    static final int BRICK_WORDS = ((Layer.SIDE + 1) * (Layer.SIDE + 1) * (Layer.SIDE + 1) + 1) / 2;

    /** With their index, they fit in one array. */
    private static final int MAX_STORED = 1_400_000;

    /** Just under 16 MiB, which is a whole number of the collector's regions. */
    private static final int PAGE_BRICKS = 11_480;

    /** Its place counts bricks. If it is uniform, it has no words. */
    record Brick(int x, int y, int z, float low, float high) {
        boolean hasWords() {
            return low < high;
        }
    }

    private final List<Brick> bricks = new ArrayList<>();
    private final List<int[]> pages = new ArrayList<>();
    private int stored;

    void add(Brick brick, int[] words, int offset) throws IOException {
        bricks.add(brick);
        if (!brick.hasWords()) {
            return;
        }
        if (stored == MAX_STORED) {
            throw GridBuilder.tooLarge(
                    (long) MAX_STORED * Layer.VOXELS / 1_000_000 + " million voxels in its occupied bricks");
        }
        int page = stored / PAGE_BRICKS;
        int at = stored++ % PAGE_BRICKS * BRICK_WORDS;
        if (page == pages.size()) {
            pages.add(new int[(page == 0 ? 1 : PAGE_BRICKS) * BRICK_WORDS]);
        } else if (at == pages.get(page).length) {
            pages.set(page, Arrays.copyOf(pages.get(page), Math.min(4 * at, PAGE_BRICKS * BRICK_WORDS)));
        }
        System.arraycopy(words, offset, pages.get(page), at, BRICK_WORDS);
    }

    List<Brick> bricks() {
        return bricks;
    }

    int words() {
        return stored * BRICK_WORDS;
    }

    /** In the order of their bricks. */
    void copyTo(int[] words, int offset) {
        for (int page = 0; page < pages.size(); page++) {
            int before = page * PAGE_BRICKS * BRICK_WORDS;
            System.arraycopy(
                    pages.get(page), 0, words, offset + before, Math.min(pages.get(page).length, words() - before));
        }
    }
}
