package org.domeray.image.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.domeray.Bytes;
import org.domeray.image.Bitmap;
import org.domeray.io.NativeLibraries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.ktx.KTX;
import org.lwjgl.util.ktx.ktxTexture2;
import org.lwjgl.util.ktx.ktxTextureCreateInfo;

/** What a picture's tags do to it. */
class ImageFilesTest {
    private final List<String> warnings = new ArrayList<>();

    private Bitmap read(byte[] file, PictureUse use) throws IOException {
        return ImageFiles.read(file.clone(), use, warnings::add);
    }

    private static byte[] encoded(String format, BufferedImage image) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, format, bytes);
        return bytes.toByteArray();
    }

    private static BufferedImage image(int width, int... rgb) {
        BufferedImage image = new BufferedImage(width, rgb.length / width, BufferedImage.TYPE_3BYTE_BGR);
        image.setRGB(0, 0, width, image.getHeight(), rgb, 0, width);
        return image;
    }

    private static byte[] inserted(byte[] file, int at, byte[] part) {
        return Bytes.big(Arrays.copyOf(file, at), part, Arrays.copyOfRange(file, at, file.length));
    }

    private static byte[] withChunk(byte[] png, Object... nameAndData) {
        byte[] chunk = Bytes.big(nameAndData);
        CRC32 sum = new CRC32();
        sum.update(chunk);
        return inserted(png, 33, Bytes.big(chunk.length - 4, chunk, (int) sum.getValue()));
    }

    private static byte[] withSegment(byte[] jpeg, int marker, Object... data) {
        return inserted(jpeg, 20, Bytes.big((short) marker, (short) (Bytes.big(data).length + 2), Bytes.big(data)));
    }

    private static byte[] exif(int orientation) {
        return Bytes.big("MM\0*", 8, (short) 1, (short) 274, (short) 3, 1, (short) orientation, (short) 0, 0);
    }

    private static String levels(Bitmap picture) {
        return IntStream.range(0, picture.width() * picture.height())
                .mapToObj(i -> (i > 0 && i % picture.width() == 0 ? "/" : "")
                        + Math.round(255 * picture.get(i % picture.width(), i / picture.width(), 2)))
                .collect(Collectors.joining());
    }

    /** Exif says on which sides the stored first row and first column lie. Radiance names the directions in which they run. */
    @ParameterizedTest
    @CsvSource({
        "1, -Y 2 +X 3, 123/456", "2, -Y 2 -X 3, 321/654", "3, +Y 2 -X 3, 654/321", "4, +Y 2 +X 3, 456/123",
        "5, +X 2 -Y 3, 14/25/36", "6, -X 2 -Y 3, 41/52/63", "7, -X 2 +Y 3, 63/52/41", "8, +X 2 +Y 3, 36/25/14"
    })
    void aPictureIsTurnedUprightUnlessAModelNamesIt(int orientation, String axes, String shown) throws IOException {
        byte[] png = withChunk(encoded("png", image(3, 1, 2, 3, 4, 5, 6)), "eXIf", exif(orientation));
        assertThat(levels(read(png, PictureUse.DATA))).isEqualTo(shown);
        assertThat(levels(read(png, PictureUse.TEXTURE.unturned()))).isEqualTo("123/456");
        byte[] jpeg = withSegment(encoded("jpeg", image(3, 1, 2, 3, 4, 5, 6)), 0xffe1, "Exif\0\0", exif(orientation));
        assertThat(read(jpeg, PictureUse.RADIANCE).width()).isEqualTo(shown.indexOf('/'));
        Bytes hdr = new Bytes(ByteOrder.BIG_ENDIAN).add("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n" + axes + "\n");
        IntStream.rangeClosed(1, 6).forEach(level -> hdr.add(level << 8 | 128));
        assertThat(levels(read(hdr.toArray(), PictureUse.RADIANCE))).isEqualTo(shown);
    }

    /** Java's linear RGB, with its red and green primaries exchanged. */
    private static byte[] profile() {
        ICC_Profile profile = ICC_Profile.getInstance(
                ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData());
        byte[] red = profile.getData(ICC_Profile.icSigRedColorantTag);
        profile.setData(ICC_Profile.icSigRedColorantTag, profile.getData(ICC_Profile.icSigGreenColorantTag));
        profile.setData(ICC_Profile.icSigGreenColorantTag, red);
        return profile.getData();
    }

    @Test
    void aProfileConvertsColoursAndLeavesData() throws IOException {
        BufferedImage flat = image(1, 0x804020);
        for (byte[] file : List.of(
                withChunk(encoded("png", flat), "iCCP", "a\0\0", Bytes.deflated(profile())),
                withSegment(encoded("jpeg", flat), 0xffe2, "ICC_PROFILE\0\1\1", profile()))) {
            Bitmap color = read(file, PictureUse.TEXTURE);
            assertThat(new float[] {color.linear(0, 0, 0), color.linear(0, 0, 1), color.linear(0, 0, 2)})
                    .containsExactly(new float[] {64 / 255f, 128 / 255f, 32 / 255f}, within(0.015f));
            assertThat(read(file, PictureUse.DATA).get(0, 0, 0)).isCloseTo(128 / 255f, within(0.01f));
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void anSrgbProfileChangesNoByteAndWhatIsIgnoredIsNamed() throws IOException {
        byte[] png = encoded("png", image(256, new Random(1).ints(256).toArray()));
        byte[] srgb = ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData();
        assertThat(read(withChunk(png, "iCCP", "a\0\0", Bytes.deflated(srgb)), PictureUse.TEXTURE)
                        .bytes())
                .isEqualTo(read(png, PictureUse.TEXTURE).bytes());
        read(
                withChunk(
                        png,
                        "iCCP",
                        "a\0\0",
                        Bytes.deflated(
                                ICC_Profile.getInstance(ColorSpace.CS_PYCC).getData())),
                PictureUse.TEXTURE);
        read(withChunk(png, "gAMA", 100_000), PictureUse.TEXTURE);
        read(withChunk(png, "gAMA", 100_000), PictureUse.DATA);
        assertThat(warnings)
                .hasSize(2)
                .anyMatch(warning -> warning.contains("ICC profile"))
                .anyMatch(warning -> warning.contains("gamma of 1.00"));
    }

    @Test
    void aGreyOfFourBitsMayBeClear() throws IOException {
        byte[] ramp = new byte[16];
        IntStream.range(0, 16).forEach(i -> ramp[i] = (byte) (17 * i));
        BufferedImage grey =
                new BufferedImage(2, 1, BufferedImage.TYPE_BYTE_BINARY, new IndexColorModel(4, 16, ramp, ramp, ramp));
        grey.getRaster().setPixels(0, 0, 2, 1, new int[] {3, 15});
        assertThat(read(withChunk(encoded("png", grey), "tRNS", (short) 15), PictureUse.TEXTURE)
                        .bytes())
                .containsExactly(51, -1, -1, 0);
    }

    /** 16 x 16 texels, orange above blue. */
    static byte[] ktx(boolean basis) {
        NativeLibraries.require();
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer made = stack.mallocPointer(1);
            KTX.ktxTexture2_Create(
                    ktxTextureCreateInfo
                            .calloc(stack)
                            .vkFormat(43)
                            .baseWidth(16)
                            .baseHeight(16)
                            .baseDepth(1)
                            .numDimensions(2)
                            .numLevels(1)
                            .numLayers(1)
                            .numFaces(1),
                    KTX.KTX_TEXTURE_CREATE_ALLOC_STORAGE,
                    made);
            ktxTexture2 texture = ktxTexture2.create(made.get(0));
            IntStream.range(0, 256).forEach(i -> texture.pData().putInt(4 * i, i < 128 ? 0xff2080e0 : 0xffe04020));
            assertThat(basis ? KTX.ktxTexture2_CompressBasis(texture, 255) : KTX.ktxTexture2_DeflateZstd(texture, 5))
                    .isZero();
            PointerBuffer length = stack.mallocPointer(1);
            KTX.ktxTexture2_WriteToMemory(texture, made, length);
            KTX.ktxTexture2_Destroy(texture);
            return Bytes.first(length.get(0), MemoryUtil.memByteBuffer(made.get(0), (int) length.get(0)));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ktx2IsReadPlainAndAsBasis(boolean basis) throws IOException {
        byte[] file = ktx(basis);
        Bitmap picture = read(file, PictureUse.TEXTURE);
        assertThat(new float[] {picture.get(3, 2, 0), picture.get(3, 2, 1), picture.get(3, 13, 2)})
                .containsExactly(new float[] {0xe0 / 255f, 0x80 / 255f, 0xe0 / 255f}, within(basis ? 0.03f : 0));
        assertThatThrownBy(() -> read(Arrays.copyOf(file, file.length / 2), PictureUse.TEXTURE))
                .hasMessageContaining("damaged");
    }
}
