package org.domeray.pack;

/**
 * How a scene is laid out and traced on one kind of device.
 *
 * @param batch the paths of a pixel that one work item advances together
 * @param leafLanes the primitives in a leaf: 4 or 8
 * @param lead the words from an array's start to a cache line's. A CPU reads Java's arrays in place, and a large one
 *     starts 16 bytes into a page
 * @param portable whether to leave out the x86 short cuts
 */
public record Target(int batch, int leafLanes, int lead, boolean portable) {
    /** Samples are summed in rounds of this many, and a launch holds whole rounds. */
    public static final int ROUND = 32;

    /** The side of the squares of pixels in which work items are ordered. */
    public static final int BLOCK = 8;

    public static final Target CPU = new Target(ROUND, Integer.getInteger("lanes", 4), 12, false);
    public static final Target GPU = new Target(1, 4, 0, true);
}
