package org.domeray.image.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.domeray.image.Bitmap;
import org.domeray.image.StoredPicture;
import org.domeray.image.read.exr.ExrReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads pictures in their own bit depth. The format is told by the contents, not the name. A failure's or a warning's message has
 * the reason and the remedy, but not the file's name.
 */
public final class ImageFiles {
    private static final String EXR = "v/1\u0001";

    /** A picture, and the layer that was asked for, if the file has it. */
    public record Picture(Bitmap bitmap, @Nullable Bitmap layer) {}

    private ImageFiles() {}

    /** The numbers that the file holds. */
    public static Picture read(Path file) throws IOException {
        return read(file, List.of());
    }

    /** Also reads the channels of one of an EXR's layers. */
    public static Picture read(Path file, List<String> layer) throws IOException {
        StoredPicture stored = decode(bytesOf(file), layer, PictureUse.DATA, warning -> {});
        return new Picture(Conversions.apply(stored, PictureUse.DATA), stored.layer());
    }

    public static Bitmap read(Path file, PictureUse use, Consumer<String> warnings) throws IOException {
        return read(bytesOf(file), use, warnings);
    }

    /** Reads a picture that is embedded in a model. It may change the bytes. */
    public static Bitmap read(byte[] file, PictureUse use, Consumer<String> warnings) throws IOException {
        Bitmap bitmap = Conversions.apply(decode(file, List.of(), use, warnings), use);
        Sanitizer.clean(bitmap, warnings);
        return bitmap;
    }

    private static byte[] bytesOf(Path file) throws IOException {
        if (Files.size(file) > Integer.MAX_VALUE - 8) {
            throw new IOException("it is larger than the limit of 2 GiB. Scale it down, or save it with fewer bits");
        }
        return Files.readAllBytes(file);
    }

    private static StoredPicture decode(byte[] bytes, List<String> layer, PictureUse use, Consumer<String> warnings)
            throws IOException {
        String magic = new String(bytes, 0, Math.min(8, bytes.length), StandardCharsets.ISO_8859_1);
        if (magic.startsWith(EXR)) {
            return ExrReader.read(ByteBuffer.wrap(bytes), layer);
        }
        if (magic.matches("(?s)(II[*+]\0|MM\0[*+]).*")) {
            return TiffReader.read(bytes, use, warnings);
        }
        if (magic.startsWith("\u00abKTX 20")) {
            return KtxReader.read(bytes);
        }
        return magic.startsWith("#?") ? RadianceReader.read(bytes) : ImageIoReader.read(bytes, use, warnings);
    }
}
