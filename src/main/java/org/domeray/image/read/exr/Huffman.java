package org.domeray.image.read.exr;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.domeray.io.DamagedFileException;

/** The canonical Huffman code of 16-bit words that PIZ and DWA share. Its last symbol repeats the word before. */
final class Huffman {
    private static final int HEADER_BYTES = 20;
    private static final int SYMBOLS = (1 << 16) + 1;
    private static final int LONGEST = 58;
    private static final int TABLE_BITS = 12;
    /** In the table of lengths, this and the next three stand for 2 to 5 zeros, and the last for more. */
    private static final int SHORT_RUN = 59;

    private static final int LONG_RUN = 63;

    private final Bits bits;
    private final int runSymbol;
    /** For each length: its first code, the number of its codes, and where their symbols start. */
    private final long[] firstCodes = new long[LONGEST + 1];

    private final int[] counts = new int[LONGEST + 1];
    private final int[] starts = new int[LONGEST + 1];
    private final int[] symbols;
    /** For the bits that start with a short code, its symbol times 64 plus its length. */
    private final int[] table = new int[1 << TABLE_BITS];

    private Huffman(ByteBuffer packed) {
        int first = Objects.checkIndex(packed.getInt(0), SYMBOLS);
        runSymbol = Objects.checkIndex(packed.getInt(4), SYMBOLS);
        bits = new Bits(packed.position(HEADER_BYTES));
        byte[] lengths = new byte[runSymbol + 1];
        for (int symbol = first; symbol <= runSymbol; ) {
            int length = bits.read(6);
            if (length < SHORT_RUN) {
                lengths[symbol++] = (byte) length;
                counts[length]++;
            } else {
                symbol += length == LONG_RUN ? bits.read(8) + 6 : length - SHORT_RUN + 2;
            }
        }
        bits.skipToByte();
        // Longer codes come first.
        for (int length = LONGEST - 1; length > 0; length--) {
            firstCodes[length] = (firstCodes[length + 1] + counts[length + 1]) >> 1;
            starts[length] = starts[length + 1] + counts[length + 1];
        }
        symbols = new int[starts[1] + counts[1]];
        int[] used = new int[LONGEST + 1];
        for (int symbol = first; symbol <= runSymbol; symbol++) {
            if (lengths[symbol] > 0) {
                add(symbol, lengths[symbol], used[lengths[symbol]]++);
            }
        }
    }

    private void add(int symbol, int length, int rank) {
        symbols[starts[length] + rank] = symbol;
        if (length <= TABLE_BITS) {
            int from = (int) (firstCodes[length] + rank) << (TABLE_BITS - length);
            Arrays.fill(table, from, from + (1 << (TABLE_BITS - length)), symbol << 6 | length);
        }
    }

    static short[] decode(ByteBuffer packed, int count) throws DamagedFileException {
        Huffman code = new Huffman(packed);
        short[] words = new short[count];
        for (int at = 0; at < count; ) {
            int symbol = code.next();
            if (symbol == code.runSymbol) {
                int end = at + code.bits.read(8);
                Arrays.fill(words, at, end, words[at - 1]);
                at = end;
            } else {
                words[at++] = (short) symbol;
            }
        }
        return words;
    }

    private int next() throws DamagedFileException {
        int entry = table[(int) bits.peek(TABLE_BITS)];
        if (entry != 0) {
            bits.skip(entry & 63);
            return entry >> 6;
        }
        for (int length = TABLE_BITS + 1; length < LONGEST; length++) {
            long rank = bits.peek(length) - firstCodes[length];
            if (rank >= 0 && rank < counts[length]) {
                bits.skip(length);
                return symbols[starts[length] + (int) rank];
            }
        }
        throw new DamagedFileException("a Huffman code is unknown");
    }
}
