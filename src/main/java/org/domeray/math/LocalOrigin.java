package org.domeray.math;

import org.joml.Matrix4d;

/**
 * An origin for coordinates that lie far from their own, as a survey's do. Geometry is stored in floats, which step by half a
 * metre at 5,000 km. So it is stored about this origin, which goes into its instance's transform, in doubles.
 */
public final class LocalOrigin {
    private LocalOrigin() {}

    /** Zero if floats serve as they are. It is a float itself, so that taking it from one loses nothing. */
    public static Vec3 of(Box bounds) {
        double distance = bounds.centre().length();
        double radius = bounds.radius();
        boolean far = distance > 1e5 ? distance > 32 * radius : radius > 0 && distance > 4096 * radius;
        return far && Double.isFinite(distance) ? bounds.centre().map(part -> (float) part) : Vec3.ZERO;
    }

    /** In place, for points whose first three floats of each stride are their coordinates. */
    public static void subtract(Vec3 origin, float[] points, int stride) {
        for (int at = 0; !origin.isZero() && at < points.length; at += stride) {
            points[at] = (float) (points[at] - origin.x());
            points[at + 1] = (float) (points[at + 1] - origin.y());
            points[at + 2] = (float) (points[at + 2] - origin.z());
        }
    }

    public static Matrix4d transform(Vec3 origin) {
        return new Matrix4d().translation(origin.x(), origin.y(), origin.z());
    }
}
