package org.domeray.image.read;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.domeray.image.Bitmap;
import org.domeray.image.StoredPicture;
import org.domeray.io.DamagedFileException;
import org.domeray.io.Parallel;
import org.domeray.math.Half;

/**
 * Reads a TIFF file's first picture. Grey and RGB samples of whole bytes are read here, since ImageIO's plug-in mistakes or
 * refuses most that are not 8 or 16 bits without a sign. It gets the rest: palettes, CMYK, JPEG and packed bits.
 */
final class TiffReader {
    private static final int WHITE_IS_ZERO = 0;
    private static final int RGB = 2;
    private static final int SIGNED = 2;
    private static final int FLOAT = 3;
    private static final int ASSOCIATED_ALPHA = 1;
    private static final int HORIZONTAL_PREDICTOR = 2;
    private static final int FLOAT_PREDICTOR = 3;

    /** The codes of what the plug-in reads besides: the fax codes and JPEG. */
    private static final Set<Long> PLUG_IN_CODECS = Set.of(2L, 3L, 4L, 6L, 7L);

    private final ByteBuffer file;
    private final TiffTags tags;
    private final long photometric;
    private final int samples;
    private final int bytes;
    private final long format;
    private final long predictor;
    private final int colors;
    /** The index of the sample that is alpha, or -1. */
    private final int alpha;

