package org.domeray.scene;

import java.util.Arrays;

/** One number through time. It holds its first and last values outside the keys, and never overshoots a key. */
public final class Keyframes {
    /** How the value travels from one key to the next. */
    public enum Interpolation {
        SMOOTH,
        LINEAR,
        STEP
    }

    /** Seconds within which a frame counts as on a step, whose time users write rounded: 0.0333333 for 1/30. */
    private static final double STEP_SLACK = 1e-6;

    private final double[] times;
    private final double[] values;
    private final Interpolation interpolation;

    /** The times are in seconds and strictly ascending. */
    public Keyframes(double[] times, double[] values, Interpolation interpolation) {
        this.times = times.clone();
        this.values = values.clone();
        this.interpolation = interpolation;
    }

    public double at(double time) {
        int found = Arrays.binarySearch(times, interpolation == Interpolation.STEP ? time + STEP_SLACK : time);
        int key = found >= 0 ? found : -found - 2;
        if (key < 0 || key == times.length - 1) {
            return values[Math.max(key, 0)];
        }
        double span = times[key + 1] - times[key];
        double s = (time - times[key]) / span;
        double rise = values[key + 1] - values[key];
        return values[key]
                + switch (interpolation) {
                    case STEP -> 0;
                    case LINEAR -> rise * s;
                    case SMOOTH ->
                        rise * s * s * (3 - 2 * s) + span * s * (1 - s) * (slope(key) * (1 - s) - slope(key + 1) * s);
                };
    }

    /** The weighted harmonic mean of Fritsch and Butland (1984), which keeps a cubic monotone; at rest at the ends. */
    private double slope(int key) {
        if (key == 0 || key == times.length - 1) {
            return 0;
        }
        double before = times[key] - times[key - 1];
        double after = times[key + 1] - times[key];
        double in = (values[key] - values[key - 1]) / before;
        double out = (values[key + 1] - values[key]) / after;
        return in * out <= 0 ? 0 : 3 * (before + after) / ((before + 2 * after) / in + (2 * before + after) / out);
    }
}
