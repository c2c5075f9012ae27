package org.domeray.bvh;

/** Primitives that spatial splits may divide between several leaves. */
@FunctionalInterface
public interface Triangles {
    /** Writes x, y and z of each of a triangle's corners, or returns false if it must stay in one leaf. */
    boolean corners(int primitive, float[] into);
}
