package org.domeray.pack.geometry;

import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.pack.motion.MotionTransform;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** An instance in render space.
 *
 * @param index its place among the contents' instances, or a lamp's among the lights; none for a prototype
 * @param deformed whether its shape was made for this frame, from a rig pose
 * @param lamp the light whose shape it is, if any */
public record Placement(
        int index,
        Instance instance,
        MotionTransform motionTransform,
        boolean deformed,
        LodRange lodRange,
        @Nullable PlacedLamp lamp) {
    static final double MAX_DISTANCE = 4e18;

    private static final double MIN_ANGULAR_RADIUS = 1e-5;

    /** This is 6 km above the Earth. */
    private static final double GROUND_IMPLICIT = 2e-3;

    /** This is 0.3 mm above the Earth, and ten times the rounding of a place 1 au from the origin. */
    private static final double ON_SURFACE = 1e-10;

    /** The range of the paths' LOD samples that see it. */
    record LodRange(double from, double to) {
        static final LodRange WHOLE = new LodRange(0, 1);
    }

    /** A lamp, with the motion of {@link Light.Lamp#pose}. */
    public record PlacedLamp(int index, Light.Lamp light, MotionTransform motionTransform) {}

    public Matrix4dc objectToWorld() {
        return motionTransform.middle();
    }

    public Vec3 origin() {
        return Vec3.ZERO.asPoint(objectToWorld());
    }

    /** The cube root of the determinant's magnitude. */
    public double scale() {
        return Box.meanScaleOf(objectToWorld());
    }

    public Material.@Nullable Planet planet() {
        return instance.planet();
    }

    /** A speck so far away that floats cannot square its distance is left out, as is what has no size. */
    public boolean isDrawn() {
        double distance = origin().length();
        return !instance.isDegenerate()
                && (distance < MAX_DISTANCE || instance.bounds().radius() > MIN_ANGULAR_RADIUS * distance);
    }

    /** The camera's squared distance from the centre, in object space, less 1. One on the surface counts as just above it. */
    double implicitAtCamera() {
        Vec3 camera = Vec3.ZERO.asPoint(objectToWorld().invertAffine(new Matrix4d()));
        double implicit = camera.dot(camera) - 1;
        return Math.abs(implicit) < ON_SURFACE ? ON_SURFACE : implicit;
    }

    public boolean isGround() {
        return instance.shape().equals(Spheres.UNIT) && Math.abs(implicitAtCamera()) < GROUND_IMPLICIT;
    }

    /** The part of the paths that see it. */
    public double share() {
        return lodRange.to - lodRange.from;
    }

    public boolean isCameraInvisible() {
        return lamp != null
                ? !lamp.light.visible()
                : instance.material() != null && instance.material().cameraInvisible();
    }

    public boolean emits() {
        return instance.materials().stream().anyMatch(Material::emits);
    }
}
