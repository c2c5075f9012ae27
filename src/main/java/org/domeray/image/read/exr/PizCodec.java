package org.domeray.image.read.exr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** PIZ: the 16-bit words that occur are numbered, taken through a Haar wavelet, and Huffman coded. */
final class PizCodec {
    private final short[] words;
    /** Whether the numbers fit in 14 bits. Otherwise the wavelet works modulo 2^16. */
    private final boolean narrow;

    private PizCodec(short[] words, boolean narrow) {
        this.words = words;
        this.narrow = narrow;
    }

    static List<ByteBuffer> unpack(ByteBuffer chunk, Block block) throws IOException {
        short[] values = new short[1 << 16];
        int count = 1;
        int first = chunk.getChar();
        int last = chunk.getChar();
        for (int at = first; at <= last; at++) {
            for (int present = chunk.get() & (at == 0 ? 0xfe : 0xff); present != 0; present &= present - 1) {
                values[count++] = (short) (8 * at + Integer.numberOfTrailingZeros(present));
            }
        }
        PizCodec codec = new PizCodec(
                Huffman.decode(Compression.take(chunk, chunk.getInt()), block.bytes() / 2), count <= 1 << 14);
        List<ByteBuffer> planes = block.blankPlanes();
        int at = 0;
        for (int i = 0; i < planes.size(); i++) {
            Channel channel = block.channels().get(i);
            int step = channel.bytes() / 2;
            for (int word = 0; word < step; word++) {
                codec.inverseWavelet(at + word, block.columns(channel), block.rows(channel), step);
            }
            for (ByteBuffer plane = planes.get(i); plane.hasRemaining(); ) {
                plane.putShort(values[codec.words[at++] & 0xffff]);
            }
        }
        return planes;
    }

    /** From the coarsest level down. An odd column or row is transformed along the other axis alone. */
    private void inverseWavelet(int start, int columns, int rows, int step) {
        for (int half = Integer.highestOneBit(Math.min(columns, rows)) / 2; half > 0; half /= 2) {
            int right = half * step;
            int down = right * columns;
            for (int y = 0; y + half <= rows; y += 2 * half) {
                boolean tall = y + 2 * half <= rows;
                for (int x = 0; x + half <= columns; x += 2 * half) {
                    boolean wide = x + 2 * half <= columns;
                    int at = start + (y * columns + x) * step;
                    if (tall) {
                        split(at, at + down);
                    }
                    if (tall && wide) {
                        split(at + right, at + right + down);
                        split(at + down, at + right + down);
                    }
                    if (wide) {
                        split(at, at + right);
                    }
                }
            }
        }
    }

    /** From a pair's mean and difference to the pair. */
    private void split(int first, int second) {
        int difference = narrow ? words[second] : words[second] & 0xffff;
        int lower = words[first] - (difference >> 1);
        words[first] = (short) (lower + difference - (narrow ? 0 : 0x8000));
        words[second] = (short) lower;
    }
}
