package org.domeray.pack.geometry;

import org.domeray.math.Vec3;
import org.domeray.pack.layout.MatrixData;

/** {@code scale} is the cube root of the change in volume. A hidden instance is not seen by the camera. A
 * sphere is the ground if the camera is very near it, and {@code excess} is then the camera's squared distance from its
 * centre, in radii, less 1. {@code daylight} is the direction of a planet's sun. Only paths whose number lies in the fade's
 * range see it. {@code id} numbers the frame's instances, alike on every device.
 */
public record InstanceData(
        MatrixData toObject,
        Vec3 origin,
        int path,
        ShapeData shape,
        MatrixData toWorld,
        double scale,
        int materials,
        int lamp,
        boolean overridden,
        boolean mirrored,
        boolean hidden,
        boolean ground,
        double excess,
        int daylight,
        double fadeFrom,
        double fadeTo,
        int id) {}
