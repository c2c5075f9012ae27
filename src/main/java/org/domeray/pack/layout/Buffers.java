package org.domeray.pack.layout;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Collects the buffers of one frame as the topics pack them. All of them add to {@link Buffer#FRAME}. */
public final class Buffers {
    private static final int[] EMPTY = new int[0];

    private final WordBuffer frame;
    private final Map<Buffer, int[]> words = new EnumMap<>(Buffer.class);
    private List<byte[]> pages = Collections.nCopies(Buffer.PAGES, new byte[0]);

    /** {@code contents} names what the frame's buffer holds, should there be too much. */
    public Buffers(String contents) {
        frame = new WordBuffer(contents);
    }

    public WordBuffer frame() {
        return frame;
    }

    /** An array is uploaded only if it is not the very same as in the frame before. */
    public void put(Buffer buffer, int[] values) {
        words.put(buffer, values);
    }

    public void putPages(List<byte[]> texels) {
        pages = texels;
    }

    public List<byte[]> pages() {
        return pages;
    }

    /** Every buffer, empty unless a topic put it. Nothing may be added afterward. */
    public Map<Buffer, int[]> finish() {
        words.put(Buffer.FRAME, frame.toArray());
        for (Buffer buffer : Buffer.values()) {
            words.putIfAbsent(buffer, EMPTY);
        }
        return Collections.unmodifiableMap(words);
    }
}
