package org.domeray.math;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.domeray.reflect.Hashed;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** An immutable point, direction or linear RGB colour. */
@Hashed({"x", "y", "z"})
public record Vec3(double x, double y, double z) implements Serializable {
    public static final Vec3 ZERO = all(0);
    public static final Vec3 ONE = all(1);
    public static final Vec3 UP = new Vec3(0, 1, 0);
    public static final Vec3 AHEAD = new Vec3(0, 0, -1);

    public static Vec3 all(double value) {
        return new Vec3(value, value, value);
    }

    public static Vec3 of(Vector3dc v) {
        return new Vec3(v.x(), v.y(), v.z());
    }

    public static Vec3 of(double[] xyz) {
        return new Vec3(xyz[0], xyz[1], xyz[2]);
    }

    /** The unit vector at a longitude from +Z toward +X, and a latitude toward +Y, in degrees. */
    public static Vec3 fromSpherical(double longitude, double latitude) {
        double level = StrictMath.cos(Math.toRadians(latitude));
        return new Vec3(
                level * StrictMath.sin(Math.toRadians(longitude)),
                StrictMath.sin(Math.toRadians(latitude)),
                level * StrictMath.cos(Math.toRadians(longitude)));
    }

    /** Element {@code index} of an array of x, y, z triples. */
    public static Vec3 at(float[] triples, int index) {
        return new Vec3(triples[3 * index], triples[3 * index + 1], triples[3 * index + 2]);
    }

    public double[] toArray() {
        return new double[] {x, y, z};
    }

    public void copyTo(float[] triples, int index) {
        triples[3 * index] = (float) x;
        triples[3 * index + 1] = (float) y;
        triples[3 * index + 2] = (float) z;
    }

    /** The transform with these columns, which takes the origin to this point. */
    public Matrix4d frame(Vec3 first, Vec3 second, Vec3 third) {
        return new Matrix4d(
                first.x, first.y, first.z, 0, second.x, second.y, second.z, 0, third.x, third.y, third.z, 0, x, y, z,
                1);
    }

    public Vec3 plus(Vec3 v) {
        return new Vec3(x + v.x, y + v.y, z + v.z);
    }

    public Vec3 minus(Vec3 v) {
        return new Vec3(x - v.x, y - v.y, z - v.z);
    }

    public Vec3 times(double s) {
        return new Vec3(x * s, y * s, z * s);
    }

    /** Component by component. */
    public Vec3 times(Vec3 v) {
        return new Vec3(x * v.x, y * v.y, z * v.z);
    }

    public Vec3 map(DoubleUnaryOperator each) {
        return new Vec3(each.applyAsDouble(x), each.applyAsDouble(y), each.applyAsDouble(z));
    }

    /** A part of the way along evenly spaced stops, and no farther than the ends. */
    public static Vec3 along(List<Vec3> stops, double part) {
        double place = (stops.size() - 1) * Math.min(Math.max(part, 0), 1);
        Vec3 below = stops.get((int) place);
        return below.plus(stops.get((int) Math.ceil(place)).minus(below).times(place % 1));
    }

    public Vec3 min(Vec3 v) {
        return new Vec3(Math.min(x, v.x), Math.min(y, v.y), Math.min(z, v.z));
    }

    public Vec3 max(Vec3 v) {
        return new Vec3(Math.max(x, v.x), Math.max(y, v.y), Math.max(z, v.z));
    }

    public double dot(Vec3 v) {
        return x * v.x + y * v.y + z * v.z;
    }

    public Vec3 cross(Vec3 v) {
        return new Vec3(y * v.z - z * v.y, z * v.x - x * v.z, x * v.y - y * v.x);
    }

    public double maxComponent() {
        return Math.max(x, Math.max(y, z));
    }

    /** One of some directions that cover the sphere evenly, on a Fibonacci spiral. */
    public static Vec3 onSpiral(int index, int count) {
        return fromSpherical(137.50776 * index, Math.toDegrees(StrictMath.asin((2 * index + 1.0) / count - 1)));
    }

    /** Of a linear Rec. 709 colour. */
    public double luminance() {
        return dot(new Vec3(0.2126, 0.7152, 0.0722));
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public Vec3 unit() {
        return times(1 / length());
    }

    /** In radians. It is precise for small angles too. */
    public double angleTo(Vec3 v) {
        return StrictMath.atan2(cross(v).length(), dot(v));
    }

    /** A unit vector at right angles to this unit vector, and as near to a hint as can be. */
    public Vec3 across(Vec3 hint) {
        Vec3 side = cross(hint);
        return (side.length() > 1e-12 * hint.length() ? side : cross(Math.abs(y) < 0.9 ? UP : AHEAD))
                .cross(this)
                .unit();
    }

    public double mean() {
        return (x + y + z) / 3;
    }

    public boolean isZero() {
        return x == 0 && y == 0 && z == 0;
    }

    @Override
    public String toString() {
        return DoubleStream.of(x, y, z)
                .mapToObj(v -> v == (long) v ? Long.toString((long) v) : Double.toString(v))
                .toList()
                .toString();
    }

    public Vec3 asPoint(Matrix4dc transform) {
        return of(transform.transformPosition(new Vector3d(x, y, z)));
    }

    public Vec3 asDirection(Matrix4dc transform) {
        return of(transform.transformDirection(new Vector3d(x, y, z)));
    }
}
