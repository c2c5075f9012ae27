package org.domeray.pack;

import java.util.Arrays;
import java.util.List;
import org.domeray.error.InputException;

/** A growing buffer of 32-bit words. Each method that adds to it returns the offset of what it added. */
final class Words {
    /** Aparapi counts an array's bytes in an int. */
    static final int MOST = (Integer.MAX_VALUE - 64) / Integer.BYTES;

    /** A block this large is most of what a buffer will hold, so little is kept spare after it. */
    private static final int LARGE = 1 << 20;

    private final String contents;
    private int[] words = new int[256];
    private int size;

    /** {@code contents} names what it holds, should there be too much. */
    Words(String contents) {
        this.contents = contents;
    }

    static int requireFit(long words, String contents) {
        if (words > MOST) {
            throw new InputException(
                    "the scene's " + contents + " would take " + (words >> 18)
                            + " MiB, and the limit is 2047 MiB. Simplify the scene; a file that is used many times is stored once");
        }
        return (int) words;
    }

    int reserve(long count) {
        int offset = size;
        size = requireFit(size + count, contents);
        if (size > words.length) {
            words = Arrays.copyOf(words, (int) Math.min(MOST, size + (count > LARGE ? LARGE : size / 4L)));
        }
        return offset;
    }

    /** Pads until the size is {@code lead} more than a multiple of {@code multiple}. */
    void align(int multiple, int lead) {
        reserve(Math.floorMod(lead - size, multiple));
    }

    int add(Record value) {
        int offset = reserve(Layout.words(value.getClass()));
        set(offset, value);
        return offset;
    }

    /** Side by side. */
    int addAll(List<? extends Record> values) {
        int offset = size;
        values.forEach(this::add);
        return offset;
    }

    int add(int[] values) {
        int offset = reserve(values.length);
        System.arraycopy(values, 0, words, offset, values.length);
        return offset;
    }

    int add(float[] values) {
        int offset = reserve(values.length);
        for (int i = 0; i < values.length; i++) {
            words[offset + i] = Float.floatToRawIntBits(values[i]);
        }
        return offset;
    }

    void set(int offset, Record value) {
        Layout.write(value, words, offset);
    }

    void set(int offset, int value) {
        words[offset] = value;
    }

    int size() {
        return size;
    }

    /** The words in place, valid until more are added. */
    int[] array() {
        return words;
    }

    /** With a few spare words, as the kernel loads vectors past the last value. Nothing may be added afterward. */
    int[] toArray() {
        return size > 16 * LARGE && words.length - size >= 4 && words.length - size <= LARGE
                ? words
                : Arrays.copyOf(words, size + 4);
    }
}
