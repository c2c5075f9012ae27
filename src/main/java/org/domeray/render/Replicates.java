package org.domeray.render;

import org.domeray.image.Band;
import org.domeray.scene.FilmChannel;

/**
 * Estimates each pixel's variance from independently scrambled parts of its samples. The samples of one Sobol sequence
 * are not independent, so their own spread would overstate the error.
 */
final class Replicates {
    private static final int MOST = 16;

    /** Parts are not made smaller than this while there are at least four, as each stratifies only itself. */
    private static final int USEFUL_SAMPLES = 8;

    private final float[] part;
    private final int stride;

    Replicates(int floats, int stride) {
        this.part = new float[floats];
        this.stride = stride;
    }

    static int count(int samples) {
        return Math.min(samples, Math.min(MOST, Math.max(4, samples / USEFUL_SAMPLES)));
    }

    boolean fits(Band band) {
        return part.length == band.values().length && stride == band.stride();
    }

    /** Where the next part is traced into. */
    float[] part() {
        return part;
    }

    /** Adds the part, of {@code samples}, to the running means of {@code before} samples (West 1979). */
    void add(float[] film, int pixels, int before, int samples) {
        if (before == 0) {
            System.arraycopy(part, 0, film, 0, pixels * stride);
            return;
        }
        float share = samples / (float) (before + samples);
        int variance = FilmChannel.VARIANCE_RED.ordinal();
        for (int at = 0; at < pixels * stride; at += stride) {
            for (int channel = 0; channel < stride; channel++) {
                float change = part[at + channel] - film[at + channel];
                if (channel == FilmChannel.DEPTH.ordinal()) {
                    film[at + channel] = Math.min(film[at + channel], part[at + channel]);
                } else if (channel == FilmChannel.SAMPLES.ordinal()) {
                    film[at + channel] += part[at + channel];
                } else if (channel < variance || channel > FilmChannel.VARIANCE_BLUE.ordinal()) {
                    film[at + channel] += share * change;
                }
                if (channel < 3) {
                    film[at + variance + channel] += before * share * change * change;
                }
            }
        }
    }

    /** Turns the sums of squares into the variance of the mean. */
    void finish(float[] film, int pixels, int samples) {
        float scale = 1f / samples / Math.max(1, count(samples) - 1);
        for (int at = FilmChannel.VARIANCE_RED.ordinal(); at < pixels * stride; at += stride) {
            for (int channel = 0; channel < 3; channel++) {
                film[at + channel] *= scale;
            }
        }
    }
}
