package org.domeray.math;

import java.util.List;

/** The directions of a crystal cell's edges, as in a PDB file: a lies along X, and b in the XY plane. */
public final class CellAxes {
    private CellAxes() {}

    /** Unit vectors, from the cosines of alpha, beta and gamma. They hold a NaN if no cell has those angles. */
    public static List<Vec3> of(double[] cos) {
        double sinGamma = Math.sqrt(1 - cos[2] * cos[2]);
        double y = (cos[0] - cos[1] * cos[2]) / sinGamma;
        return List.of(
                new Vec3(1, 0, 0),
                new Vec3(cos[2], sinGamma, 0),
                new Vec3(cos[1], y, Math.sqrt(1 - cos[1] * cos[1] - y * y)));
    }
}
