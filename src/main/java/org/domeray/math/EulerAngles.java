package org.domeray.math;

import org.joml.Matrix4d;

/** How a scene writes a rotation. */
public final class EulerAngles {
    private EulerAngles() {}

    /** Degrees about the world's X, Y and Z, in that order. */
    public static Matrix4d rotation(Vec3 degrees) {
        return new Matrix4d()
                .rotationZYX(Math.toRadians(degrees.z()), Math.toRadians(degrees.y()), Math.toRadians(degrees.x()));
    }
}
