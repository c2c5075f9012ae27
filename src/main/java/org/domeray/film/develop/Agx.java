package org.domeray.film.develop;

/**
 * The AgX view transform, after Troy Sobotka and Eary Chow. The primaries are moved inward, so that bright colours fade to white. Each
 * channel then follows a sigmoid in stops, and the primaries move out again. The matrices are fitted to Blender 4.3's own table.
 */
final class Agx {
    private static final float[][] INSET = {{0.576f, 0.33f, 0.094f}, {0.12f, 0.759f, 0.121f}, {0.092f, 0.187f, 0.721f}};
    private static final float[][] OUTSET = {
        {1.806f, -0.66f, -0.146f}, {-0.222f, 1.275f, -0.053f}, {-0.175f, -0.266f, 1.441f}
    };

    private static final double GREY = 0.18;
    private static final double STOPS_BELOW = 10;
    private static final double STOPS_ABOVE = 6.5;
    private static final double GAMMA = 2.4;
    private static final double SLOPE = 2.4;
    private static final double POWER = 1.5;

    /** The curve's table is indexed by a float's leading bits, with 64 entries for each stop. */
    private static final int SHIFT = 17;

    private static final float DARKEST = 0x1p-13f;
    private static final float BRIGHTEST = 32;
    private static final int FIRST = Float.floatToRawIntBits(DARKEST);
    private static final float[] CURVE = new float[((Float.floatToRawIntBits(BRIGHTEST) - FIRST) >> SHIFT) + 2];

    static {
        for (int i = 0; i < CURVE.length; i++) {
            CURVE[i] = (float) sigmoid(Float.intBitsToFloat(FIRST + (i << SHIFT)));
        }
    }

    private Agx() {}

    private static double sigmoid(double light) {
        double stops = Math.max(-STOPS_BELOW, Math.min(STOPS_ABOVE, StrictMath.log(light / GREY) / StrictMath.log(2)));
        double pivot = StrictMath.pow(GREY, 1 / GAMMA);
        double line = SLOPE * Math.abs(stops) / (STOPS_BELOW + STOPS_ABOVE);
        double end = SLOPE * (stops < 0 ? STOPS_BELOW : STOPS_ABOVE) / (STOPS_BELOW + STOPS_ABOVE);
        // The bend that makes the line end at 0 or 1.
        double bend = StrictMath.pow(end / (stops < 0 ? pivot : 1 - pivot), POWER) - 1;
        double rise = line / StrictMath.pow(1 + bend * StrictMath.pow(line / end, POWER), 1 / POWER);
        return StrictMath.pow(Math.max(0, pivot + Math.copySign(rise, stops)), GAMMA);
    }

    /** Maps the three values from {@code at} on, after a gain. */
    static void apply(float[] values, int at, float gain) {
        float red = gain * values[at];
        float green = gain * values[at + 1];
        float blue = gain * values[at + 2];
        float first = curve(dot(INSET[0], red, green, blue));
        float second = curve(dot(INSET[1], red, green, blue));
        float third = curve(dot(INSET[2], red, green, blue));
        for (int channel = 0; channel < 3; channel++) {
            values[at + channel] = Math.max(0, dot(OUTSET[channel], first, second, third));
        }
    }

    private static float dot(float[] row, float x, float y, float z) {
        return row[0] * x + row[1] * y + row[2] * z;
    }

    private static float curve(float light) {
        int bits = Float.floatToRawIntBits(light > DARKEST ? Math.min(light, BRIGHTEST) : DARKEST) - FIRST;
        float below = CURVE[bits >> SHIFT];
        return below + (CURVE[(bits >> SHIFT) + 1] - below) * (bits & ((1 << SHIFT) - 1)) / (1 << SHIFT);
    }
}
