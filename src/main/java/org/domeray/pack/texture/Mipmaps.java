package org.domeray.pack.texture;

import java.util.stream.IntStream;
import org.domeray.color.Transfer;
import org.domeray.color.TransferTable;
import org.domeray.image.Bitmap;

/** Halves images, averaging colours as linear light. */
final class Mipmaps {
    private Mipmaps() {}

    /** The next level. Along an odd side, each new texel covers its true fraction of three old ones. */
    static Bitmap halve(Bitmap source, boolean srgb) {
        Bitmap half = Bitmap.blank(
                Math.max(1, source.width() / 2), Math.max(1, source.height() / 2), source.channels(), source.depth());
        int colors = !srgb ? 0 : source.channels() < 3 ? 1 : 3;
        TransferTable encoder = TransferTable.of(Transfer.SRGB);
        IntStream.range(0, half.height()).parallel().forEach(y -> {
            float[] row = new float[source.width() * source.channels()];
            for (int tap = 0; tap < taps(source.height()); tap++) {
                addRow(source, 2 * y + tap, weight(source.height(), y, tap), colors, row);
            }
            for (int x = 0; x < half.width(); x++) {
                for (int channel = 0; channel < source.channels(); channel++) {
                    float sum = 0;
                    for (int tap = 0; tap < taps(source.width()); tap++) {
                        sum += weight(source.width(), x, tap) * row[(2 * x + tap) * source.channels() + channel];
                    }
                    half.set(
                            x,
                            y,
                            channel,
                            channel < colors
                                    ? encoder.encode(sum)
                                    : source.depth().isLinear() ? sum : Math.min(sum, 1));
                }
            }
        });
        return half;
    }

    private static void addRow(Bitmap source, int y, float weight, int colors, float[] row) {
        for (int x = 0; x < source.width(); x++) {
            for (int channel = 0; channel < source.channels(); channel++) {
                row[x * source.channels() + channel] +=
                        weight * (channel < colors ? source.linear(x, y, channel) : source.get(x, y, channel));
            }
        }
    }

    private static int taps(int size) {
        return size == 1 ? 1 : 2 + size % 2;
    }

    private static float weight(int size, int index, int tap) {
        if (taps(size) < 3) {
            return 1f / taps(size);
        }
        int half = size / 2;
        return (tap == 0 ? half - index : tap == 1 ? half : index + 1) / (float) size;
    }
}
