package org.domeray.load.model;

import org.domeray.math.Vec3;

/** The frames in which normal maps are read. As in MikkTSpace, the faces at a vertex are weighted by their angles. */
final class Tangents {
    private Tangents() {}

    static float[] of(float[] positions, float[] uv, int[] indices) {
        float[] tangents = new float[positions.length / 3 * 4];
        for (int face = 0; face < indices.length; face += 3) {
            for (int corner = 0; corner < 3; corner++) {
                add(
                        positions,
                        uv,
                        indices[face + corner],
                        indices[face + (corner + 1) % 3],
                        indices[face + (corner + 2) % 3],
                        tangents);
            }
        }
        for (int at = 0; at < tangents.length; at += 4) {
            double length = new Vec3(tangents[at], tangents[at + 1], tangents[at + 2]).length();
            for (int axis = 0; length > 0 && axis < 3; axis++) {
                tangents[at + axis] /= (float) length;
            }
            tangents[at + 3] = tangents[at + 3] < 0 ? -1 : 1;
        }
        return tangents;
    }

    private static void add(float[] positions, float[] uv, int a, int b, int c, float[] tangents) {
        Vec3 ab = Vec3.at(positions, b).minus(Vec3.at(positions, a));
        Vec3 ac = Vec3.at(positions, c).minus(Vec3.at(positions, a));
        double dvB = uv[2 * b + 1] - uv[2 * a + 1];
        double dvC = uv[2 * c + 1] - uv[2 * a + 1];
        double handedness = Math.signum((uv[2 * b] - uv[2 * a]) * dvC - (uv[2 * c] - uv[2 * a]) * dvB);
        double weight = handedness * ab.angleTo(ac);
        Vec3 tangent = ab.times(dvC).minus(ac.times(dvB)).unit().times(weight);
        if (Double.isFinite(tangent.mean())) {
            tangents[4 * a] += (float) tangent.x();
            tangents[4 * a + 1] += (float) tangent.y();
            tangents[4 * a + 2] += (float) tangent.z();
            tangents[4 * a + 3] -= (float) weight; // v grows downward, and a map's green points up.
        }
    }
}
