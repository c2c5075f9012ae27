package org.domeray.pack.denoise;

/**
 * A picture in a tile's scratch memory.
 *
 * @param floats of one pixel; a multiple of eight
 */
public record PlaneData(int offset, int width, int height, int floats) {
    public static final PlaneData NONE = new PlaneData(0, 0, 0, 0);
}
