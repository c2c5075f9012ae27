package org.domeray.pack.texture;

import org.domeray.image.Bitmap;

/** Followed by its levels. The means are those of its first and last rows. */
public record ImageData(
        int channels,
        Bitmap.Depth depth,
        int texelBytes,
        boolean srgb,
        int levels,
        TexelData topMean,
        TexelData bottomMean) {}
