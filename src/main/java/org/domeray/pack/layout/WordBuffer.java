package org.domeray.pack.layout;

import java.util.Arrays;
import java.util.List;
import org.domeray.error.InputException;

/** A growing buffer of 32-bit words. Each method that adds to it returns the offset of what it added. */
public final class WordBuffer {
    /** Aparapi counts an array's bytes in an int. */
    public static final int MAX_WORDS = (Integer.MAX_VALUE - 64) / Integer.BYTES;

    /** A block this large is most of what a buffer will hold, so little is kept spare after it. */
    private static final int LARGE = 1 << 20;

    private final String contents;
    private int[] words = new int[256];
    private int size;

    /** {@code contents} names what it holds, should there be too much. */
    public WordBuffer(String contents) {
        this.contents = contents;
    }

    public static int requireFit(long words, String contents) {
        if (words > MAX_WORDS) {
            throw new InputException(
                    "the scene's " + contents + " would take " + (words >> 18)
                            + " MiB, and the limit is 2047 MiB. Simplify the scene; a file that is used many times is stored once");
        }
        return (int) words;
    }

    public int reserve(long count) {
        int offset = size;
        size = requireFit(size + count, contents);
        if (size > words.length) {
            words = Arrays.copyOf(words, (int) Math.min(MAX_WORDS, size + (count > LARGE ? LARGE : size / 4L)));
        }
        return offset;
    }

    /** Pads until the size is {@code cacheLineOffset} more than a multiple of {@code multiple}. */
    public void align(int multiple, int cacheLineOffset) {
        reserve(Math.floorMod(cacheLineOffset - size, multiple));
    }

    public int add(Record value) {
        int offset = reserve(StructLayout.words(value.getClass()));
        set(offset, value);
        return offset;
    }

    /** Side by side. */
    public int addAll(List<? extends Record> values) {
        int offset = size;
        values.forEach(this::add);
        return offset;
    }

    public int add(int[] values) {
        int offset = reserve(values.length);
        System.arraycopy(values, 0, words, offset, values.length);
        return offset;
    }

    public int add(float[] values) {
        int offset = reserve(values.length);
        for (int i = 0; i < values.length; i++) {
            words[offset + i] = Float.floatToRawIntBits(values[i]);
        }
        return offset;
    }

    public void set(int offset, Record value) {
        StructLayout.write(value, words, offset);
    }

    public void set(int offset, int value) {
        words[offset] = value;
    }

    public int size() {
        return size;
    }

    /** The words in place, valid until more are added. */
    public int[] array() {
        return words;
    }

    /** With a few spare words, as the kernel loads vectors past the last value. Nothing may be added afterward. */
    public int[] toArray() {
        return size > 16 * LARGE && words.length - size >= 4 && words.length - size <= LARGE
                ? words
                : Arrays.copyOf(words, size + 4);
    }
}
