package org.domeray.kernels;

import java.nio.IntBuffer;
import org.domeray.math.Vec3;

/** Rays in the form that the kernel's tracing probe takes. */
public final class Rays {
    /** The kernel's ray types, in their order: indirect, camera and shadow. */
    public enum Type {
        INDIRECT,
        CAMERA,
        SHADOW
    }

    private static final int HEADER = 2;
    private static final int WORDS = 8;

    private final Type type;
    private final IntBuffer words;

    public Rays(Type type, int most) {
        this.type = type;
        this.words = IntBuffer.allocate(HEADER + WORDS * most).position(HEADER);
    }

    public void add(Vec3 origin, Vec3 direction, double tMax) {
        for (double value : new double[] {
            origin.x(), origin.y(), origin.z(), direction.x(), direction.y(), direction.z(), tMax, type.ordinal()
        }) {
            words.put(Float.floatToRawIntBits((float) value));
        }
    }

    public int size() {
        return (words.position() - HEADER) / WORDS;
    }

    /** Eight floats for each ray. */
    public IntBuffer floats() {
        return words.slice(HEADER, WORDS * size());
    }

    /** The distance to each hit, or -1. */
    public float[] distances(Probe probe, float[] into) {
        return run(probe, 0, into);
    }

    /** For each ray, the point just off the surface and the normal; zeros for a miss. */
    public float[] surfaces(Probe probe) {
        return run(probe, Float.floatToRawIntBits(1), new float[6 * size()]);
    }

    private float[] run(Probe probe, int describe, float[] into) {
        return probe.run(
                words.put(0, size()).put(1, describe).array(),
                size() / (probe.target().pixels() * probe.target().batch()) + 1,
                into);
    }
}
