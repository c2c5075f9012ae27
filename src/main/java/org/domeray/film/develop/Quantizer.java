package org.domeray.film.develop;

import org.domeray.image.write.ImageSpec;
import org.domeray.color.TransferTable;
import org.domeray.film.Band;
import org.domeray.math.IntHash;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;

/** Turns radiance into the integers of a display image: exposure, tone curve, transfer, and dither at 8 bits. */
public final class Quantizer {
    /** Keeps middle grey, 0.18, where it is under the filmic curve. */
    private static final float FILMIC_GAIN = 0.7231f;

    private final ImageSpec spec;
    private final TransferTable transfer;
    private final float gain;
    private final boolean filmic;

    public Quantizer(ImageSpec spec) {
        this.spec = spec;
        this.transfer = TransferTable.of(spec.film().transfer());
        this.filmic = spec.film().tone() == Film.ToneCurve.FILMIC;
        this.gain = (float) StrictMath.pow(2, spec.film().exposure()) * (filmic ? FILMIC_GAIN : 1);
    }

    /** Writes a row of the frame as RGB, or RGB and unassociated alpha, with the high byte of 16 bits first. */
    public void develop(Band band, int row, byte[] into, int start) {
        int eyeHeight = spec.size().height();
        int seed = IntHash.hash(
                IntHash.hash(spec.seed(), spec.eyes().get(row / eyeHeight).side()), row % eyeHeight);
        boolean alpha = spec.film().alpha();
        boolean deep = spec.bitDepth() == 16;
        float[] values = band.values();
        int from = band.rowStart(row);
        int at = start;
        for (int x = 0; x < band.width(); x++, from += band.stride()) {
            float coverage = alpha ? values[from + FilmLayout.ALPHA] : 1;
            float scale = alpha && coverage > 0 ? gain / coverage : gain;
            // Less than one level is added before rounding down, so the mean is true, and black and white stay pure.
            float dither = deep ? 0.5f : ((IntHash.mix(seed + x) >>> 22) + 0.5f) / 1024;
            for (int channel = 0; channel < 3; channel++) {
                at = put(transfer.encode(tone(values[from + channel] * scale)), dither, deep, into, at);
            }
            if (alpha) {
                at = put(coverage, 0.5f, deep, into, at);
            }
        }
    }

    /** The filmic curve is Narkowicz's fit to the ACES one. */
    private float tone(float x) {
        if (!filmic) {
            return x;
        }
        return x > 16 ? 1 : x * (2.51f * x + 0.03f) / (x * (2.43f * x + 0.59f) + 0.14f);
    }

    private static int put(float value, float dither, boolean deep, byte[] into, int at) {
        int level = (int) (value * (deep ? 65535 : 255) + dither);
        if (deep) {
            into[at] = (byte) (level >> 8);
            into[at + 1] = (byte) level;
            return at + 2;
        }
        into[at] = (byte) level;
        return at + 1;
    }
}
