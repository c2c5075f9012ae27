package org.domeray.color;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.domeray.reflect.Hashed;

/**
 * The curve between linear light and the values of a display image.
 *
 * @param gamma the exponent of the curve, or of the plain curve that is nearest to it
 */
@Hashed({"curve", "gamma"})
public record Transfer(Curve curve, double gamma) {
    /** The family of a curve. */
    @Hashed({"SRGB", "REC709", "GAMMA"})
    public enum Curve {
        SRGB,
        REC709,
        GAMMA
    }

    public static final Transfer SRGB = new Transfer(Curve.SRGB, 2.2);
    public static final Transfer REC709 = new Transfer(Curve.REC709, 1.96);

    private static final Map<List<?>, float[]> LEVELS = new ConcurrentHashMap<>();

    public static Transfer plain(double gamma) {
        return new Transfer(Curve.GAMMA, gamma);
    }

    public double encode(double linear) {
        return switch (curve) {
            case SRGB -> linear <= 0.0031308 ? 12.92 * linear : 1.055 * StrictMath.pow(linear, 1 / 2.4) - 0.055;
            case REC709 -> linear < 0.018 ? 4.5 * linear : 1.099 * StrictMath.pow(linear, 0.45) - 0.099;
            case GAMMA -> StrictMath.pow(linear, 1 / gamma);
        };
    }

    public double decode(double value) {
        return switch (curve) {
            case SRGB -> value <= 0.04045 ? value / 12.92 : StrictMath.pow((value + 0.055) / 1.055, 2.4);
            case REC709 -> value < 0.081 ? value / 4.5 : StrictMath.pow((value + 0.099) / 1.099, 1 / 0.45);
            case GAMMA -> StrictMath.pow(value, gamma);
        };
    }

    /** The linear light of each integer level up to the greatest. The array is shared. */
    public float[] decodedLevels(int top) {
        return LEVELS.computeIfAbsent(List.of(this, top), unused -> {
            float[] linear = new float[top + 1];
            for (int level = 1; level <= top; level++) {
                linear[level] = (float) decode((double) level / top);
            }
            return linear;
        });
    }

    /** Decodes sRGB quickly, by a table that holds every 8-bit value exactly. */
    public static float srgbToLinear(float value) {
        float place = Math.min(Math.max(value, 0), 1) * SrgbTable.STEPS;
        int below = (int) place;
        return SrgbTable.LINEAR[below] + (place - below) * (SrgbTable.LINEAR[below + 1] - SrgbTable.LINEAR[below]);
    }

    private static final class SrgbTable {
        static final int STEPS = 255 * 16;
        static final float[] LINEAR = new float[STEPS + 2];

        static {
            for (int i = 0; i < LINEAR.length; i++) {
                LINEAR[i] = (float) SRGB.decode((double) i / STEPS);
            }
        }
    }
}
