package org.domeray.render.denoise;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.math.Rect;
import org.domeray.pack.camera.LensData;
import org.domeray.pack.denoise.DenoisePack;
import org.domeray.scene.camera.Projection;
import org.domeray.scene.film.Denoising;

/**
 * A part of one eye's picture that is denoised by itself. The grid follows from the picture alone, so no device can change a pixel.
 *
 * @param region the interior with a margin around it, in whole cells
 * @param limits of what the region shows: the picture, or its face of a cube map. A full panorama has none to the sides
 */
public record Tile(Rect interior, Rect region, Rect limits) {
    private static final int LARGEST = 512;
    /** What lies farther off has too little weight to show a seam. */
    private static final int MARGIN = 48;
    /** Open Image Denoise gives its own tiles as much. */
    private static final int OIDN_MARGIN = 96;

    /** Row by row, without those that lie wholly outside a fisheye's circle. */
    public static List<Tile> of(LensData lens, Denoising.Filter filter) {
        int margin = filter == Denoising.Filter.OIDN ? OIDN_MARGIN : MARGIN;
        List<Tile> tiles = new ArrayList<>();
        for (Rect face : faces(lens)) {
            Rect limits = lens.wraps() ? limitsOf(lens) : face;
            int width = side(face.width());
            int height = side(face.height());
            for (int top = face.top(); top < face.bottom(); top += height) {
                for (int left = face.left(); left < face.right(); left += width) {
                    Rect interior = new Rect(left, top, width, height).intersection(face);
                    Rect read = interior.grown(margin).intersection(limits);
                    if (shows(lens, interior)) {
                        tiles.add(new Tile(
                                interior,
                                new Rect(read.left(), read.top(), inCells(read.width()), inCells(read.height())),
                                limits));
                    }
                }
            }
        }
        return tiles;
    }

    /** Of what can be read from a whole picture. */
    static Rect limitsOf(LensData lens) {
        int beyond = lens.wraps() ? 2 * lens.width() + 2 * OIDN_MARGIN : 0;
        return Rect.between(-beyond, 0, lens.width() + beyond, lens.height());
    }

    private static List<Rect> faces(LensData lens) {
        int side = lens.width() / 3;
        return lens.projection() == Projection.CUBEMAP
                ? IntStream.range(0, 6)
                        .mapToObj(face -> new Rect(face % 3 * side, face / 3 * side, side, side))
                        .toList()
                : List.of(new Rect(0, 0, lens.width(), lens.height()));
    }

    private static int side(int whole) {
        int count = (whole + LARGEST - 1) / LARGEST;
        return inCells((whole + count - 1) / count);
    }

    private static int inCells(int pixels) {
        return (pixels + DenoisePack.CELL - 1) / DenoisePack.CELL * DenoisePack.CELL;
    }

    /** The pixel filter reaches less than two pixels. */
    private static boolean shows(LensData lens, Rect rect) {
        double across = Math.max(0, Math.max(rect.left() - lens.centreX(), lens.centreX() - rect.right()));
        double down = Math.max(0, Math.max(rect.top() - lens.centreY(), lens.centreY() - rect.bottom()));
        return Math.sqrt(across * across + down * down) < lens.imageCircleRadius() + 2;
    }
}
