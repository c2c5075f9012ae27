package org.domeray.bvh;

/**
 * Boxes as six ints that sort as their floats do. The integer minimum is a single instruction, whereas the JVM's
 * floating-point one must care for NaN and negative zero.
 */
final class Bounds {
    private Bounds() {}

    static int fromFloat(float value) {
        return flip(Float.floatToRawIntBits(value));
    }

    static float toFloat(int ordered) {
        return Float.intBitsToFloat(flip(ordered));
    }

    private static int flip(int bits) {
        return bits ^ (bits >> 31 >>> 1);
    }

    static void clear(int[] box, int at) {
        box[at] = Integer.MAX_VALUE;
        box[at + 1] = Integer.MAX_VALUE;
        box[at + 2] = Integer.MAX_VALUE;
        box[at + 3] = Integer.MIN_VALUE;
        box[at + 4] = Integer.MIN_VALUE;
        box[at + 5] = Integer.MIN_VALUE;
    }

    static void grow(int[] box, int at, int[] other, int from) {
        box[at] = Math.min(box[at], other[from]);
        box[at + 1] = Math.min(box[at + 1], other[from + 1]);
        box[at + 2] = Math.min(box[at + 2], other[from + 2]);
        box[at + 3] = Math.max(box[at + 3], other[from + 3]);
        box[at + 4] = Math.max(box[at + 4], other[from + 4]);
        box[at + 5] = Math.max(box[at + 5], other[from + 5]);
    }

    /** Half the surface, in doubles because a scene may span parsecs. */
    static double halfArea(double x, double y, double z) {
        return x * y + z * (x + y);
    }

    static double halfArea(int[] box, int at) {
        return halfArea(span(box[at], box[at + 3]), span(box[at + 1], box[at + 4]), span(box[at + 2], box[at + 5]));
    }

    static float span(int low, int high) {
        return toFloat(high) - toFloat(low);
    }

    /** Twice the centre along an axis. */
    static float doubledCentroid(int[] box, int at, int axis) {
        return toFloat(box[at + axis]) + toFloat(box[at + 3 + axis]);
    }
}
