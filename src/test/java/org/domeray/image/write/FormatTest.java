package org.domeray.image.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.InflaterInputStream;
import org.domeray.color.Transfer;
import org.domeray.error.ResourceException;
import org.domeray.film.Band;
import org.domeray.film.RowSource;
import org.domeray.film.develop.FilmOutput;
import org.domeray.image.Bitmap;
import org.domeray.image.ImageFormat;
import org.domeray.image.MetadataEntry;
import org.domeray.image.read.ImageFiles;
import org.domeray.math.Half;
import org.domeray.math.Size;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files are read back by other readers: ImageIO's, TwelveMonkeys' and TinyEXR. */
class FormatTest {
    private static final int WIDTH = 37;
    private static final int HEIGHT = 53;

    @TempDir
    Path folder;

    private static float ramp(int x, int y, int channel) {
        return channel == 3 ? 1 : 0.02f + (channel == 0 ? x / 40f : channel == 1 ? y / 60f : channel / 20f);
    }

    private interface Source {
        float at(int x, int y, int channel);
    }

    private Path write(String name, int bits, Film film, Source source) {
        Path file = folder.resolve(name);
        Band band = Band.blank(new Size(WIDTH, HEIGHT), new FilmLayout(film.layers()));
        int stride = band.stride();
        for (int i = 0; i < band.values().length; i++) {
            band.values()[i] = source.at(i / stride % WIDTH, i / stride / WIDTH, i % stride);
        }
        output(name, bits, film).write(file, RowSource.of(band));
        return file;
    }

    private static FilmOutput output(String name, int bits, Film film) {
        return new FilmOutput(
                ImageFormat.of(name),
                bits,
                new Size(WIDTH, HEIGHT),
                List.of(Eye.CENTRE),
                film,
                1,
                List.of(new MetadataEntry("seed", "42")));
    }

    private static Film film(double exposure, Film.ToneCurve tone, Transfer transfer, boolean alpha) {
        return new Film(exposure, tone, transfer, alpha, Set.of(), false);
    }

    private static double srgb(double linear) {
        return 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
    }

