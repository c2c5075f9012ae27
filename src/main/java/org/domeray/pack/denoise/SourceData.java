package org.domeray.pack.denoise;

import org.domeray.math.Rect;
import org.domeray.pack.layout.Offsets;

/**
 * A view that is gathered.
 *
 * @param neighbour its frame's place among the neighbours, or none for the tile's own frame
 * @param moves whether the window holds displacements
 * @param part of the view, which the window holds
 */
public record SourceData(int eye, int neighbour, int framesAway, boolean moves, Rect part) {
    public static final SourceData NONE = new SourceData(0, Offsets.NONE, 0, false, Rect.EMPTY);

    public SourceData withPart(Rect other) {
        return new SourceData(eye, neighbour, framesAway, moves, other);
    }
}
