package org.domeray.pack.layout;

import org.domeray.math.Vec3;
import org.joml.Matrix4dc;

/** The columns of a 3 x 3 matrix. */
public record MatrixData(Vec3 x, Vec3 y, Vec3 z) {
    public static MatrixData of(Matrix4dc m) {
        return new MatrixData(
                new Vec3(m.m00(), m.m01(), m.m02()),
                new Vec3(m.m10(), m.m11(), m.m12()),
                new Vec3(m.m20(), m.m21(), m.m22()));
    }
}