    @ParameterizedTest
    @CsvSource({
        "a.png, 8, 0.004",
        "a.PNG, 16, 1.2e-5",
        "a.tif, 8, 0.004",
        "a.tiff, 16, 1.2e-5",
        "a.tga, 8, 0.004",
        "a.jpg, 8, 0.03",
        "a.exr, 32, 0",
        "a.exr, 16, 2.5e-4"
    })
    void everyPixelReadsBack(String name, int bits, double tolerance) throws IOException {
        Path file = write(name, bits, Film.DEFAULT, FormatTest::ramp);
        Bitmap read = ImageFiles.read(file).bitmap();
        assertThat(List.of(
                        read.width(),
                        read.height(),
                        read.channels(),
                        8 * read.depth().bytes()))
                .containsExactly(WIDTH, HEIGHT, 3, bits);
        for (int i = 0; i < 3 * WIDTH * HEIGHT; i++) {
            double linear = ramp(i / 3 % WIDTH, i / 3 / WIDTH, i % 3);
            assertThat((double) read.get(i / 3 % WIDTH, i / 3 / WIDTH, i % 3))
                    .isCloseTo(name.endsWith("exr") ? linear : srgb(linear), within(tolerance));
        }
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).containsPattern("(?s)domeray:seed.{1,12}42");
    }

    /** The stored pixels start 5 to the right of the picture's left edge and 3 above its top. */
    @Test
    void anExrIsItsDisplayWindow() throws IOException {
        Path file = write("a.exr", 32, Film.DEFAULT, FormatTest::ramp);
        String name = "displayWindow\0box2i\0";
        int at = Files.readString(file, StandardCharsets.ISO_8859_1).indexOf(name) + name.length() + Integer.BYTES;
        byte[] bytes = Files.readAllBytes(file);
        ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(at)
                .putInt(-5)
                .putInt(3)
                .putInt(14)
                .putInt(62);
        Bitmap read = ImageFiles.read(Files.write(file, bytes)).bitmap();
        assertThat(List.of(read.width(), read.height())).containsExactly(20, 60);
        assertThat(List.of(read.get(19, 0, 0), read.get(5, 49, 1), read.get(4, 0, 0), read.get(5, 50, 0)))
                .containsExactly(ramp(14, 3, 0), ramp(0, 52, 1), 0f, 0f);
    }

    /** ImageIO checks neither of PNG's checksums. */
    @Test
    void pngChecksumsHold() throws IOException {
        ByteBuffer png = ByteBuffer.wrap(Files.readAllBytes(write("a.png", 16, Film.DEFAULT, FormatTest::ramp)))
                .position(8);
        ByteArrayOutputStream zlib = new ByteArrayOutputStream();
        while (png.hasRemaining()) {
            byte[] chunk = new byte[4 + png.getInt()];
            png.get(chunk);
            CRC32 crc = new CRC32();
            crc.update(chunk);
            assertThat(png.getInt()).isEqualTo((int) crc.getValue());
            zlib.write(
                    chunk, 4, new String(chunk, 0, 4, StandardCharsets.US_ASCII).equals("IDAT") ? chunk.length - 4 : 0);
        }
        assertThat(new InflaterInputStream(new ByteArrayInputStream(zlib.toByteArray())).readAllBytes())
                .hasSize(HEIGHT * (1 + 6 * WIDTH));
    }

    @Test
    void ditherKeepsTheMeanAndLeavesBlackAndWhitePure() throws IOException {
        Bitmap read = ImageFiles.read(write(
                        "a.png", 8, Film.DEFAULT, (x, y, channel) -> channel == 0 ? 0 : channel == 1 ? 0.001f : 7))
                .bitmap();
        List<Double> means = IntStream.range(0, 3)
                .mapToObj(channel -> IntStream.range(0, WIDTH * HEIGHT)
                        .mapToDouble(i -> 255 * read.get(i % WIDTH, i / WIDTH, channel))
                        .average()
                        .orElseThrow())
                .toList();
        assertThat(means.get(0)).isZero();
        assertThat(means.get(1)).isCloseTo(255 * 12.92 * 0.001, within(0.04));
        assertThat(means.get(2)).isEqualTo(255);
    }

    private float grey(String name, Film film, float radiance) throws IOException {
        return ImageFiles.read(write(name, 16, film, (x, y, channel) -> channel == 3 ? 0.5f : radiance))
                .bitmap()
                .get(3, 3, 0);
    }

    @Test
    void exposureToneAndTransferApplyToDisplayImagesOnly() throws IOException {
        Film.ToneCurve none = Film.ToneCurve.NONE;
        assertThat(grey("a.png", film(2, none, Transfer.plain(1), false), 0.1f)).isCloseTo(0.4f, within(1e-4f));
        assertThat(grey("a.png", film(0, none, Transfer.plain(2), false), 0.25f))
                .isCloseTo(0.5f, within(1e-4f));
        assertThat(grey("a.png", film(0, none, Transfer.REC709, false), 0.18f)).isCloseTo(0.409f, within(1e-3f));
        assertThat(grey("a.png", film(0, Film.ToneCurve.FILMIC, Transfer.plain(1), false), 0.18f))
                .isCloseTo(0.18f, within(1e-3f));
        assertThat(grey("a.png", film(0, Film.ToneCurve.FILMIC, Transfer.plain(1), false), 3))
                .isBetween(0.9f, 0.99f);
        assertThat(grey("a.exr", film(2, Film.ToneCurve.FILMIC, Transfer.plain(2), false), 3))
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"a.png, 16, 0.5", "a.tif, 16, 0.5", "a.tga, 8, 0.5", "a.exr, 32, 0.25"})
    void alphaIsPremultipliedInExrAlone(String name, int bits, float color) throws IOException {
        Bitmap read = ImageFiles.read(write(
                        name,
                        bits,
                        film(0, Film.ToneCurve.NONE, Transfer.plain(1), true),
                        (x, y, channel) -> channel == 3 ? 0.5f : 0.25f))
                .bitmap();
        assertThat(read.get(5, 40, 0)).isCloseTo(color, within(0.004f));
        assertThat(read.get(5, 40, 3)).isCloseTo(0.5f, within(0.004f));
    }

    @Test
    void theTransferIsTagged() throws IOException {
        Film film = film(0, Film.ToneCurve.NONE, Transfer.plain(2.5), false);
        String png = Files.readString(write("a.png", 8, film, FormatTest::ramp), StandardCharsets.ISO_8859_1);
        assertThat(png).contains("gAMA\0\0\u009c\u0040").doesNotContain("sRGB");
        assertThat(Files.readString(write("a.png", 8, Film.DEFAULT, FormatTest::ramp), StandardCharsets.ISO_8859_1))
                .contains("sRGB");
        byte[] profile = IccProfile.of(film.transfer());
        for (String name : List.of("a.tif", "a.jpg")) {
            assertThat(Files.readString(write(name, 8, film, FormatTest::ramp), StandardCharsets.ISO_8859_1))
                    .contains(new String(profile, StandardCharsets.ISO_8859_1));
        }
        assertThat(new ICC_ColorSpace(ICC_Profile.getInstance(profile)).toCIEXYZ(new float[] {0.5f, 0.5f, 0.5f})[1])
                .isCloseTo((float) Math.pow(0.5, 2.5), within(1e-3f));
    }

    @Test
    void exrLayersHaveTheUsualNames() throws IOException {
        Path file = write(
                "a.exr",
                16,
                new Film(0, Film.ToneCurve.NONE, Transfer.SRGB, false, EnumSet.range(Aov.ALBEDO, Aov.VARIANCE), false),
                FormatTest::ramp);
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                .containsSubsequence(
                        "B\0", "G\0", "R\0", "Z\0", "albedo.B", "albedo.R", "normal.X", "normal.Z", "variance.R");
        assertThat(ImageFiles.read(file, Aov.VARIANCE.channels()).layer().get(9, 50, 1))
                .isEqualTo(ramp(9, 50, 12));
    }

    @Test
    void anUnfinishedFrameLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("a.png"), "old");
        RowSource whole = RowSource.of(Band.blank(new Size(WIDTH, HEIGHT), FilmLayout.RGBA));
        assertThatThrownBy(() -> output("a.png", 8, Film.DEFAULT).write(file, (first, rows, reader) -> {
                    if (first > 16) {
                        throw new ResourceException("the device is lost");
                    }
                    whole.pull(first, rows, reader);
                }))
                .hasMessage("the device is lost");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.png");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.png", "a.tif", "a.tga", "a.jpg", "a.exr"})
    void aTruncatedPictureIsRefused(String name) throws IOException {
        Random random = new Random(9);
        Path file = write(name, name.endsWith("exr") ? 32 : 8, Film.DEFAULT, (x, y, channel) -> random.nextFloat());
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) (Files.size(file) * 0.8)));
        assertThatThrownBy(() -> ImageFiles.read(file))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("cut short");
    }

    @Test
    void radianceFilesKeepTheirRange() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.hdr"),
                "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 8\n" + "\u0080\u0040\u0020\u008c".repeat(8)
                        + "\u0080\0\0\u0080".repeat(8),
                StandardCharsets.ISO_8859_1);
        Bitmap read = ImageFiles.read(file).bitmap();
        assertThat(List.of(read.get(0, 0, 0), read.get(0, 0, 2), read.get(0, 1, 0)))
                .containsExactly(2048f, 512f, 0.5f);
    }

    @Test
    void everyHalfSurvivesARoundTrip() {
        for (int bits = 0; bits < 0x7c00; bits++) {
            assertThat(Half.fromFloat(-Half.toFloat((short) bits))).isEqualTo((short) (bits | 0x8000));
        }
        assertThat(Half.toFloat((short) 0x3555)).isEqualTo(0.333251953125f);
        assertThat(Half.toFloat(Half.fromFloat(1e9f))).isEqualTo(65504);
    }
}
