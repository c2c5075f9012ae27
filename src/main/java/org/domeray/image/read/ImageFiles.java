package org.domeray.image.read;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.domeray.image.Bitmap;
import org.domeray.image.Bitmap.Depth;
import org.domeray.image.write.ExrEncoder;
import org.domeray.io.AtomicFile;
import org.jspecify.annotations.Nullable;

/** Reads pictures in their own bit depth. The format is told by the contents, not the name. */
public final class ImageFiles {
    private static final int LONGEST_SIDE = 32768;
    private static final long MOST_BYTES = Integer.MAX_VALUE - 128L;

    /** The JPEG decoder fills in what is missing, and only warns. */
    private static final Pattern DAMAGE =
            Pattern.compile("(?i)truncated|premature|corrupt jpeg data: (?!\\d+ extraneous)");

    /** A picture, and the layer that was asked for, if the file has it. */
    public record Picture(Bitmap bitmap, @Nullable Bitmap layer) {}

    private ImageFiles() {}

    /** A failure's message has the reason and the remedy, but not the file's name. */
    public static Picture read(Path file) throws IOException {
        return read(file, List.of());
    }

    /** Also reads the channels of one of an EXR's layers. */
    public static Picture read(Path file, List<String> layer) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            if (AtomicFile.littleEndian(4).put(in.readNBytes(4)).getInt(0) == ExrEncoder.MAGIC) {
                return ExrReader.read(file, layer);
            }
        }
        try (ImageInputStream stream = ImageIO.createImageInputStream(file.toFile())) {
            return new Picture(decode(stream), null);
        }
    }

    /** Reads a picture that is embedded in a model. */
    public static Bitmap read(byte[] bytes) throws IOException {
        try (ImageInputStream stream = new ByteArrayImageInputStream(bytes)) {
            return decode(stream);
        }
    }

    /** An empty bitmap, unless it would pass the limits. */
    static Bitmap allocate(int width, int height, int channels, Depth depth) throws IOException {
        requireFit(width, height, channels * depth.bytes());
        return Bitmap.blank(width, height, channels, depth);
    }

    static void requireFit(long width, long height, int pixelBytes) throws IOException {
        if (Math.min(width, height) < 1
                || Math.max(width, height) > LONGEST_SIDE
                || width * height * pixelBytes > MOST_BYTES) {
            throw new Refusal("it is " + width + " x " + height + " pixels, and the limit is " + LONGEST_SIDE
                    + " a side and 2 GiB decoded. Scale it down");
        }
    }

    static IOException damaged(String reason) {
        return new Refusal("it is damaged or cut short (" + reason + "). Copy or export it again");
    }

    /** A failure whose message is already meant for users. */
    private static final class Refusal extends IOException {
        private static final long serialVersionUID = 1L;

        Refusal(String message) {
            super(message);
        }
    }

    private static Bitmap decode(ImageInputStream stream) throws IOException {
        Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
        if (!readers.hasNext()) {
            throw new Refusal(
                    "it is not a picture that domeray can read. Save it as PNG, JPEG, TIFF, TGA, WebP, HDR or EXR");
        }
        ImageReader reader = readers.next();
        List<String> warnings = new ArrayList<>();
        try {
            reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
            reader.setInput(stream, false, true);
            boolean radiance = reader.getFormatName().equalsIgnoreCase("hdr");
            requireFit(reader.getWidth(0), reader.getHeight(0), radiance ? 12 : pixelBytes(reader));
            Bitmap bitmap = radiance ? Rasters.fromRgbe(rgbe(reader, stream)) : Rasters.read(reader);
            for (String warning : warnings) {
                if (DAMAGE.matcher(warning).find()) {
                    throw damaged(warning);
                }
            }
            return bitmap;
        } catch (Refusal e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            if (e.getCause() instanceof OutOfMemoryError memory) {
                throw memory;
            }
            throw damaged(
                    e instanceof EOFException || e.getCause() instanceof EOFException
                            ? "it ends too early"
                            : String.valueOf(e.getMessage()));
        } finally {
            reader.dispose();
        }
    }

    /** The library reads only run-length encoded files. A flat one is its header, then four bytes for each pixel. */
    private static Raster rgbe(ImageReader reader, ImageInputStream stream) throws IOException {
        int width = reader.getWidth(0);
        int height = reader.getHeight(0);
        if (stream.length() - stream.getStreamPosition() != 4L * width * height) {
            return reader.readRaster(0, null);
        }
        byte[] bytes = new byte[4 * width * height];
        stream.readFully(bytes);
        return Raster.createInterleavedRaster(
                new DataBufferByte(bytes, bytes.length), width, height, 4 * width, 4, new int[] {0, 1, 2, 3}, null);
    }

    private static int pixelBytes(ImageReader reader) throws IOException {
        return (reader.getImageTypes(0).next().getColorModel().getPixelSize() + 7) / 8;
    }
}
