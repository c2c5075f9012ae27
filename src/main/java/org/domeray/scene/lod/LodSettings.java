package org.domeray.scene.lod;

import java.util.List;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.reflect.Hashed;
import org.jspecify.annotations.Nullable;

/**
 * The savings that a scene asks for, each of which changes the picture.
 *
 * @param error the pixels by which a level of detail may be off; 0 keeps every mesh whole
 * @param fade the seconds that a change takes
 */
@Hashed({"error", "fade", "attention", "cull", "rooms"})
public record LodSettings(
        double error, double fade, @Nullable Attention attention, Cull cull, Rooms rooms) {
    /** Objects are dropped beyond a distance, below a width in pixels, or more than some degrees outside the field. */
    @Hashed({"distance", "pixels", "margin"})
    public record Cull(double distance, double pixels, double margin) {
        public static final Cull NONE = new Cull(Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY);
    }

    /** {@code neighbours} is how many portals beyond what can be seen are kept, for their light. */
    @Hashed({"cells", "portals", "neighbours"})
    public record Rooms(List<Box> cells, List<Portal> portals, int neighbours) {}

    /** A flat, convex opening between two cells. The one after the last is all that lies outside them. */
    @Hashed({"one", "other", "corners"})
    public record Portal(int one, int other, List<Vec3> corners) {}

    public boolean changesGeometry() {
        return error > 0 || !cull.equals(Cull.NONE) || !rooms.cells.isEmpty();
    }
}
