package org.domeray.image.read.exr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.domeray.Bytes;
import org.domeray.Stage;
import org.domeray.image.Bitmap;
import org.domeray.image.read.ImageFiles;
import org.domeray.image.read.PictureUse;
import org.domeray.io.ExternalProgram;
import org.domeray.io.NativeLibraries;
import org.domeray.math.Half;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.tinyexr.EXRChannelInfo;
import org.lwjgl.util.tinyexr.EXRHeader;
import org.lwjgl.util.tinyexr.EXRImage;
import org.lwjgl.util.tinyexr.TinyEXR;

class ExrReaderTest {
    private static final int WIDTH = 37;
    private static final int HEIGHT = 43;

    @TempDir
    Path folder;

    private static float smooth(int x, int y, int channel) {
        return Half.toFloat(Half.fromFloat((float) (1.2 + Math.sin(x / 9.0 + channel) * Math.cos(y / 7.0))));
    }

    private static byte[] attribute(String name, String type, Object... value) {
        byte[] bytes = Bytes.little(value);
        return Bytes.little(name + "\0" + type + "\0", bytes.length, bytes);
    }

    /** Of float channels. A chroma channel has half the samples each way. */
    private static byte[] header(String channels, int width, int height, int compression, Object... more) {
        Bytes list = new Bytes(ByteOrder.LITTLE_ENDIAN);
        for (String name : channels.split(" ", -1)) {
            int sampling = name.matches("[RB]Y") ? 2 : 1;
            list.add(name + "\0", 2, 0, sampling, sampling);
        }
        return Bytes.little(
                attribute("channels", "chlist", list.toArray(), "\0"),
                attribute("compression", "compression", (byte) compression),
                attribute("dataWindow", "box2i", 0, 0, width - 1, height - 1),
                attribute("displayWindow", "box2i", 0, 0, width - 1, height - 1),
                Bytes.little(more),
                "\0");
    }

    /** Each chunk is one scan line, or all of them. */
    private static byte[] file(byte[] header, byte[]... chunks) {
        Bytes table = new Bytes(ByteOrder.LITTLE_ENDIAN);
        Bytes data = new Bytes(ByteOrder.LITTLE_ENDIAN);
        for (int y = 0; y < chunks.length; y++) {
            table.add(8L + header.length + 8L * chunks.length + data.size());
            data.add(y, chunks[y].length, chunks[y]);
        }
        return Bytes.little("v/1\1", 2, header, table.toArray(), data.toArray());
    }

    private static Bitmap read(byte[] file) throws IOException {
        return ImageFiles.read(file, PictureUse.RADIANCE, warning -> {});
    }

    private static float[] pixel(Bitmap picture, int x, int y) {
        float[] values = new float[picture.channels()];
        IntStream.range(0, values.length).forEach(channel -> values[channel] = picture.get(x, y, channel));
        return values;
    }

    /** TinyEXR writes B, G, R and A from {@link #smooth}, with green as floats. */
    private static byte[] written(int compression) {
        NativeLibraries.require();
        try (MemoryStack stack = MemoryStack.stackPush()) {
            EXRChannelInfo.Buffer channels = EXRChannelInfo.calloc(4, stack);
            PointerBuffer planes = stack.mallocPointer(4);
            for (int i = 0; i < 4; i++) {
                channels.get(i).name(stack.ASCII("ABGR".substring(i, i + 1)));
                FloatBuffer plane = stack.mallocFloat(WIDTH * HEIGHT);
                for (int at = 0; at < plane.limit(); at++) {
                    plane.put(at, smooth(at % WIDTH, at / WIDTH, 3 - i));
                }
                planes.put(i, plane);
            }
            EXRHeader header = EXRHeader.calloc(stack)
                    .num_channels(4)
                    .channels(channels)
                    .pixel_types(stack.ints(2, 2, 2, 2))
                    .requested_pixel_types(stack.ints(1, 1, 2, 1))
                    .compression_type(compression);
            EXRImage image = EXRImage.calloc(stack)
                    .width(WIDTH)
                    .height(HEIGHT)
                    .num_channels(4)
                    .images(planes);
            PointerBuffer made = stack.callocPointer(1);
            int length = (int) TinyEXR.SaveEXRImageToMemory(image, header, made, stack.callocPointer(1));
            return Bytes.first(length, MemoryUtil.memByteBuffer(made.get(0), length));
        }
    }