    private TiffReader(byte[] file) throws IOException {
        this.file = ByteBuffer.wrap(file).order(file[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        tags = TiffTags.of(new ByteArrayImageInputStream(file));
        samples = (char) tags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
        photometric = tags.number(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, samples < 3 ? 1 : RGB);
        bytes = (char) tags.number(TIFF.TAG_BITS_PER_SAMPLE, 1) / 8;
        format = tags.number(TIFF.TAG_SAMPLE_FORMAT, 1);
        predictor = tags.number(TIFF.TAG_PREDICTOR, 1);
        colors = photometric == RGB ? 3 : 1;
        long[] extra = tags.numbers(TIFF.TAG_EXTRA_SAMPLES);
        alpha = IntStream.range(colors, samples)
                .filter(i ->
                        extra.length == 0 ? samples == colors + 1 : i - colors < extra.length && extra[i - colors] != 0)
                .findFirst()
                .orElse(-1);
    }

    static StoredPicture read(byte[] file, PictureUse use, Consumer<String> warnings) throws IOException {
        TiffReader reader = new TiffReader(file);
        TiffTags tags = reader.tags;
        long code = tags.number(TIFF.TAG_COMPRESSION, 1);
        Optional<TiffCompression> compression = TiffCompression.of(code);
        boolean plain = compression.isPresent() && reader.hasPlainSamples();
        if (!plain
                && !PLUG_IN_CODECS.contains(code)
                && compression
                        .filter(known -> known != TiffCompression.ZSTANDARD)
                        .isEmpty()) {
            throw new IOException(
                    "its compression, number " + code + ", is not supported. Save it with LZW or Deflate");
        }
        long[] extra = tags.numbers(TIFF.TAG_EXTRA_SAMPLES);
        // The plug-in converts CMYK and Lab itself.
        boolean converted = reader.photometric > RGB + 1 && reader.photometric != 6;
        return new StoredPicture(
                plain
                        ? reader.decode(compression.get())
                        : ImageIoReader.decode(file).bitmap(),
                null,
                (int) tags.number(TIFF.TAG_ORIENTATION, StoredPicture.UPRIGHT),
                converted ? null : ImageIoReader.profile(tags.profile(), use, warnings),
                !converted
                        && Arrays.stream(extra)
                                        .filter(kind -> kind != 0)
                                        .findFirst()
                                        .orElse(0)
                                == ASSOCIATED_ALPHA);
    }

    private boolean hasPlainSamples() {
        return photometric <= RGB
                && samples >= colors
                && format <= FLOAT
                && (format == FLOAT ? Set.of(2, 3, 4, 8) : Set.of(1, 2, 4, 8)).contains(bytes)
                && Arrays.stream(tags.numbers(TIFF.TAG_BITS_PER_SAMPLE)).allMatch(bits -> bits == 8L * bytes)
                && tags.number(TIFF.TAG_FILL_ORDER, 1) == 1;
    }

    /** A strip is a tile as wide as the picture. A planar file has all the tiles of one sample before the next one's. */
    private Bitmap decode(TiffCompression compression) throws IOException {
        Bitmap bitmap = StoredPicture.allocate(
                tags.number(TIFF.TAG_IMAGE_WIDTH, 0),
                tags.number(TIFF.TAG_IMAGE_HEIGHT, 0),
                colors + (alpha < 0 ? 0 : 1),
                format == FLOAT ? Bitmap.Depth.FLOAT : bytes == 1 ? Bitmap.Depth.BYTE : Bitmap.Depth.SHORT);
        boolean tiled = tags.numbers(TIFF.TAG_TILE_OFFSETS).length > 0;
        long[] offsets = tags.numbers(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
        long[] lengths = tags.numbers(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
        long width = tags.number(TIFF.TAG_TILE_WIDTH, bitmap.width());
        long height = tags.number(
                TIFF.TAG_TILE_HEIGTH, Math.min(tags.number(TIFF.TAG_ROWS_PER_STRIP, bitmap.height()), bitmap.height()));
        int together = tags.number(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 1 ? samples : 1;
        StoredPicture.requireFit(width, height, together * bytes);
        int across = (int) ((bitmap.width() + width - 1) / width);
        int tiles = across * (int) ((bitmap.height() + height - 1) / height);
        int rowBytes = (int) width * together * bytes;
        try {
            Parallel.forEach(Math.multiplyExact(tiles, samples / together), index -> {
                int top = (int) (index % tiles / across * height);
                int rows = (int) Math.min(height, bitmap.height() - top);
                int start = Math.toIntExact(offsets[index]);
                int length = Math.toIntExact(lengths.length == 0 ? file.limit() - start : lengths[index]);
                // GDAL leaves out a tile that is all zeros.
                if (length > 0) {
                    byte[] packed = new byte[file.slice(start, length).limit()];
                    file.get(start, packed);
                    byte[] tile = compression.unpack(packed, rowBytes * (tiled ? (int) height : rows));
                    for (int y = 0; y < rows; y++) {
                        ByteBuffer row = ByteBuffer.wrap(tile, y * rowBytes, rowBytes)
                                .slice()
                                .order(file.order());
                        store(
                                unpredict(row, together),
                                together,
                                index / tiles,
                                (int) (index % across * width),
                                top + y,
                                bitmap);
                    }
                }
            });
        } catch (IndexOutOfBoundsException | ArithmeticException e) {
            throw new DamagedFileException("a strip or a tile lies beyond its end");
        }
        return bitmap;
    }

    /** The bits of each sample of a row. Adobe's predictor for floats takes differences of bytes, with all the highest first. */
    private long[] unpredict(ByteBuffer row, int stride) {
        long[] values = new long[row.limit() / bytes];
        if (predictor == FLOAT_PREDICTOR) {
            for (int at = 0; at < row.limit(); at++) {
                row.put(at, (byte) (row.get(at) + (at < stride ? 0 : row.get(at - stride))));
                values[at % values.length] = (values[at % values.length] << 8) | (row.get(at) & 0xff);
            }
            return values;
        }
        boolean little = row.order() == ByteOrder.LITTLE_ENDIAN;
        long mask = -1L >>> (Long.SIZE - 8 * bytes);
        for (int i = 0; i < values.length; i++) {
            long value = 0;
            for (int b = 0; b < bytes; b++) {
                value = (value << 8) | (row.get(i * bytes + (little ? bytes - 1 - b : b)) & 0xff);
            }
            values[i] = predictor == HORIZONTAL_PREDICTOR && i >= stride ? (value + values[i - stride]) & mask : value;
        }
        return values;
    }

    private void store(long[] row, int stride, int firstSample, int left, int y, Bitmap bitmap) {
        int columns = Math.min(row.length / stride, bitmap.width() - left);
        for (int sample = firstSample; sample < firstSample + stride; sample++) {
            boolean inverted = photometric == WHITE_IS_ZERO && sample == 0;
            for (int x = 0; (sample < colors || sample == alpha) && x < columns; x++) {
                float value = valueOf(row[x * stride + sample - firstSample]);
                bitmap.set(left + x, y, Math.min(sample, colors), inverted ? 1 - value : value);
            }
        }
    }

    /** Integers run from 0 to 1, and negative ones count as 0. */
    private float valueOf(long bits) {
        if (format == FLOAT) {
            return switch (bytes) {
                case 2 -> Half.toFloat((short) bits);
                // A sign, 7 bits of exponent and 16 of mantissa.
                case 3 -> Float.intBitsToFloat((int) (bits >> 23 << 31 | (bits & 0x7fffff) << 7)) * 0x1p64f;
                case 4 -> Float.intBitsToFloat((int) bits);
                default -> (float) Double.longBitsToDouble(bits);
            };
        }
        int size = 8 * Math.min(bytes, 4);
        long high = bits >>> (8 * bytes - size);
        long largest = (1L << (format == SIGNED ? size - 1 : size)) - 1;
        return high > largest ? 0 : (float) high / largest;
    }
}
