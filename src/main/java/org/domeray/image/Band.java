package org.domeray.image;

/**
 * Whole rows of a frame, as the floats of {@link FilmChannel} for each pixel.
 *
 * @param stride floats for each pixel
 */
public record Band(int firstRow, int rows, int width, int stride, float[] values) {
    /** Bands start at multiples of this many rows. */
    public static final int ALIGNMENT = 16;

    /** The index of the first float of a row of the frame. */
    public int rowStart(int row) {
        return (row - firstRow) * width * stride;
    }
}
