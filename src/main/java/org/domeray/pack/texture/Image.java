package org.domeray.pack.texture;

import org.domeray.image.Bitmap;

/** A bitmap as the kernel reads it: through the sRGB curve, or as it is stored. */
public record Image(Bitmap bitmap, boolean srgb) {
    /** {@code color} says that it holds colours and not data. */
    public static Image of(Bitmap bitmap, boolean color) {
        return new Image(bitmap, color && !bitmap.depth().isLinear());
    }
}
