package org.domeray.image.read;

import java.util.List;
import java.util.stream.IntStream;
import org.domeray.color.ColorProfile;
import org.domeray.color.Transfer;
import org.domeray.color.TransferTable;
import org.domeray.image.Bitmap;
import org.domeray.image.StoredPicture;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;

/** From a picture as it is stored to what its use needs. */
final class Conversions {
    private Conversions() {}

    /** It may change the stored bitmap. */
    static Bitmap apply(StoredPicture stored, PictureUse use) {
        Bitmap bitmap = stored.bitmap();
        PictureUse.Alpha alpha = bitmap.depth().isLinear() ? use.alpha() : PictureUse.Alpha.STRAIGHT;
        if (bitmap.hasAlpha()
                && alpha == (stored.premultiplied() ? PictureUse.Alpha.STRAIGHT : PictureUse.Alpha.PREMULTIPLIED)) {
            scaleByAlpha(bitmap, stored.premultiplied());
        }
        ColorProfile profile = stored.profile();
        if (use.colors()
                && profile != null
                && !(profile.hasRec709Primaries() && (bitmap.depth().isLinear() || profile.hasSrgbCurve()))) {
            convert(bitmap, profile);
        }
        return use.upright() ? upright(bitmap, stored.orientation()) : bitmap;
    }

    private static void scaleByAlpha(Bitmap bitmap, boolean divide) {
        int last = bitmap.channels() - 1;
        float most = bitmap.depth().isLinear() ? Float.MAX_VALUE : 1;
        IntStream.range(0, bitmap.height()).parallel().forEach(y -> {
            for (int x = 0; x < bitmap.width(); x++) {
                float alpha = bitmap.get(x, y, last);
                for (int c = 0; alpha < 1 && (alpha > 0 || !divide) && c < last; c++) {
                    float value = bitmap.get(x, y, c);
                    bitmap.set(x, y, c, divide ? Math.min(value / alpha, most) : value * alpha);
                }
            }
        });
    }

    /** Floats are linear whatever a profile's curve says. Integers are clipped to sRGB's gamut. */
    private static void convert(Bitmap bitmap, ColorProfile profile) {
        boolean linear = bitmap.depth().isLinear();
        int top = linear ? 0 : (1 << (8 * bitmap.depth().bytes())) - 1;
        int colors = bitmap.channels() < 3 ? 1 : 3;
        List<double[]> decoded = profile.curves().stream()
                .map(curve -> IntStream.rangeClosed(0, top)
                        .mapToDouble(level -> curve.applyAsDouble((double) level / Math.max(top, 1)))
                        .toArray())
                .toList();
        Matrix3dc matrix = colors == 1 || profile.hasRec709Primaries() ? new Matrix3d() : profile.toRec709();
        TransferTable srgb = TransferTable.of(Transfer.SRGB);
        IntStream.range(0, bitmap.height()).parallel().forEach(y -> {
            Vector3d color = new Vector3d();
            for (int x = 0; x < bitmap.width(); x++) {
                for (int c = 0; c < colors; c++) {
                    float value = bitmap.get(x, y, c);
                    color.setComponent(c, linear ? value : decoded.get(c)[Math.round(value * top)]);
                }
                matrix.transform(color);
                for (int c = 0; c < colors; c++) {
                    bitmap.set(x, y, c, linear ? (float) color.get(c) : srgb.encode((float) color.get(c)));
                }
            }
        });
    }

    /** From 5 on, stored rows are columns. */
    private static Bitmap upright(Bitmap stored, int orientation) {
        if (orientation < 2 || orientation > 8) {
            return stored;
        }
        boolean transposed = orientation > 4;
        boolean backward = List.of(2, 3, 7, 8).contains(orientation);
        boolean upward = List.of(3, 4, 6, 7).contains(orientation);
        Bitmap shown = Bitmap.blank(
                transposed ? stored.height() : stored.width(),
                transposed ? stored.width() : stored.height(),
                stored.channels(),
                stored.depth());
        int size = stored.channels() * stored.depth().bytes();
        IntStream.range(0, shown.height()).parallel().forEach(y -> {
            for (int x = 0; x < shown.width(); x++) {
                int column = transposed ? y : x;
                int row = transposed ? x : y;
                int from = (upward ? stored.height() - 1 - row : row) * stored.width()
                        + (backward ? stored.width() - 1 - column : column);
                System.arraycopy(stored.bytes(), from * size, shown.bytes(), (y * shown.width() + x) * size, size);
            }
        });
        return shown;
    }
}
