package org.domeray.io;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPInputStream;

/** The one place where the bytes of users' text files become characters. */
public final class TextFile {
    /** Stands for a byte that is not UTF-8. It is harmless in a comment, and refused in a value. */
    public static final char UNREADABLE = '\ufffd';

    private TextFile() {}

    /** The encoding that the first four bytes mark, by a byte-order mark or by their zeros; otherwise UTF-8. */
    public static Charset charsetOf(byte[] head) {
        int first = head.length < 4 ? -1 : ByteBuffer.wrap(head).getInt();
        if (first == 0xfffe0000 || (first & 0x00ffffff) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (first == 0x0000feff || (first & 0xffffff00) == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (first >>> 16 == 0xfffe || (first & 0x00ff00ff) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return first >>> 16 == 0xfeff || (first & 0xff00ff00) == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    /** In lower case, and under any {@code .gz}. */
    public static String extension(Path file) {
        return String.valueOf(file.getFileName())
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\.gz$", "")
                .replaceFirst("(?s).*\\.", "");
    }

    /** A file's name without its last extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    public static boolean isGzipped(Path file) throws IOException {
        try (InputStream bytes = Files.newInputStream(file)) {
            return startsGzip(bytes);
        }
    }

    private static boolean startsGzip(InputStream bytes) throws IOException {
        return Arrays.equals(bytes.readNBytes(3), new byte[] {0x1f, (byte) 0x8b, 8});
    }

    /** Unpacked if they are gzipped, whatever the name says. */
    public static InputStream bytes(Path file) throws IOException {
        InputStream bytes = new BufferedInputStream(Files.newInputStream(file));
        try {
            bytes.mark(3);
            boolean zipped = startsGzip(bytes);
            bytes.reset();
            return zipped ? new BufferedInputStream(new GZIPInputStream(bytes, 1 << 16)) : bytes;
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    /** The text, without its byte-order mark. */
    public static BufferedReader open(Path file) throws IOException {
        InputStream bytes = bytes(file);
        try {
            bytes.mark(4);
            Charset charset = charsetOf(bytes.readNBytes(4));
            bytes.reset();
            BufferedReader reader = new BufferedReader(new InputStreamReader(bytes, charset), 1 << 16);
            reader.mark(1);
            if (reader.read() != '\ufeff') {
                reader.reset();
            }
            return reader;
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    public static String read(Path file) throws IOException {
        try (Reader reader = open(file)) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return text.toString();
        }
    }
}
