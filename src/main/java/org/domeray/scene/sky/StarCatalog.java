package org.domeray.scene.sky;

import java.util.stream.IntStream;
import org.domeray.math.Vec3;

/** A table of stars in the scene's axes: the north celestial pole is +Y, and 0h is -Z. Equal only to itself. */
public final class StarCatalog {
    /**
     * For each star x, y and z in parsecs, 1, and its RGB light at one parsec. One without a distance has a unit vector,
     * 0, and its light. Magnitude 0 is a light of 1.
     */
    public static final int STRIDE = 7;

    private final float[] stars;
    private final double nearest;

    /** Takes the array over. */
    public StarCatalog(float[] stars) {
        this.stars = stars;
        nearest = IntStream.range(0, size())
                .filter(i -> stars[STRIDE * i + 3] != 0)
                .mapToDouble(i -> new Vec3(stars[STRIDE * i], stars[STRIDE * i + 1], stars[STRIDE * i + 2]).length())
                .filter(distance -> distance > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The unit vector toward a right ascension and a declination, in degrees. */
    public static Vec3 toward(double ra, double dec) {
        return Vec3.fromSpherical(ra + 180, dec);
    }

    public float[] stars() {
        return stars;
    }

    public int size() {
        return stars.length / STRIDE;
    }

    /** The parsecs to the nearest star that is not the Sun. */
    public double nearest() {
        return nearest;
    }
}
