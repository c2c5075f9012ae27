package org.domeray.image.read.exr;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.domeray.math.Half;

/** B44 and B44A: 4 x 4 halves in 14 bytes, or in 3 if they are alike. Other types are stored plain. */
final class B44Codec {
    private static final int FLAT_SHIFT = 13;

    private B44Codec() {}

    static List<ByteBuffer> unpack(ByteBuffer chunk, Block block) {
        List<ByteBuffer> planes = block.blankPlanes();
        for (int i = 0; i < planes.size(); i++) {
            Channel channel = block.channels().get(i);
            if (channel.type() == Channel.Type.HALF) {
                unpack(chunk, block.columns(channel), block.rows(channel), channel.perceptual(), planes.get(i));
            } else {
                planes.get(i).put(Compression.take(chunk, block.planeBytes(channel)));
            }
        }
        return planes;
    }

    private static void unpack(ByteBuffer chunk, int columns, int rows, boolean exponential, ByteBuffer plane) {
        Bits bits = new Bits(chunk);
        int[] square = new int[16];
        for (int top = 0; top < rows; top += 4) {
            for (int left = 0; left < columns; left += 4) {
                chunk.position(chunk.position() + read(bits, square));
                for (int y = 0; y < Math.min(4, rows - top); y++) {
                    for (int x = 0; x < Math.min(4, columns - left); x++) {
                        int ordered = square[4 * x + y];
                        short half = (short) ((ordered & 0x8000) != 0 ? ordered & 0x7fff : ~ordered);
                        plane.putShort(2 * ((top + y) * columns + left + x), exponential ? logarithm(half) : half);
                    }
                }
            }
        }
    }

    /** By columns. The first follows from the sample above, and the others from the one to the left. Returns the bytes read. */
    private static int read(Bits bits, int[] square) {
        Arrays.fill(square, bits.read(16));
        int shift = bits.read(6);
        if (shift >= FLAT_SHIFT) {
            bits.skipToByte();
            return 3;
        }
        for (int i = 1; i < square.length; i++) {
            square[i] = square[i < 4 ? i - 1 : i - 4] + ((bits.read(6) - 32) << shift);
        }
        return 14;
    }

    private static short logarithm(short half) {
        float value = (float) (8 * StrictMath.log(Half.toFloat(half)));
        return Float.isFinite(value) ? Half.fromFloat(value) : 0;
    }
}
