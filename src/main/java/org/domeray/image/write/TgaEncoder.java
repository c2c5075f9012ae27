package org.domeray.image.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.image.MetadataEntry;
import org.domeray.io.AtomicFile;
import org.domeray.io.ByteBuffers;

/** Uncompressed TGA 2.0 from the top row down, with the gamma and the entries in its extension area. */
public final class TgaEncoder implements Encoder {
    public static final int HEADER_BYTES = 18;
    public static final int FOOTER_BYTES = 26;
    public static final int COMMENTS_AT = 43;
    public static final int COMMENT_LINE = 81;
    public static final int COMMENT_LINES = 4;
    public static final String SIGNATURE = "TRUEVISION-XFILE.\0";

    /** The job's name is a fifth line for entries that the comments cannot hold. */
    public static final int JOB_NAME_AT = 379;

    public static final int JOB_NAME_BYTES = 41;

    private static final int EXTENSION_BYTES = 495;
    public static final int GAMMA_AT = 478;
    private static final int TOP_DOWN = 0x20;

    private final ImageSpec spec;

    public TgaEncoder(ImageSpec spec) {
        this.spec = spec;
    }

    @Override
    public void begin(AtomicFile file) throws IOException {
        ByteBuffer header = ByteBuffers.littleEndian(HEADER_BYTES)
                .put(2, (byte) 2)
                .putShort(12, (short) spec.width())
                .putShort(14, (short) spec.height());
        file.append(header.put(16, (byte) (8 * spec.channels().size()))
                .put(17, (byte) (TOP_DOWN | (spec.hasAlpha() ? 8 : 0))));
    }

    @Override
    public Strip encode(byte[] plain, int firstRow, int rows) {
        byte[] bytes = Arrays.copyOf(plain, rows * spec.rowBytes());
        for (int at = 0; at < bytes.length; at += spec.channels().size()) {
            byte red = bytes[at];
            bytes[at] = bytes[at + 2];
            bytes[at + 2] = red;
        }
        return file -> file.append(bytes);
    }

    /** Four lines are too few to repeat the prefix, or to keep the order: the longest entry takes the first line with room. */
    private static List<String> comments(List<MetadataEntry> entries) {
        List<String> lines = new ArrayList<>(Collections.nCopies(COMMENT_LINES + 1, ""));
        entries.stream()
                .map(entry -> entry.name() + "=" + entry.value())
                .sorted(Comparator.comparing(String::length).reversed())
                .forEach(word -> {
                    int line = IntStream.range(0, lines.size())
                            .filter(i -> lines.get(i).length() + 1 + word.length()
                                    < (i < COMMENT_LINES ? COMMENT_LINE : JOB_NAME_BYTES))
                            .findFirst()
                            .orElseThrow(() -> new IllegalStateException("a TGA has no room for " + word));
                    String before = lines.get(line);
                    lines.set(line, (before.isEmpty() ? (line == 0 ? MetadataEntry.PREFIX : "") : before + " ") + word);
                });
        return lines;
    }

    @Override
    public void end(AtomicFile file) throws IOException {
        ByteBuffer extension = ByteBuffers.littleEndian(EXTENSION_BYTES).putShort(0, (short) EXTENSION_BYTES);
        List<String> lines = comments(spec.metadata());
        for (int i = 0; i < lines.size(); i++) {
            extension.put(
                    i < COMMENT_LINES ? COMMENTS_AT + i * COMMENT_LINE : JOB_NAME_AT,
                    lines.get(i).getBytes(StandardCharsets.US_ASCII));
        }
        extension
                .putShort(GAMMA_AT, (short) Math.round(1000 * spec.transfer().gamma()))
                .putShort(GAMMA_AT + 2, (short) 1000);
        int at = (int) file.position();
        file.append(extension.put(EXTENSION_BYTES - 1, (byte) (spec.hasAlpha() ? 3 : 0)));
        file.append(ByteBuffers.littleEndian(FOOTER_BYTES)
                .putInt(at)
                .putInt(0)
                .put(SIGNATURE.getBytes(StandardCharsets.US_ASCII))
                .flip());
    }
}
