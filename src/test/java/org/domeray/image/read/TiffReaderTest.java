package org.domeray.image.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.domeray.Bytes;
import org.domeray.image.Bitmap;
import org.domeray.io.NativeLibraries;
import org.domeray.math.Half;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.util.zstd.Zstd;

class TiffReaderTest {
    private static final int SIDE = 16;

    /** One strip, or one tile that is larger than the picture, for all samples or for each. */
    private record Layout(
            ByteOrder order,
            int format,
            int bits,
            int samples,
            int compression,
            int predictor,
            boolean planar,
            boolean tiled) {}

    private static float value(int x, int y, int sample) {
        return (x + 3 * y + 7 * sample) / 64f;
    }

    private static long bitsOf(float value, Layout layout) {
        return layout.format < 3
                ? Math.round(value * (double) ((1L << (layout.bits - layout.format + 1)) - 1))
                : switch (layout.bits) {
                    case 16 -> Half.fromFloat(value);
                    case 24 -> value == 0 ? 0 : (Float.floatToIntBits(value) >> 7) - (64 << 16);
                    case 32 -> Float.floatToIntBits(value);
                    default -> Double.doubleToLongBits(value);
                };
    }

    private static byte[] row(Layout layout, int y, int first, int stride) {
        int count = (layout.tiled ? SIDE : 5) * stride;
        int size = layout.bits / 8;
        IntToLongFunction sample = i -> i < 0 ? 0 : bitsOf(value(i / stride, y, first + i % stride), layout);
        byte[] row = new byte[count * size];
        for (int i = 0; i < count; i++) {
            long bits = sample.applyAsLong(i) - (layout.predictor == 2 ? sample.applyAsLong(i - stride) : 0);
            for (int b = 0; b < size; b++) {
                int at = layout.predictor == 3
                        ? b * count + i
                        : i * size + (layout.order == ByteOrder.BIG_ENDIAN ? b : size - 1 - b);
                row[at] = (byte) (bits >> (8 * (size - 1 - b)));
            }
        }
        for (int at = row.length - 1; layout.predictor == 3 && at >= stride; at--) {
            row[at] -= row[at - stride];
        }
        return row;
    }

    private static byte[] pack(byte[] plain, int compression) {
        if (compression != 50000) {
            return compression == 8 ? Bytes.deflated(plain) : plain;
        }
        NativeLibraries.require();
        ByteBuffer packed = ByteBuffer.allocateDirect(2 * plain.length + 99);
        return Bytes.first(Zstd.ZSTD_compress(packed, Bytes.direct(plain), 9), packed);
    }

    /** Of 5 x 4 pixels. */
    private static byte[] tiff(Layout layout, int... extraSamples) {
        Bytes data = new Bytes(layout.order);
        IntStream.Builder offsets = IntStream.builder();
        IntStream.Builder lengths = IntStream.builder();
        int stride = layout.planar ? 1 : layout.samples;
        for (int first = 0; first < layout.samples; first += stride) {
            Bytes plain = new Bytes(layout.order);
            for (int y = 0; y < (layout.tiled ? SIDE : 4); y++) {
                plain.add((Object) row(layout, y, first, stride));
            }
            byte[] packed = pack(plain.toArray(), layout.compression);
            offsets.add(8 + data.size());
            lengths.add(packed.length);
            data.add((Object) packed);
        }
        Map<Integer, int[]> tags = new TreeMap<>();
        Map.of(
                        256,
                        5,
                        257,
                        4,
                        258,
                        layout.bits,
                        259,
                        layout.compression,
                        262,
                        layout.samples < 3 ? 1 : 2,
                        277,
                        layout.samples,
                        284,
                        layout.planar ? 2 : 1,
                        317,
                        layout.predictor,
                        339,
                        layout.format)
                .forEach((tag, value) -> tags.put(tag, new int[] {value}));
        tags.put(layout.tiled ? 324 : 273, offsets.build().toArray());
        tags.put(layout.tiled ? 325 : 279, lengths.build().toArray());
        tags.putAll(layout.tiled ? Map.of(322, new int[] {SIDE}, 323, new int[] {SIDE}) : Map.of());
        tags.putAll(extraSamples.length > 0 ? Map.of(338, extraSamples) : Map.of());
        Bytes directory = new Bytes(layout.order).add((short) tags.size());
        tags.forEach((tag, values) -> {
            directory.add(tag.shortValue(), (short) 4, values.length, values.length == 1 ? values[0] : 8 + data.size());
            Arrays.stream(values).forEach(data::add);
        });
        return new Bytes(layout.order)
                .add(
                        layout.order == ByteOrder.BIG_ENDIAN ? "MM" : "II",
                        (short) 42,
                        8 + data.size(),
                        data.toArray(),
                        directory.toArray(),
                        0)
                .toArray();
    }

