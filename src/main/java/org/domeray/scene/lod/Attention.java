package org.domeray.scene.lod;

import org.domeray.math.Angles;
import org.domeray.math.Vec3;
import org.domeray.reflect.Hashed;
import org.domeray.scene.camera.Camera;

/**
 * Where the audience looks. Beyond the radius, quality falls as the eye's cortical magnification does.
 *
 * @param direction a unit vector; zero for the dome's safe area
 * @param radius in degrees
 * @param floor the least quality
 */
@Hashed({"direction", "radius", "floor"})
public record Attention(Vec3 direction, double radius, double floor) {
    /** For each degree (Rovamo and Virsu 1979). */
    public static final double FALLOFF = 0.29;

    /** From the floor to 1, for something that reaches some degrees around a unit vector. The kernel does the same. */
    public double quality(Camera camera, Vec3 toward, double angularRadius) {
        double beyond = Math.max(0, eccentricity(camera, toward) - radius - angularRadius);
        return Math.max(floor, 1 / (1 + FALLOFF * beyond));
    }

    private double eccentricity(Camera camera, Vec3 toward) {
        if (!direction.isZero()) {
            return Math.toDegrees(Angles.acos(direction.dot(toward)));
        }
        double cosPolar = toward.dot(camera.pole());
        double sinPolar = Math.sqrt(Math.max(1e-12, 1 - cosPolar * cosPolar));
        double above = Math.max(0, Math.abs(55 - Math.toDegrees(Angles.acos(cosPolar))) - 25);
        double beside = sinPolar * Math.max(0, Math.toDegrees(Angles.acos(toward.dot(camera.front()) / sinPolar)) - 50);
        return Math.sqrt(above * above + beside * beside);
    }
}
