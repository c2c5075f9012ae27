package org.domeray.pack.geometry;

import org.domeray.math.Vec3;
import org.domeray.pack.motion.MotionTransform;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * An instance as the device gets it.
 *
 * @param posed whether its shape was made for this frame, from a rig pose
 * @param lamp the light whose ball it is, if any
 */
public record Placement(
        Instance instance,
        MotionTransform motionTransform,
        boolean posed,
        Fade fade,
        @Nullable PlacedLamp lamp) {
    static final double FARTHEST = 4e18;

    private static final double SPECK = 1e-5;

    /** This is 6 km above the Earth. */
    private static final double GROUND_EXCESS = 2e-3;

    /** The range of the paths' numbers that see it. */
    record Fade(double from, double to) {
        static final Fade WHOLE = new Fade(0, 1);
    }

    /** A lamp, with the course of {@link Light.Lamp#pose}. */
    public record PlacedLamp(Light.Lamp light, MotionTransform motionTransform) {}

    public Matrix4dc toWorld() {
        return motionTransform.middle();
    }

    public Vec3 origin() {
        return Vec3.ZERO.asPoint(toWorld());
    }

    /** The cube root of the change in volume. */
    public double scale() {
        return StrictMath.cbrt(Math.abs(toWorld().determinant3x3()));
    }

    public Material.@Nullable Planet planet() {
        return instance.material() == null ? null : instance.material().planet();
    }

    /** A speck so far away that floats cannot square its distance is left out, as is what has no size. */
    public boolean isDrawn() {
        double distance = origin().length();
        return !instance.isCollapsed()
                && (distance < FARTHEST || instance.bounds().radius() > SPECK * distance);
    }

    /** The camera's squared distance from the centre, in the instance's own space, less 1. */
    double excess() {
        Vec3 camera = Vec3.ZERO.asPoint(toWorld().invertAffine(new Matrix4d()));
        return camera.dot(camera) - 1;
    }

    public boolean isGround() {
        return instance.shape().equals(Spheres.UNIT) && Math.abs(excess()) < GROUND_EXCESS;
    }

    boolean isHidden() {
        return lamp != null && !lamp.light.visible();
    }

    public boolean glows() {
        return instance.materials().stream().anyMatch(Material::emits);
    }
}
