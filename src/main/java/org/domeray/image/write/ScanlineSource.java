package org.domeray.image.write;

/** The bytes of a file's scan lines before compression, which its writer pulls a strip at a time. */
@FunctionalInterface
public interface ScanlineSource {
    /** The rows of each strip but the last. It is that of OpenEXR's ZIP blocks. */
    int STRIP_ROWS = 16;

    /**
     * Waits for one strip, and puts it at the start of an array. Several threads call this at once, from the top down.
     *
     * <p>A display image has each pixel's channels side by side, big-endian. An EXR has each row's channels one after the
     * other, little-endian.
     */
    void read(int firstRow, int rows, byte[] into);
}
