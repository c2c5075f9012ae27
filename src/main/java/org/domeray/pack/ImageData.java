package org.domeray.pack;

import org.domeray.scene.Bitmap;

/** Followed by its levels. The means are those of its first and last rows. */
record ImageData(
        int channels,
        Bitmap.Depth depth,
        int texelBytes,
        boolean srgb,
        int levels,
        TexelData topMean,
        TexelData bottomMean) {}
