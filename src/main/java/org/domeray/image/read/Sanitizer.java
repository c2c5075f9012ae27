package org.domeray.image.read;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.domeray.image.Bitmap;
import org.domeray.math.Half;

/** Float files from the wild hold NaN, infinities and negative light, which would spoil every pixel that they lit. */
final class Sanitizer {
    /** A thousand times the Sun in candela a square metre. What is above it stands for infinity, as a float's largest value does. */
    private static final double BRIGHTEST = 2e12;

    private Sanitizer() {}

    static void clean(Bitmap bitmap, Consumer<String> warnings) {
        long infinite = IntStream.range(0, bitmap.depth().isLinear() ? bitmap.height() : 0)
                .parallel()
                .mapToLong(y -> cleanRow(bitmap, y))
                .sum();
        if (infinite > 0) {
            warnings.accept(infinite
                    + " of its values are infinite or above 2e12, and count as 65504. Paint them out if they show");
        }
    }

    private static int cleanRow(Bitmap bitmap, int y) {
        int infinite = 0;
        for (int x = 0; x < bitmap.width(); x++) {
            for (int channel = 0; channel < bitmap.channels(); channel++) {
                float value = bitmap.get(x, y, channel);
                if (!(value >= 0 && value <= BRIGHTEST)) {
                    bitmap.set(x, y, channel, value > 0 ? Half.LARGEST : 0);
                    infinite += value > 0 ? 1 : 0;
                }
            }
        }
        return infinite;
    }
}
