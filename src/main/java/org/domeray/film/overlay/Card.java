package org.domeray.film.overlay;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.film.Band;
import org.domeray.film.RowFilter;
import org.domeray.film.composite.Over;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.FilmLayout;
import org.domeray.scene.overlay.Overlay;

/** The stage that draws one overlay. It looks only at the tiles of the picture that the card can reach. */
final class Card implements RowFilter {
    private static final int TILE = 16;

    private final Overlay overlay;
    private final CardImage image;
    private final DomeView view;
    private final List<Eye> eyes;
    private final boolean displayed;
    private final Vec3 centre;
    private final Vec3 right;
    private final Vec3 up;
    private final double halfParallax;
    private final int columns;
    private final BitSet tiles = new BitSet();

    Card(Overlay overlay, CardImage image, DomeView view, List<Eye> eyes, boolean displayed) {
        this.overlay = overlay;
        this.image = image;
        this.view = view;
        this.eyes = eyes;
        this.displayed = displayed;
        centre = onDome(overlay.azimuth(), overlay.altitude());
        right = onDome(overlay.azimuth() + 90, 0);
        up = onDome(overlay.azimuth(), overlay.altitude() + 90);
        halfParallax = view.halfParallax(overlay.distance());
        columns = (view.size().width() + TILE - 1) / TILE;
        int rows = (view.size().height() + TILE - 1) / TILE;
        IntStream.of(IntStream.range(0, columns * rows)
                        .parallel()
                        .filter(tile -> mayReach(tile % columns * TILE, tile / columns * TILE))
                        .toArray())
                .forEach(tiles::set);
    }

    private static Vec3 onDome(double azimuth, double altitude) {
        Vec3 direction = Vec3.fromSpherical(azimuth, altitude);
        return new Vec3(direction.x(), direction.z(), direction.y());
    }

    /** Whether a ball around the tile reaches inside each of the planes through the card's edges. */
    private boolean mayReach(int left, int top) {
        int width = Math.min(TILE, view.size().width() - left);
        int height = Math.min(TILE, view.size().height() - top);
        Vec3 middle = view.direction(left + width / 2.0, top + height / 2.0);
        double radius = 0;
        for (int corner = 0; corner < 4; corner++) {
            radius = Math.max(
                    radius,
                    view.direction(
                                    left + ((corner & 1) == 0 ? 0.1 : width - 0.1),
                                    top + (corner < 2 ? 0.1 : height - 0.1))
                            .minus(middle)
                            .length());
        }
        double slack = 1.5 * radius + Math.abs(halfParallax) + view.pixelAngle();
        return isWithin(middle, right, image.halfWidth(), slack) && isWithin(middle, up, image.halfHeight(), slack);
    }

    private boolean isWithin(Vec3 direction, Vec3 axis, double half, double slack) {
        return !(Math.abs(direction.dot(axis)) - half * direction.dot(centre) > slack * Math.sqrt(1 + half * half));
    }

    @Override
    public void filter(Band band, int row) {
        int y = row % view.size().height();
        double shift = eyes.get(row / view.size().height()).side() * halfParallax;
        float[] rgba = new float[FilmLayout.RGBA_FLOATS];
        int first = y / TILE * columns;
        for (int tile = tiles.nextSetBit(first);
                tile >= 0 && tile < first + columns;
                tile = tiles.nextSetBit(tile + 1)) {
            for (int x = (tile - first) * TILE; x < Math.min((tile - first + 1) * TILE, band.width()); x++) {
                sample(x, y, shift, rgba);
                Over.apply(rgba, 0, band.values(), band.rowStart(row) + x * band.stride(), displayed);
            }
        }
    }

    /** Four taps cover the pixel. An eye that stands to the right sees the card to the left. */
    private void sample(int x, int y, double shift, float[] rgba) {
        Arrays.fill(rgba, 0);
        Vec3 aside = shift == 0
                ? Vec3.ZERO
                : view.baseline(view.direction(x + 0.5, y + 0.5)).times(shift);
        for (int tap = 0; tap < 4; tap++) {
            double column = x + 0.25 + 0.5 * (tap & 1);
            double row = y + 0.25 + 0.5 * (tap >> 1);
            Vec3 direction = view.direction(column, row).plus(aside);
            double ahead = direction.dot(centre);
            if (ahead > 0 && view.shows(column, row)) {
                image.addSample(
                        direction.dot(right) / ahead,
                        direction.dot(up) / ahead,
                        0.5 * view.pixelAngle() / ahead,
                        (float) (overlay.opacity() / 4),
                        rgba);
            }
        }
        rgba[0] *= (float) overlay.color().x();
        rgba[1] *= (float) overlay.color().y();
        rgba[2] *= (float) overlay.color().z();
    }
}
