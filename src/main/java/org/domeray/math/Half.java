package org.domeray.math;

/** IEEE 754 half-precision numbers, which Java 17 lacks. */
public final class Half {
    public static final float LARGEST = 65504;

    private Half() {}

    public static float toFloat(short half) {
        int magnitude = half & 0x7fff;
        float value = magnitude >= 0x7c00
                ? Float.intBitsToFloat(magnitude << 13 | 0x7f800000)
                : Float.intBitsToFloat(magnitude << 13) * 0x1p112f;
        return half < 0 ? -value : value;
    }

    /** Rounds to the nearest, ties to even. What is too large becomes the largest half, not infinity. */
    public static short fromFloat(float value) {
        int sign = Float.floatToRawIntBits(value) >>> 16 & 0x8000;
        float magnitude = Math.min(Math.abs(value), LARGEST);
        if (magnitude < 0x1p-14f) {
            return (short) (sign | (int) Math.rint(magnitude * 0x1p24f));
        }
        int bits = Float.floatToRawIntBits(magnitude * 0x1p-112f);
        return (short) (sign | (bits + 0xfff + (bits >> 13 & 1)) >> 13);
    }
}
