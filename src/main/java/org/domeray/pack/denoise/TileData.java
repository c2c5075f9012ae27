package org.domeray.pack.denoise;

import org.domeray.math.Rect;

/**
 * One tile of one eye, and the planes that many of its steps read.
 *
 * @param region the pixels that are read, of which {@code interior} are denoised
 * @param blurred whether the frame has depth of field or motion blur
 * @param own the eye's own samples
 * @param merged the sums of what has been gathered, and later their means
 * @param levels the local means that light is measured against
 * @param target where each pixel lies in the view that is being gathered
 * @param warped that view's samples there
 * @param difference between those and the tile's own
 */
public record TileData(
        Rect region,
        Rect interior,
        int eye,
        boolean blurred,

        PlaneData own,
        PlaneData merged,
        PlaneData levels,
        PlaneData target,
        PlaneData warped,
        PlaneData difference) {}
