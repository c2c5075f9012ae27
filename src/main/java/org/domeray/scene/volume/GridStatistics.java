package org.domeray.scene.volume;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Of a grid's values as its file has them.
 *
 * @param least of the finite ones, as is {@code most}; both are 0 if there are none
 * @param count of the finite ones
 * @param sum of those above 0
 * @param noise the root mean square of those below 0
 * @param histogram an estimate of how many above 0 fall into each {@link #binOf bin}
 */
public record GridStatistics(double least, double most, long count, double sum, double noise, long[] histogram)
        implements Serializable {
    /** There are 32 bins to an octave. */
    private static final int BIN_SHIFT = 18;

    public static final int BINS = 1 << (31 - BIN_SHIFT);

    public static int binOf(float value) {
        return Float.floatToRawIntBits(value) >> BIN_SHIFT;
    }

    /** About how many values are above one that is not negative. */
    public long countAbove(double value) {
        return Arrays.stream(histogram, Math.min(binOf((float) value), BINS), BINS)
                .sum();
    }

    /** About the value that so many others are above. */
    public double valueBelow(double others) {
        long above = 0;
        int bin = BINS;
        while (bin > 0 && above <= others) {
            above += histogram[--bin];
        }
        return Float.intBitsToFloat(bin << BIN_SHIFT);
    }
}
