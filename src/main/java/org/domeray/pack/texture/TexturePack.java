package org.domeray.pack.texture;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.domeray.color.Transfer;
import org.domeray.image.Bitmap;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.Buffer;
import org.domeray.pack.layout.Buffers;
import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.pack.layout.MatrixData;
import org.domeray.pack.layout.Prelude;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.TextureMap;

/** A frame's images on the device: their records, the curve that decodes their colours, and their texels. */
public final class TexturePack {
    /** The curve is tabulated at every 8-bit value, and finely enough between them for 16 bits. */
    private static final int SRGB_STEPS = 4 * 255;

    /** What decides the contents. {@code transfer} is the curve of colours that are stored as integers. */
    public record Key(List<Image> images, boolean mipmaps, Transfer transfer) {}

    /**
     * An image as one slot of a material reads it. {@code texelDensity} is the number of texels in a unit area of
     * texture coordinates.
     */
    public record TextureData(
            int image,
            MatrixData transform,
            double texelDensity,
            int uvSet,
            TextureMap.Wrap wrapU,
            TextureMap.Wrap wrapV,
            TextureMap.Channel channel,
            boolean nearest,
            double strength) {}

    /** An image, which its mipmap levels follow. The means are those of its first and last rows. */
    record ImageData(
            int channels,
            Bitmap.Depth depth,
            int texelBytes,
            boolean srgb,
            int levels,
            TexelData topMean,
            TexelData bottomMean) {}

    /** In linear light. */
    record TexelData(Vec3 color, double alpha) {}

    private final Map<Image, Integer> offsets = new HashMap<>();
    private final List<byte[]> pages;
    private final int[] images;

    public TexturePack(Key key) {
        WordBuffer words = new WordBuffer("tables");
        for (int i = 0; i <= SRGB_STEPS + 1; i++) {
            words.add(new float[] {(float) key.transfer().decode((double) i / SRGB_STEPS)});
        }
        TexelPages texels = new TexelPages(key.images(), key.mipmaps());
        for (Image image : key.images()) {
            offsets.put(image, words.add(describe(image, texels.levelsOf(image).size())));
            words.addAll(texels.levelsOf(image));
        }
        pages = texels.pages();
        images = words.toArray();
    }

    public static void declare(Prelude prelude) {
        prelude.define("SRGB_STEPS", SRGB_STEPS);
        prelude.define("TEXTURE_SLOTS", prelude.features().slotBits());
        prelude.enumerate("SLOT_", TextureMap.Slot.values());
        prelude.enumerate("WRAP_", TextureMap.Wrap.values());
        prelude.enumerate("DEPTH_", Bitmap.Depth.values());
        prelude.struct(TextureData.class);
        prelude.struct(ImageData.class);
        prelude.struct(TexelPages.MipLevelData.class);
    }

    public static void addFeatures(Material material, Features features) {
        features.add(Feature.TEXTURES, !material.maps().isEmpty());
        features.addSlots(material.maps().keySet());
    }

    public void addTo(Buffers buffers) {
        buffers.put(Buffer.IMAGES, images);
        buffers.putPages(pages);
    }

    /** Of an image of the key, in {@link Buffer#IMAGES}. */
    public int offsetOf(Image image) {
        return requireNonNull(offsets.get(image));
    }

    public TextureData describe(TextureMap.Slot slot, TextureMap map) {
        TextureMap.UvTransform uv = map.transform();
        double cos = StrictMath.cos(uv.rotation());
        double sin = StrictMath.sin(uv.rotation());
        MatrixData transform = new MatrixData(
                new Vec3(cos, -sin, 0).times(uv.scaleU()),
                new Vec3(sin, cos, 0).times(uv.scaleV()),
                new Vec3(uv.offsetU(), uv.offsetV(), 1));
        double texelDensity = Math.abs(uv.scaleU() * uv.scaleV())
                * map.bitmap().width()
                * map.bitmap().height();
        return new TextureData(
                offsetOf(Image.of(map.bitmap(), slot.isColor())),
                transform,
                texelDensity,
                map.uvSet(),
                map.wrapU(),
                map.wrapV(),
                map.channel(),
                map.nearest(),
                map.strength());
    }

    private static ImageData describe(Image image, int levels) {
        Bitmap bitmap = image.bitmap();
        return new ImageData(
                bitmap.channels(),
                bitmap.depth(),
                bitmap.channels() * bitmap.depth().bytes(),
                image.srgb(),
                levels,
                meanOfRow(image, 0),
                meanOfRow(image, bitmap.height() - 1));
    }

    private static TexelData meanOfRow(Image image, int y) {
        Bitmap bitmap = image.bitmap();
        double[] mean = new double[4];
        for (int x = 0; x < bitmap.width(); x++) {
            for (int color = 0; color < 3; color++) {
                mean[color] +=
                        image.srgb() ? bitmap.linear(x, y, color) : bitmap.get(x, y, bitmap.channels() < 3 ? 0 : color);
            }
            mean[3] += bitmap.hasAlpha() ? bitmap.get(x, y, bitmap.channels() - 1) : 1;
        }
        return new TexelData(Vec3.of(mean).times(1.0 / bitmap.width()), mean[3] / bitmap.width());
    }
}