    private static void assertSmooth(Bitmap picture, float tolerance) {
        for (int i = 0; i < 4 * WIDTH * HEIGHT; i++) {
            int x = i / 4 % WIDTH;
            assertThat(picture.get(x, i / 4 / WIDTH, i % 4))
                    .isCloseTo(smooth(x, i / 4 / WIDTH, i % 4), within(tolerance));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void losslessCodecsGiveWhatAnotherWriterStored(int compression) throws IOException {
        assertSmooth(read(written(compression)), 0);
        Bytes.assertDamageIsReadOrRefused(written(compression), ExrReaderTest::read);
    }

    /** OpenEXR's own tools write it again, in tiles with mipmaps, and then as the second of two parts. */
    @Tag("extras")
    @ParameterizedTest
    @CsvSource({"piz, 0", "pxr24, 0", "b44, 0.03", "b44a, 0.03", "dwaa, 0.06", "dwab, 0.06"})
    void theReferenceLibrarysTilesAndPartsAreRead(String compression, float tolerance) throws IOException {
        Stage stage = new Stage(folder);
        String tiled = folder.resolve("tiled.exr").toString();
        new ExternalProgram("exrmaketiled", "")
                .output(
                        "-m",
                        "-z",
                        compression,
                        "-t",
                        "24",
                        "32",
                        stage.write("a.exr", written(0)).toString(),
                        tiled);
        assertSmooth(ImageFiles.read(Path.of(tiled)).bitmap(), tolerance);
        Bytes.assertDamageIsReadOrRefused(Files.readAllBytes(Path.of(tiled)), ExrReaderTest::read);
    }

    /** A flat square has only its DC coefficient, which is eight times the perceptual value. */
    @Test
    void dwaUndoesItsPerceptualCurve() throws IOException {
        short mean = Half.fromFloat(8 * 0.5f);
        byte[] dc = Bytes.deflated(new byte[] {(byte) mean, (byte) ((mean >> 8) - (mean & 0xff) + 128)});
        byte[] ac = Bytes.deflated(Bytes.little((short) 0xff00));
        byte[] chunk = Bytes.little(
                2L, 0L, 0L, (long) ac.length, (long) dc.length, 0L, 0L, 0L, 1L, 1L, 1L, (short) 6, "Y\0\4\2", ac, dc);
        assertThat(read(file(header("Y", 8, 8, 8), chunk)).get(5, 6, 0))
                .isCloseTo((float) Math.pow(0.5, 2.2), within(1e-3f));
    }

    @Test
    void luminanceIsGreyAloneAndColourWithChroma() throws IOException {
        assertThat(pixel(read(file(header("A Y", 1, 1, 0), Bytes.little(0.5f, 3f))), 0, 0))
                .containsExactly(3, 0.5f);
        float luminance = 0.2126f * 2 + 0.7152f + 0.0722f * 4;
        Bitmap color = read(file(
                header("BY RY Y", 2, 2, 0),
                Bytes.little(4 / luminance - 1, 2 / luminance - 1, luminance, luminance),
                Bytes.little(luminance, 2 * luminance)));
        assertThat(pixel(color, 1, 1)).containsExactly(new float[] {4, 2, 8}, within(2e-3f));
    }

    @Test
    void theColourIsFoundAmongParts() throws IOException {
        Function<String, byte[]> part = name -> Bytes.little(
                attribute("name", "string", name),
                attribute("type", "string", "scanlineimage"),
                attribute("chunkCount", "int", 1));
        byte[] headers = Bytes.little(
                "v/1\1",
                0x1002,
                header("Z", 1, 1, 0, (Object) part.apply("depth")),
                header("B G R", 1, 1, 0, (Object) part.apply("main")),
                "\0");
        long start = headers.length + 16;
        assertThat(pixel(read(Bytes.little(headers, start, start + 16, 0, 0, 4, 9f, 1, 0, 12, 3f, 2f, 1f)), 0, 0))
                .containsExactly(1, 2, 3);
    }

    @Test
    void layersWithoutABeautyPassAreNamed() throws IOException {
        byte[] pixel = Bytes.little(6f, 5f, 4f, 3f, 2f, 1f);
        assertThat(pixel(
                        read(file(header("a.B a.G a.R v.Combined.B v.Combined.G v.Combined.R", 1, 1, 0), pixel)), 0, 0))
                .containsExactly(1, 2, 3);
        assertThatThrownBy(() -> read(file(header("a.B a.G a.R b.B b.G b.R", 1, 1, 0), pixel)))
                .hasMessageContainingAll("a.R", "b.R", "Save");
        assertThatThrownBy(() -> read(file(header("R", 1, 1, 10), pixel))).hasMessageContaining("HTJ2K");
    }

    /** The first column of the published matrix from ACEScg to Rec. 709. */
    @Test
    void otherPrimariesAreConvertedInColoursAndNotInData() throws IOException {
        byte[] aces = file(
                header("B G R", 1, 1, 0, (Object) attribute(
                        "chromaticities",
                        "chromaticities",
                        0.713f,
                        0.293f,
                        0.165f,
                        0.83f,
                        0.128f,
                        0.044f,
                        0.32168f,
                        0.33767f)),
                Bytes.little(1f, 1f, 2f));
        assertThat(pixel(read(aces), 0, 0)).containsExactly(new float[] {2.70505f, 0.86974f, 0.976f}, within(1e-3f));
        assertThat(pixel(ImageFiles.read(aces, PictureUse.DATA, warning -> {}), 0, 0))
                .containsExactly(2, 1, 1);
    }

    @Test
    void aTextureIsUnpremultipliedAndASkyIsNot() throws IOException {
        byte[] file = file(header("A B G R", 1, 1, 0), Bytes.little(0.25f, 0.1f, 0.2f, 0.5f));
        assertThat(pixel(read(file), 0, 0)).containsExactly(0.5f, 0.2f, 0.1f, 0.25f);
        assertThat(pixel(ImageFiles.read(file, PictureUse.TEXTURE, warning -> {}), 0, 0))
                .containsExactly(2, 0.8f, 0.4f, 0.25f);
    }

    @Test
    void theLargestFloatInAnHdriLeavesTheRestOfTheSky() {
        Stage stage = new Stage(folder);
        Bytes top = new Bytes(ByteOrder.LITTLE_ENDIAN).add(Float.MAX_VALUE);
        IntStream.range(1, 8).forEach(x -> top.add(1f));
        byte[] row = Bytes.little(Collections.nCopies(8, 1f).toArray());
        stage.write("sky.exr", file(header("Y", 8, 4, 0), top.toArray(), row, row, row));
        String scene = Stage.NARROW + "sky: {map: sky.exr}\n";
        assertThat(stage.centre(scene, 4).x()).isCloseTo(1, within(1e-4));
        assertThat(stage.load(scene).warnings()).singleElement().asString().contains("sky.exr", "1 of its values");
        assertThat(stage.load(scene).scene().snapshot(1).sky().map().get(0, 0, 0))
                .isEqualTo(Half.LARGEST);
    }
}
