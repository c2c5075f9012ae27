package org.domeray.pack.layout;

import org.domeray.pack.bvh.Traversal;

/**
 * How a scene is laid out and traced on one kind of device.
 *
 * @param batch the paths of a pixel that one work item advances together: 1 or {@link #ROUND}
 * @param inPlace whether the device reads Java's arrays where they lie, which is not aligned for vectors
 * @param portable whether to leave out the x86 intrinsics
 */
public record KernelTarget(Traversal traversal, int batch, boolean inPlace, boolean portable) {
    /** Samples are summed in rounds of this many, and a launch holds whole rounds. */
    public static final int ROUND = 32;

    /** The side of the squares of pixels in which work items are ordered. */
    public static final int TILE = 8;

    /** The tiles that stay side by side when a band's tiles are interleaved, for the sake of the caches. */
    public static final int RUN = 16;

    /** The pixels of a tile's row that one work item traces together, so that a CPU's queues of rays stay full. */
    public int pixels() {
        return batch > 1 ? TILE : 1;
    }

    /** The words from an array's start to the next cache line's. A large Java array starts 16 bytes into a page. */
    public int cacheLineOffset() {
        return inPlace ? 12 : 0;
    }
}