    private static Bitmap read(byte[] file) throws IOException {
        return ImageFiles.read(file, PictureUse.TEXTURE, warning -> {});
    }

    @ParameterizedTest
    @CsvSource({"1, 8", "1, 16", "1, 32", "2, 8", "2, 16", "2, 32", "3, 16", "3, 24", "3, 32", "3, 64"})
    void everyTypeIsReadInEveryLayout(int format, int bits) throws IOException {
        for (int form = 0; form < 96; form++) {
            Layout layout = new Layout(
                    form % 2 == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                    format,
                    bits,
                    form / 2 % 2 * 2 + 1,
                    List.of(1, 8, 50000).get(form / 32),
                    form / 4 % 2 == 0 ? 1 : Math.max(2, format),
                    form / 8 % 2 == 0,
                    form / 16 % 2 == 0);
            Bitmap picture = read(tiff(layout));
            assertThat(picture.depth().isLinear()).isEqualTo(format == 3);
            for (int i = 0; i < 20 * layout.samples; i++) {
                assertThat(picture.get(i % 5, i / 5 % 4, i / 20))
                        .as(layout::toString)
                        .isCloseTo(value(i % 5, i / 5 % 4, i / 20), within(bits == 8 ? 0.006f : 3e-5f));
            }
        }
    }

    @Test
    void alphaIsFoundAmongExtraChannelsAndDividedOut() throws IOException {
        Layout layout = new Layout(ByteOrder.BIG_ENDIAN, 3, 32, 5, 1, 1, false, false);
        assertThat(read(tiff(layout, 0, 0)).channels()).isEqualTo(3);
        Bitmap straight = read(tiff(layout, 0, 2));
        assertThat(List.of(straight.get(2, 1, 0), straight.get(2, 1, 3)))
                .containsExactly(value(2, 1, 0), value(2, 1, 4));
        assertThat(read(tiff(layout, 1, 0)).get(2, 1, 0)).isEqualTo(value(2, 1, 0) / value(2, 1, 3));
    }

    /** The picture is large and plain enough for LZW's table to fill, and for its codes to widen. */
    @ParameterizedTest
    @ValueSource(strings = {"LZW", "PackBits"})
    void anotherWritersCodecsAreRead(String compression) throws IOException {
        BufferedImage image = new BufferedImage(3000, 9, BufferedImage.TYPE_BYTE_GRAY);
        int[] levels = new Random(1)
                .ints(27_000, 0, 6)
                .map(level -> Math.max(0, level - 2))
                .toArray();
        image.getRaster().setPixels(0, 0, 3000, 9, levels);
        ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
        ImageWriteParam how = writer.getDefaultWriteParam();
        how.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        how.setCompressionType(compression);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ImageOutputStream out = ImageIO.createImageOutputStream(file)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), how);
        }
        byte[] bytes = read(file.toByteArray()).bytes();
        assertThat(IntStream.range(0, bytes.length).map(i -> bytes[i]).toArray())
                .isEqualTo(levels);
    }

    @Test
    void anUnknownCodecIsNamedAndDamageIsRefused() {
        assertThatThrownBy(() -> read(tiff(new Layout(ByteOrder.BIG_ENDIAN, 3, 32, 3, 34887, 1, false, false))))
                .hasMessageContainingAll("34887", "Save it with LZW");
        Bytes.assertDamageIsReadOrRefused(
                tiff(new Layout(ByteOrder.BIG_ENDIAN, 3, 16, 3, 8, 3, true, true)), TiffReaderTest::read);
    }
}
