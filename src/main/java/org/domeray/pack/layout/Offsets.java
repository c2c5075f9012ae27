package org.domeray.pack.layout;

/** In a record that host and kernel share, an int that locates something is a word offset into a buffer. */
public final class Offsets {
    public static final int NONE = -1;

    /**
     * Marks an offset into the geometry or the attributes as one into the frame's buffer, where deformed meshes lie.
     */
    public static final int IN_FRAME = 1 << 30;

    private Offsets() {}
}
