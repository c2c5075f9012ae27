package org.domeray.film.develop;

import org.domeray.color.TransferTable;
import org.domeray.film.Band;
import org.domeray.film.RowSource;
import org.domeray.image.write.ScanlineSource;
import org.domeray.math.IntHash;
import org.domeray.scene.film.FilmLayout;

/** The last stage of a display image: the transfer curve, and then integers, which at 8 bits are dithered. */
final class Quantizer implements ScanlineSource {
    private final RowSource source;
    private final FilmOutput output;
    private final TransferTable transfer;

    Quantizer(RowSource source, FilmOutput output) {
        this.source = source;
        this.output = output;
        this.transfer = TransferTable.of(output.film().transfer());
    }

    @Override
    public void read(int firstRow, int rows, byte[] into) {
        source.pull(firstRow, rows, band -> {
            for (int row = firstRow, at = 0; row < firstRow + rows; row++) {
                at = quantize(band, row, into, at);
            }
        });
    }

    /** The dither follows the eye and the row within it, so an eye is the same alone and in an over/under frame. */
    private int quantize(Band band, int row, byte[] into, int start) {
        int eyeHeight = output.size().height();
        int seed = IntHash.hash(
                IntHash.hash(output.seed(), output.eyes().get(row / eyeHeight).side()), row % eyeHeight);
        boolean alpha = output.film().alpha();
        boolean wide = output.bitDepth() == 16;
        float[] values = band.values();
        int stride = band.stride();
        int at = start;
        for (int x = 0, from = band.rowStart(row); x < band.width(); x++, from += stride) {
            // Less than one level is added before rounding down, so the mean is true, and black and white stay pure.
            float dither = wide ? 0.5f : ((IntHash.mix(seed + x) >>> 22) + 0.5f) / 1024;
            for (int channel = 0; channel < 3; channel++) {
                at = put(transfer.encode(values[from + channel]), dither, wide, into, at);
            }
            if (alpha) {
                at = put(values[from + FilmLayout.ALPHA], 0.5f, wide, into, at);
            }
        }
        return at;
    }

    private static int put(float value, float dither, boolean wide, byte[] into, int at) {
        int level = (int) (value * (wide ? 65535 : 255) + dither);
        if (wide) {
            into[at] = (byte) (level >> 8);
            into[at + 1] = (byte) level;
            return at + 2;
        }
        into[at] = (byte) level;
        return at + 1;
    }
}
