package org.domeray.scene.geometry;

import java.util.List;
import org.domeray.math.Box;
import org.domeray.scene.material.Material;

/** Geometry in its own space, stored once however many instances show it. Equal only to itself. */
public sealed interface Shape permits Mesh, Spheres {
    /** The number of triangles or spheres. */
    int size();

    Box bounds();

    /** The materials that the shape came with. */
    List<Material> materials();

    /** The index into {@link #materials} of one primitive. */
    int materialOf(int primitive);

    /** The surface of one primitive. */
    double area(int primitive);

    /** Writes a primitive's box as low x, y, z and high x, y, z. False if it has no area, or is not finite. */
    boolean box(int primitive, float[] into);
}
