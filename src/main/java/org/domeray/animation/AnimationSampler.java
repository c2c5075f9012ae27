package org.domeray.animation;

import java.util.Arrays;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;

/** Keyframes, interpolated as in glTF. It holds its first and last values. */
public final class AnimationSampler {
    /** glTF's names. A cubic spline stores a tangent before and after each value. */
    public enum Interpolation {
        LINEAR,
        STEP,
        CUBICSPLINE
    }

    private final double[] times;
    private final double[] values;
    private final Interpolation interpolation;
    private final boolean rotation;
    private final int width;

    /** The times must not fall. The values of a rotation are quaternions. */
    public AnimationSampler(double[] times, double[] values, Interpolation interpolation, boolean rotation) {
        this.times = times;
        this.values = values;
        this.interpolation = interpolation;
        this.rotation = rotation;
        this.width = values.length / times.length / (interpolation == Interpolation.CUBICSPLINE ? 3 : 1);
    }

    public double start() {
        return times[0];
    }

    public double end() {
        return times[times.length - 1];
    }

    public double[] at(double time) {
        // Files hold their times as floats, so a step may lie a rounding after its frame.
        double sought = interpolation == Interpolation.STEP ? time + Keyframes.STEP_SLACK + time * 0x1p-23 : time + 0.0;
        int found = Arrays.binarySearch(times, sought);
        int key = found >= 0 ? found : -found - 2;
        if (key < 0 || key == times.length - 1 || found >= 0 || interpolation == Interpolation.STEP) {
            return element(Math.max(key, 0), 0);
        }
        double span = times[key + 1] - times[key];
        double s = (time - times[key]) / span;
        double[] from = element(key, 0);
        double[] to = element(key + 1, 0);
        double[] value = new double[width];
        if (interpolation == Interpolation.CUBICSPLINE) {
            double[] outTangent = element(key, 1);
            double[] inTangent = element(key + 1, -1);
            Arrays.setAll(
                    value,
                    i -> from[i]
                            + (to[i] - from[i]) * s * s * (3 - 2 * s)
                            + span * s * (1 - s) * (outTangent[i] * (1 - s) - inTangent[i] * s));
        } else if (rotation) {
            return numbers(quaternion(from).slerp(quaternion(to), s));
        } else {
            Arrays.setAll(value, i -> from[i] + (to[i] - from[i]) * s);
        }
        return value;
    }

    /** Normalised. Four zeros count as no rotation. */
    public static Quaterniond quaternion(double[] xyzw) {
        Quaterniond q = new Quaterniond(xyzw[0], xyzw[1], xyzw[2], xyzw[3]);
        return q.lengthSquared() > 0 ? q.normalize() : q.identity();
    }

    public static double[] numbers(Quaterniondc q) {
        return new double[] {q.x(), q.y(), q.z(), q.w()};
    }

    /** A key's value, or with a side of -1 or 1 its tangents. */
    private double[] element(int key, int side) {
        int at = width * (interpolation == Interpolation.CUBICSPLINE ? 3 * key + 1 + side : key);
        return Arrays.copyOfRange(values, at, at + width);
    }
}
