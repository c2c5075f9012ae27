package org.domeray.scene.geometry;

import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.joml.Matrix4d;

/** The places of many copies. Each may circle the Y axis, and spin about its own. Equal only to itself. */
public final class InstancerPoints {
    /** For each copy: x, y, z, its scale, its quaternion, the radians a second of its orbit and its spin, and its prototype. */
    public static final int STRIDE = 11;

    private static final int EXTRA_STRIDE = 6;

    private final float[] copies;
    private final float[] extras;
    private final double epoch;
    private final long[] counts;
    private final Box places;
    private final double largest;
    private final boolean moves;

    /** Takes the array over. */
    public InstancerPoints(float[] copies, int prototypes) {
        this(copies, prototypes, new float[0], 0);
    }

    /**
     * With more of each copy.
     *
     * @param extras for each, its factors along its own three axes and then its velocity; or empty
     * @param epoch the time at which those with a velocity are at their places
     */
    public InstancerPoints(float[] copies, int prototypes, float[] extras, double epoch) {
        this.copies = copies;
        this.extras = extras;
        this.epoch = epoch;
        counts = new long[prototypes];
        double scale = 0;
        double radius = 0;
        boolean spins = false;
        for (int at = 0; at < copies.length; at += STRIDE) {
            counts[(int) copies[at + 10]] += copies[at + 3] == 0 ? 0 : 1;
            scale = Math.max(scale, copies[at + 3]);
            radius = copies[at + 8] == 0
                    ? radius
                    : Math.max(
                            radius,
                            Math.sqrt((double) copies[at] * copies[at] + (double) copies[at + 2] * copies[at + 2]));
            spins |= copies[at + 9] != 0;
        }
        Box start = Box.ofPoints(copies, STRIDE);
        places = radius == 0
                ? start
                : start.union(new Box(
                        new Vec3(-radius, start.low().y(), -radius),
                        new Vec3(radius, start.high().y(), radius)));
        double stretch = extras.length == 0 ? 1 : 0;
        boolean drifts = false;
        for (int i = 0; i < extras.length; i++) {
            stretch = i % EXTRA_STRIDE < 3 ? Math.max(stretch, Math.abs(extras[i])) : stretch;
            drifts |= i % EXTRA_STRIDE >= 3 && extras[i] != 0;
        }
        largest = scale * stretch;
        moves = spins || drifts || radius > 0;
    }

    public float[] copies() {
        return copies;
    }

    public float[] extras() {
        return extras;
    }

    public double epoch() {
        return epoch;
    }

    public int size() {
        return copies.length / STRIDE;
    }

    public boolean moves() {
        return moves;
    }

    public int prototypeOf(int copy) {
        return (int) copies[STRIDE * copy + 10];
    }

    public long countOf(int prototype) {
        return counts[prototype];
    }

    /** At all times but for their velocities, and for prototypes that reach so far from their own origins. */
    Box bounds(double radius) {
        return places.isEmpty()
                ? places
                : new Box(
                        places.low().minus(Vec3.all(largest * radius)),
                        places.high().plus(Vec3.all(largest * radius)));
    }

    /** Sets a matrix to a copy's transform at a time, and returns it. */
    public Matrix4d place(int copy, double time, Matrix4d into) {
        int at = STRIDE * copy;
        double scale = copies[at + 3];
        into.translationRotateScale(
                copies[at],
                copies[at + 1],
                copies[at + 2],
                copies[at + 4],
                copies[at + 5],
                copies[at + 6],
                copies[at + 7],
                scale,
                scale,
                scale);
        if (copies[at + 9] != 0) {
            into.rotateY(copies[at + 9] * time);
        }
        if (extras.length > 0) {
            int own = EXTRA_STRIDE * copy;
            into.scale(extras[own], extras[own + 1], extras[own + 2])
                    .translateLocal(
                            extras[own + 3] * (time - epoch),
                            extras[own + 4] * (time - epoch),
                            extras[own + 5] * (time - epoch));
        }
        return copies[at + 8] == 0 ? into : into.rotateLocalY(copies[at + 8] * time);
    }

    /** The radians a second at which a copy circles the Y axis. */
    public double orbitOf(int copy) {
        return copies[STRIDE * copy + 8];
    }
}
