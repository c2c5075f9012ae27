package org.domeray.scene.light;

import org.domeray.math.Vec3;
import org.domeray.reflect.Hashed;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** A source of light that is not a surface of the scene. */
public sealed interface Light {
    /** This light after a transform of the model or group that holds it. A scale of zero puts it out. */
    Light placed(Matrix4dc transform);

    /**
     * A disc at infinity.
     *
     * @param direction the unit vector toward it
     * @param irradiance on a surface that faces it
     * @param angularDiameter in degrees; 0 casts sharp shadows
     */
    @Hashed({"direction", "irradiance", "angularDiameter", "visible"})
    record Sun(Vec3 direction, Vec3 irradiance, double angularDiameter, boolean visible) implements Light {
        public static final double EARTHLY_DIAMETER = 0.53;

        @Override
        public Sun placed(Matrix4dc transform) {
            if (transform.determinant3x3() == 0) {
                return new Sun(direction, Vec3.ZERO, angularDiameter, false);
            }
            return new Sun(direction.asDirection(transform).unit(), irradiance, angularDiameter, visible);
        }
    }

    /**
     * A point light, or with a cone a spot light.
     *
     * @param intensity per steradian
     * @param radius of a sphere light; 0 is a true point
     */
    @Hashed({"position", "intensity", "radius", "visible", "cone"})
    record Lamp(
            Vec3 position,
            Vec3 intensity,
            double radius,
            boolean visible,
            @Nullable Cone cone) implements Light {
        @Override
        public Lamp placed(Matrix4dc transform) {
            if (transform.determinant3x3() == 0) {
                return new Lamp(position.asPoint(transform), Vec3.ZERO, 0, false, cone);
            }
            Cone turned = cone == null
                    ? null
                    : new Cone(cone.axis.asDirection(transform).unit(), cone.inner, cone.outer);
            return new Lamp(position.asPoint(transform), intensity, radius, visible, turned);
        }

        /** Its position, with its beam's axis as the third column. */
        public Matrix4dc pose() {
            return position.frame(Vec3.ZERO, Vec3.ZERO, cone == null ? Vec3.ZERO : cone.axis);
        }
    }

    /** Ambient occlusion: a surface gets this radiance from every direction in which nothing lies within a distance. */
    @Hashed({"radiance", "distance"})
    record Ambient(Vec3 radiance, double distance) implements Light {
        @Override
        public Ambient placed(Matrix4dc transform) {
            double scale = StrictMath.cbrt(Math.abs(transform.determinant3x3()));
            return scale == 0 ? new Ambient(Vec3.ZERO, distance) : new Ambient(radiance, distance * scale);
        }
    }

    /** A beam along a unit axis: full within {@code inner} degrees of it, and dark beyond {@code outer}. */
    @Hashed({"axis", "inner", "outer"})
    record Cone(Vec3 axis, double inner, double outer) {}
}
