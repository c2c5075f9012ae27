package org.domeray.image.write;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * A deflate block (RFC 1951) of Huffman-coded bytes, without repeats. An empty stored block follows it, so that it ends on
 * a byte and more may follow. zlib writes the same kind several times slower, and libdeflate only whole streams.
 */
final class LiteralBlock {
    private static final int END = 256;
    private static final int SYMBOLS = END + 1;

    /** Four codes fit in a long, beside the bits of an unfinished byte. */
    private static final int LONGEST = 14;

    /** Of the header's own alphabet: the kinds of repeat, which go unused, and the lengths, which take four bits each. */
    private static final int REPEATS = 3;

    private static final int LENGTHS = 16;

    /** None is used, but some readers insist on a complete code. */
    private static final int DISTANCES = 2;

    private static final int HEADER_BITS = 17 + 3 * (REPEATS + LENGTHS) + 4 * (SYMBOLS + DISTANCES);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final int[] lengths;
    private final int[] codes = new int[SYMBOLS];
    private final byte[] packed;
    private long position;

    private LiteralBlock(int[] counts) {
        lengths = limitedLengths(counts);
        int next = 0;
        for (int length = 1; length <= LONGEST; length++, next *= 2) {
            for (int symbol = 0; symbol < SYMBOLS; symbol++) {
                if (lengths[symbol] == length) {
                    codes[symbol] = reversed(next++, length);
                }
            }
        }
        long bits = HEADER_BITS + 3;
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            bits += (long) counts[symbol] * lengths[symbol];
        }
        packed = new byte[(int) ((bits + 7) / 8) + 4];
    }

    static byte[] of(byte[] bytes, int length) {
        int[] counts = new int[SYMBOLS];
        for (int i = 0; i < length; i++) {
            counts[bytes[i] & 0xff]++;
        }
        counts[END] = 1;
        LiteralBlock block = new LiteralBlock(counts);
        block.putHeader();
        for (int i = block.putFours(bytes, length); i < length; i++) {
            block.putSymbol(bytes[i] & 0xff);
        }
        block.putSymbol(END);
        // The stored block is all zeros, up to the complement of its length.
        Arrays.fill(block.packed, block.packed.length - 2, block.packed.length, (byte) 0xff);
        return block.packed;
    }

    /** Rare symbols count as more common, until no code is too long. */
    private static int[] limitedLengths(int[] counts) {
        for (long least = 1L + (Arrays.stream(counts).sum() >> LONGEST); ; least *= 2) {
            int[] lengths = huffmanLengths(counts, least);
            if (Arrays.stream(lengths).allMatch(length -> length <= LONGEST)) {
                return lengths;
            }
        }
    }

    /** A queue entry is a node's weight above its 16-bit number. */
    private static int[] huffmanLengths(int[] counts, long least) {
        PriorityQueue<Long> queue = new PriorityQueue<>(SYMBOLS);
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            queue.add(Math.max(counts[symbol], least) << 16 | symbol);
        }
        int[] parents = new int[2 * SYMBOLS - 1];
        for (int node = SYMBOLS; node < parents.length; node++) {
            long one = queue.remove();
            long other = queue.remove();
            parents[(int) (one & 0xffff)] = node;
            parents[(int) (other & 0xffff)] = node;
            queue.add(((one >> 16) + (other >> 16)) << 16 | node);
        }
        int[] depths = new int[parents.length];
        for (int node = parents.length - 2; node >= 0; node--) {
            depths[node] = depths[parents[node]] + 1;
        }
        return Arrays.copyOf(depths, SYMBOLS);
    }

    private static int reversed(int code, int length) {
        return Integer.reverse(code) >>> (Integer.SIZE - length);
    }

    private void putHeader() {
        put(0b100, 3); // Not the last block, and with codes of its own.
        put(SYMBOLS - 257, 5);
        put(DISTANCES - 1, 5);
        put(REPEATS + LENGTHS - 4, 4);
        for (int i = 0; i < REPEATS + LENGTHS; i++) {
            put(i < REPEATS ? 0 : 4, 3);
        }
        for (int i = 0; i < SYMBOLS + DISTANCES; i++) {
            put(reversed(i < SYMBOLS ? lengths[i] : 1, 4), 4);
        }
    }

    /** Stops where a long no longer fits, and returns how many bytes it took. */
    private int putFours(byte[] bytes, int length) {
        int at = (int) (position / 8);
        int filled = (int) (position % 8);
        long bits = packed[at] & 0xff;
        int i = 0;
        for (; i < length - 3 && at <= packed.length - Long.BYTES; i += 4) {
            for (int k = 0; k < 4; k++) {
                int symbol = bytes[i + k] & 0xff;
                bits |= (long) codes[symbol] << filled;
                filled += lengths[symbol];
            }
            LONGS.set(packed, at, bits);
            at += filled >> 3;
            bits >>>= filled & ~7;
            filled &= 7;
        }
        position = 8L * at + filled;
        return i;
    }

    private void putSymbol(int symbol) {
        put(codes[symbol], lengths[symbol]);
    }

    private void put(int value, int bits) {
        for (int bit = 0; bit < bits; bit++, position++) {
            packed[(int) (position / 8)] |= (byte) ((value >> bit & 1) << (position % 8));
        }
    }
}
