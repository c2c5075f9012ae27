package org.domeray.film;

import org.domeray.image.write.ScanlineSource;
import org.domeray.math.Size;
import org.domeray.scene.film.FilmLayout;

/** Whole rows of a picture, with each pixel's floats side by side. */
public record Band(int firstRow, int rows, int width, FilmLayout layout, float[] values) {
    /** Bands start at multiples of this many rows, so that no strip of a file lies in two. */
    public static final int ALIGNMENT = ScanlineSource.STRIP_ROWS;

    /** Of a whole picture, all 0. */
    public static Band blank(Size size, FilmLayout layout) {
        return new Band(
                0, size.height(), size.width(), layout, new float[size.width() * size.height() * layout.stride()]);
    }

    /** The floats of a pixel. */
    public int stride() {
        return layout.stride();
    }

    /** The index of the first float of a row of the picture. */
    public int rowStart(int row) {
        return (row - firstRow) * width * layout.stride();
    }
}
