package org.domeray.image.read;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.stream.IntStream;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import org.domeray.image.Bitmap;
import org.domeray.image.Bitmap.Depth;
import org.domeray.image.StoredPicture;

/** Copies what ImageIO decodes into bitmaps, without Java's colour conversions. */
final class Rasters {
    private Rasters() {}

    /** A PNG of 8-bit RGB is decoded straight into the bitmap, which spares two copies that reorder its bytes. */
    static StoredPicture read(ImageReader reader, ColorModel model) throws IOException {
        int channels = model.getNumComponents();
        if (!reader.getFormatName().equalsIgnoreCase("png")
                || !(model instanceof ComponentColorModel)
                || channels < 3
                || model.getPixelSize() != 8 * channels) {
            BufferedImage image = reader.read(0);
            return stored(from(image), holdsSamples(image.getColorModel()) && image.isAlphaPremultiplied());
        }
        Bitmap bitmap = StoredPicture.allocate(reader.getWidth(0), reader.getHeight(0), channels, Depth.BYTE);
        WritableRaster raster = Raster.createInterleavedRaster(
                new DataBufferByte(bitmap.bytes(), bitmap.bytes().length),
                bitmap.width(),
                bitmap.height(),
                channels * bitmap.width(),
                channels,
                IntStream.range(0, channels).toArray(),
                null);
        ImageReadParam into = reader.getDefaultReadParam();
        into.setDestination(new BufferedImage(model, raster, false, null));
        reader.read(0, into);
        return stored(bitmap, false);
    }

    private static StoredPicture stored(Bitmap bitmap, boolean premultiplied) {
        return new StoredPicture(bitmap, null, StoredPicture.UPRIGHT, null, premultiplied);
    }

    /** Whether its raster holds grey or RGB, and not indices, packed bits or inks. */
    private static boolean holdsSamples(ColorModel model) {
        int space = model.getColorSpace().getType();
        return model instanceof ComponentColorModel && (space == ColorSpace.TYPE_RGB || space == ColorSpace.TYPE_GRAY);
    }

    private static Bitmap from(BufferedImage image) throws IOException {
        ColorModel model = image.getColorModel();
        if (!holdsSamples(model)) {
            return fromPalette(image);
        }
        Raster raster = image.getRaster();
        int type = raster.getTransferType();
        int bits = model.getComponentSize(0);
        Depth depth = type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE
                ? Depth.FLOAT
                : bits > 8 ? Depth.SHORT : Depth.BYTE;
        float scale = depth == Depth.FLOAT ? 1 : 1f / ((1L << bits) - 1);
        int channels = model.getColorSpace().getNumComponents() + (model.hasAlpha() ? 1 : 0);
        Bitmap bitmap = StoredPicture.allocate(image.getWidth(), image.getHeight(), channels, depth);
        if (type == DataBuffer.TYPE_BYTE && bits == 8 && raster.getNumBands() == channels) {

            raster.getDataElements(0, 0, bitmap.width(), bitmap.height(), bitmap.bytes());
            return bitmap;
        }
        IntStream.range(0, bitmap.height()).parallel().forEach(y -> {
            float[] row = raster.getPixels(0, y, bitmap.width(), 1, (float[]) null);
            int bands = raster.getNumBands();
            for (int x = 0; x < bitmap.width(); x++) {

                for (int channel = 0; channel < channels; channel++) {
                    bitmap.set(x, y, channel, row[x * bands + channel] * scale);
                }
            }
        });
        return bitmap;
    }

    private static Bitmap fromPalette(BufferedImage image) throws IOException {
        int channels = image.getColorModel().hasAlpha() ? 4 : 3;
        Bitmap bitmap = StoredPicture.allocate(image.getWidth(), image.getHeight(), channels, Depth.BYTE);
        int[] row = new int[bitmap.width()];
        int at = 0;
        for (int y = 0; y < bitmap.height(); y++) {
            for (int argb : image.getRGB(0, y, row.length, 1, row, 0, row.length)) {
                for (int channel = 0; channel < channels; channel++) {
                    bitmap.bytes()[at++] = (byte) (Integer.rotateLeft(argb, 8) >> (24 - 8 * channel));
                }
            }
        }
        return bitmap;
    }
}
