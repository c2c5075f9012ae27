package org.domeray.image.read;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;
import org.domeray.color.ColorProfile;
import org.domeray.image.Bitmap;
import org.domeray.image.StoredPicture;
import org.domeray.io.DamagedFileException;
import org.domeray.io.NativeWorker;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.ktx.KTX;
import org.lwjgl.util.ktx.ktxTexture2;

/** Reads the finest level of a KTX 2 file through libktx: Basis Universal's ETC1S and UASTC, ASTC, or plain texels. */
record KtxReader(byte[] file) implements NativeWorker.Task<KtxReader.Texels> {
    private static final int TRANSFER_SRGB = 2;

    /** {@code srgb} is false for linear values. */
    record Texels(
            int width,
            int height,
            int channels,
            Bitmap.Depth depth,
            byte[] bytes,
            int orientation,
            boolean premultiplied,
            boolean srgb)
            implements Serializable {}

    /** Vulkan's numbers for the formats of one type, with one to four channels. */
    private record Formats(Bitmap.Depth depth, List<Integer> byChannels) {}

    private static final List<Formats> PLAIN = List.of(
            new Formats(Bitmap.Depth.BYTE, List.of(9, 16, 23, 37)),
            new Formats(Bitmap.Depth.BYTE, List.of(15, 22, 29, 43)),
            new Formats(Bitmap.Depth.SHORT, List.of(70, 77, 84, 91)),
            new Formats(Bitmap.Depth.HALF, List.of(76, 83, 90, 97)),
            new Formats(Bitmap.Depth.FLOAT, List.of(100, 103, 106, 109)));

    static StoredPicture read(byte[] file) throws IOException {
        Texels texels = NativeWorker.parse(new KtxReader(file));
        return new StoredPicture(
                new Bitmap(texels.width, texels.height, texels.channels, texels.depth, texels.bytes),
                null,
                texels.orientation,
                texels.srgb ? null : ColorProfile.ofChromaticities(ColorProfile.rec709Chromaticities()),
                texels.premultiplied);
    }

    @Override
    public Texels call() throws IOException {
        ByteBuffer bytes = MemoryUtil.memAlloc(file.length).put(0, file);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer made = stack.mallocPointer(1);
            check(KTX.ktxTexture2_CreateFromMemory(bytes, KTX.KTX_TEXTURE_CREATE_NO_FLAGS, made));
            ktxTexture2 texture = ktxTexture2.create(made.get(0));
            try {
                return decode(texture, made);
            } finally {
                KTX.ktxTexture2_Destroy(texture);
            }
        } finally {
            MemoryUtil.memFree(bytes);
        }
    }

    private static Texels decode(ktxTexture2 texture, PointerBuffer offset) throws IOException {
        StoredPicture.requireFit(texture.baseWidth(), texture.baseHeight(), 4);
        if (texture.numFaces() > 1 || texture.numLayers() > 1 || texture.baseDepth() > 1) {
            throw new IOException("it is a cube map, an array or a volume. Save it as one flat picture");
        }
        boolean srgb = KTX.ktxTexture2_GetOETF(texture) == TRANSFER_SRGB;
        boolean premultiplied = KTX.ktxTexture2_GetPremultipliedAlpha(texture);
        boolean basis = KTX.ktxTexture2_NeedsTranscoding(texture);
        check(KTX.nktxTexture2_LoadImageData(texture.address(), MemoryUtil.NULL, 0));
        if (basis) {
            check(KTX.ktxTexture2_TranscodeBasis(
                    texture, KTX.ktxTexture2_IsHDR(texture) ? KTX.KTX_TTF_RGBA_HALF : KTX.KTX_TTF_RGBA32, 0));
        } else if (texture.vkFormat() >= 157 && texture.vkFormat() <= 184) {
            check(KTX.ktxTexture2_DecodeAstc(texture));
        }
        int format = texture.vkFormat();
        Formats family = PLAIN.stream()
                .filter(formats -> formats.byChannels.contains(format))
                .findFirst()
                .orElseThrow(() -> new IOException("its texels have Vulkan's format " + format
                        + ", which is not supported. Save it with Basis Universal, or as PNG"));
        int channels = family.byChannels.indexOf(format) + 1;
        Bitmap bitmap = StoredPicture.allocate(texture.baseWidth(), texture.baseHeight(), channels, family.depth);
        check(KTX.ktxTexture2_GetImageOffset(texture, 0, 0, 0, offset));
        texture.pData().get((int) offset.get(0), bitmap.bytes());
        boolean leftward = texture.orientation().x() == 'l';
        int orientation = texture.orientation().y() == 'u' ? (leftward ? 3 : 4) : (leftward ? 2 : 1);
        return new Texels(
                bitmap.width(),
                bitmap.height(),
                channels,
                family.depth,
                bitmap.bytes(),
                orientation,
                premultiplied,
                srgb);
    }

    private static void check(int status) throws DamagedFileException {
        if (status != KTX.KTX_SUCCESS) {
            throw new DamagedFileException(
                    String.valueOf(KTX.ktxErrorString(status)).replaceFirst("\\.$", ""));
        }
    }
}
