package org.domeray.math;

import org.domeray.reflect.Hashed;
import org.joml.Matrix4dc;
import org.joml.Vector3d;

/** An axis-aligned box. */
@Hashed({"low", "high"})
public record Box(Vec3 low, Vec3 high) {
    public static final Box EMPTY = new Box(Vec3.all(Double.POSITIVE_INFINITY), Vec3.all(Double.NEGATIVE_INFINITY));

    public static Box around(Vec3 centre, double radius) {
        return new Box(centre.minus(Vec3.all(radius)), centre.plus(Vec3.all(radius)));
    }

    /** The box of the finite points among records of {@code stride} floats that begin with x, y, z. */
    public static Box ofPoints(float[] points, int stride) {
        float[] low = {Float.POSITIVE_INFINITY, Float.POSITIVE_INFINITY, Float.POSITIVE_INFINITY};
        float[] high = {Float.NEGATIVE_INFINITY, Float.NEGATIVE_INFINITY, Float.NEGATIVE_INFINITY};
        for (int i = 0; i < points.length; i += stride) {
            float x = points[i];
            float y = points[i + 1];
            float z = points[i + 2];
            // Most points lie within the box so far, and comparing is cheap even before it is compiled.
            boolean inside = x > low[0] && y > low[1] && z > low[2] && x < high[0] && y < high[1] && z < high[2];
            for (int axis = 0; !inside && axis < 3 && Double.isFinite((double) x + y + z); axis++) {
                low[axis] = low[axis] < points[i + axis] ? low[axis] : points[i + axis];
                high[axis] = high[axis] > points[i + axis] ? high[axis] : points[i + axis];
            }
        }
        return new Box(Vec3.at(low, 0), Vec3.at(high, 0));
    }

    public boolean isEmpty() {
        return low.x() > high.x();
    }

    public Vec3 centre() {
        return low.plus(high).times(0.5);
    }

    public double radius() {
        return high.minus(low).length() / 2;
    }

    public Box union(Box other) {
        return new Box(low.min(other.low), high.max(other.high));
    }

    public Box intersection(Box other) {
        return new Box(low.max(other.low), high.min(other.high));
    }

    public boolean overlaps(Box other) {
        Box common = intersection(other);
        return common.low.x() <= common.high.x()
                && common.low.y() <= common.high.y()
                && common.low.z() <= common.high.z();
    }

    public boolean contains(Box other) {
        Vec3 excess = other.high.minus(high).max(low.minus(other.low));
        return excess.maxComponent() <= 1e-5 * radius();
    }

    /** The side of a cube that has the volume of a transformed unit cube. */
    public static double meanScaleOf(Matrix4dc m) {
        return StrictMath.cbrt(Math.abs(m.determinant3x3()));
    }

    /** A bound on how much a transform lengthens any vector (Gershgorin's), exact without shear. */
    public static double maxScaleOf(Matrix4dc m) {
        Vec3 x = new Vec3(m.m00(), m.m01(), m.m02());
        Vec3 y = new Vec3(m.m10(), m.m11(), m.m12());
        Vec3 z = new Vec3(m.m20(), m.m21(), m.m22());
        double xy = Math.abs(x.dot(y));
        double yz = Math.abs(y.dot(z));
        double zx = Math.abs(z.dot(x));
        return Math.sqrt(Math.max(x.dot(x) + xy + zx, Math.max(y.dot(y) + xy + yz, z.dot(z) + yz + zx)));
    }

    /** Writes low x, y, z and high x, y, z. False if a float cannot hold them. */
    public boolean copyTo(float[] sides) {
        sides[0] = (float) low.x();
        sides[1] = (float) low.y();
        sides[2] = (float) low.z();
        sides[3] = (float) high.x();
        sides[4] = (float) high.y();
        sides[5] = (float) high.z();
        return Float.isFinite(sides[3] - sides[0] + (sides[4] - sides[1]) + (sides[5] - sides[2]));
    }

    /** The box around this one after an affine transform. */
    public Box transformed(Matrix4dc transform) {
        if (isEmpty()) {
            return this;
        }
        Vector3d min = new Vector3d();
        Vector3d max = new Vector3d();
        transform.transformAab(low.x(), low.y(), low.z(), high.x(), high.y(), high.z(), min, max);
        return new Box(Vec3.of(min), Vec3.of(max));
    }
}
