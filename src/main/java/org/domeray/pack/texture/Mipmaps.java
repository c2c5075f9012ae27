package org.domeray.pack.texture;

import java.util.stream.IntStream;
import org.domeray.color.Transfer;
import org.domeray.color.TransferTable;
import org.domeray.image.Bitmap;
import org.jspecify.annotations.Nullable;

/** Halves images, averaging colours as linear light. */
final class Mipmaps {
    private static final float[] STORED_BYTES = new float[256];
    private static final float[] LINEAR_BYTES = new float[256];

    static {
        for (int i = 0; i < 256; i++) {
            STORED_BYTES[i] = i / 255f;
            LINEAR_BYTES[i] = Transfer.srgbToLinear(STORED_BYTES[i]);
        }
    }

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
            for (int channel = 0; channel < source.channels(); channel++) {
                halveRow(row, source.width(), channel, channel < colors ? encoder : null, half, y);
            }
        });
        return half;
    }

    private static void addRow(Bitmap source, int y, float weight, int colors, float[] row) {
        int channels = source.channels();
        for (int channel = 0; channel < channels; channel++) {
            if (source.depth() == Bitmap.Depth.BYTE) {
                float[] values = channel < colors ? LINEAR_BYTES : STORED_BYTES;
                byte[] bytes = source.bytes();
                for (int at = channel, first = y * row.length; at < row.length; at += channels) {
                    row[at] += weight * values[bytes[first + at] & 0xff];
                }
                continue;
            }
            for (int x = 0; x < source.width(); x++) {
                row[x * channels + channel] +=
                        weight * (channel < colors ? source.linear(x, y, channel) : source.get(x, y, channel));
            }
        }
    }

    /** {@code encoder} is null for a channel that is stored as it is. */
    private static void halveRow(
            float[] row, int width, int channel, @Nullable TransferTable encoder, Bitmap half, int y) {
        int channels = half.channels();
        int taps = taps(width);
        float most = half.depth().isLinear() ? Float.POSITIVE_INFINITY : 1;
        for (int x = 0; x < half.width(); x++) {
            int at = 2 * x * channels + channel;
            float sum = taps == 1
                    ? row[at]
                    : taps == 2
                            ? 0.5f * row[at] + 0.5f * row[at + channels]
                            : weight(width, x, 0) * row[at]
                                    + weight(width, x, 1) * row[at + channels]
                                    + weight(width, x, 2) * row[at + 2 * channels];
            half.set(x, y, channel, encoder != null ? encoder.encode(sum) : sum > most ? most : sum);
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
