package org.domeray.compare;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.domeray.image.read.ImageFiles;
import org.domeray.math.Vec3;

/** The structural similarity of Wang and others (2004), on display luma, with their Gaussian window of 11 pixels. */
public final class Ssim {
    private static final int RADIUS = 5;
    private static final int TAPS = 2 * RADIUS + 1;
    private static final double[] WINDOW = window();
    private static final double C1 = 0.01 * 0.01;
    private static final double C2 = 0.03 * 0.03;

    /** The means of a, b, a a, b b and a b. */
    private static final int MOMENTS = 5;

    private Ssim() {}

    /** The mean over the pixels that count. At the picture's edge, the window repeats the last pixel. */
    public static double of(ImagePair pair) {
        return within(pair, Double.POSITIVE_INFINITY);
    }

    /** The mean over those within some pixels of the picture's middle. */
    public static double within(ImagePair pair, double radius) {
        double[][] rows = new double[TAPS][];
        double[] m = new double[MOMENTS];
        double sum = 0;
        long pixels = 0;
        for (int y = -2 * RADIUS; y < pair.height(); y++) {
            System.arraycopy(rows, 1, rows, 0, TAPS - 1);
            rows[TAPS - 1] = blurredRow(pair, Math.min(Math.max(y + RADIUS, 0), pair.height() - 1));
            for (int x = 0; y >= 0 && x < pair.width(); x++) {
                double right = x + 0.5 - pair.width() / 2.0;
                double down = y + 0.5 - pair.height() / 2.0;
                if (pair.counts(x, y) && right * right + down * down <= radius * radius) {
                    Arrays.fill(m, 0);
                    for (int tap = 0; tap < TAPS; tap++) {
                        for (int i = 0; i < MOMENTS; i++) {
                            m[i] += WINDOW[tap] * rows[tap][MOMENTS * x + i];
                        }
                    }
                    double means = m[0] * m[0] + m[1] * m[1];
                    sum += (2 * m[0] * m[1] + C1)
                            * (2 * (m[4] - m[0] * m[1]) + C2)
                            / ((means + C1) * (m[2] + m[3] - means + C2));
                    pixels++;
                }
            }
        }
        return sum / pixels;
    }

    private static double[] blurredRow(ImagePair pair, int y) {
        double[] first = luma(pair.first(), y);
        double[] second = luma(pair.second(), y);
        double[] moments = new double[MOMENTS * first.length];
        for (int x = 0; x < first.length; x++) {
            for (int tap = 0; tap < TAPS; tap++) {
                int at = Math.min(Math.max(x + tap - RADIUS, 0), first.length - 1);
                // What lies outside the circle must not count through the window either.
                double a = first[at];
                double b = pair.counts(at, y) ? second[at] : a;
                moments[MOMENTS * x] += WINDOW[tap] * a;
                moments[MOMENTS * x + 1] += WINDOW[tap] * b;
                moments[MOMENTS * x + 2] += WINDOW[tap] * a * a;
                moments[MOMENTS * x + 3] += WINDOW[tap] * b * b;
                moments[MOMENTS * x + 4] += WINDOW[tap] * a * b;
            }
        }
        return moments;
    }

    private static double[] luma(ImageFiles.Picture picture, int y) {
        return IntStream.range(0, picture.bitmap().width())
                .mapToDouble(x -> new Vec3(
                                ImagePair.displayed(picture, x, y, 0),
                                ImagePair.displayed(picture, x, y, 1),
                                ImagePair.displayed(picture, x, y, 2))
                        .luminance())
                .toArray();
    }

    private static double[] window() {
        double[] gaussian = IntStream.rangeClosed(-RADIUS, RADIUS)
                .mapToDouble(i -> Math.exp(-i * i / (2 * 1.5 * 1.5)))
                .toArray();
        double total = Arrays.stream(gaussian).sum();
        return Arrays.stream(gaussian).map(weight -> weight / total).toArray();
    }
}
