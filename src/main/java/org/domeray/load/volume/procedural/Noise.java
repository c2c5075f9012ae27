package org.domeray.load.volume.procedural;

import org.domeray.math.IntHash;
import org.domeray.math.Vec3;

/** Gradient noise (Perlin 2002) and fractal sums of it, with a standard deviation of about 1. */
final class Noise {
    private static final int SIDE = 32;
    private static final float NORMAL = 5.2f;

    /** A unit gradient at each point of a lattice that repeats. */
    private final float[] gradients = new float[3 * SIDE * SIDE * SIDE];

    Noise(int seed) {
        for (int i = 0; i < SIDE * SIDE * SIDE; i++) {
            double height = 2 * IntHash.unit(seed, 2 * i) - 1;
            Vec3.fromSpherical(360 * IntHash.unit(seed, 2 * i + 1), Math.toDegrees(StrictMath.asin(height)))
                    .copyTo(gradients, i);
        }
    }

    /** Its features are about one unit wide. */
    float at(float x, float y, float z) {
        int i = (int) (x + 4096) - 4096;
        int j = (int) (y + 4096) - 4096;
        int k = (int) (z + 4096) - 4096;
        float u = x - i;
        float v = y - j;
        float w = z - k;
        float across = fade(u);
        float up = fade(v);
        float near = mix(row(i, j, k, u, v, w, across), row(i, j + 1, k, u, v - 1, w, across), up);
        float far = mix(row(i, j, k + 1, u, v, w - 1, across), row(i, j + 1, k + 1, u, v - 1, w - 1, across), up);
        return NORMAL * mix(near, far, fade(w));
    }

    private float row(int i, int j, int k, float u, float v, float w, float across) {
        int start = ((k & (SIDE - 1)) * SIDE + (j & (SIDE - 1))) * SIDE;
        int left = 3 * (start + (i & (SIDE - 1)));
        int right = 3 * (start + ((i + 1) & (SIDE - 1)));
        return mix(
                gradients[left] * u + gradients[left + 1] * v + gradients[left + 2] * w,
                gradients[right] * (u - 1) + gradients[right + 1] * v + gradients[right + 2] * w,
                across);
    }

    private static float fade(float t) {
        return t * t * t * (t * (6 * t - 15) + 10);
    }

    private static float mix(float from, float to, float t) {
        return from + (to - from) * t;
    }

    /**
     * Fractional Brownian motion, up to a frequency. The last octave fades in, so a finer grid only adds detail.
     *
     * @param billowy whether each octave is folded, which makes round lumps with creases between them
     */
    float fractal(float x, float y, float z, float highest, float gain, boolean billowy) {
        float sum = 0;
        float amplitude = 1;
        float a = x;
        float b = y;
        float c = z;
        for (float frequency = 1; frequency < highest; frequency *= 2) {
            float value = at(a, b, c);
            sum += amplitude
                    * Math.min(highest / frequency - 1, 1)
                    * (billowy ? 1.6f * (Math.abs(value) - 0.8f) : value);
            amplitude *= gain;
            // Twice a rotation, which hides the lattice.
            float turned = 1.6f * b + 1.2f * c + 7.3f;
            float second = -1.6f * a + 0.72f * b - 0.96f * c + 1.7f;
            c = -1.2f * a - 0.96f * b + 1.28f * c + 4.1f;
            b = second;
            a = turned;
        }
        return sum * (float) Math.sqrt(1 - gain * gain);
    }
}
