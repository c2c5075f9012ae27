package org.domeray.scene.light;

import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.reflect.Hashed;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** A source of light that is not a surface of the scene. */
public sealed interface Light {
    /** This light after a transform of the model or group that holds it. A scale of zero puts it out. */
    Light placed(Matrix4dc transform);

    Light dimmed(double factor);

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

        @Override
        public Sun dimmed(double factor) {
            return new Sun(direction, irradiance.times(factor), angularDiameter, visible);
        }
    }

    /**
     * The glow around the Sun, which a total eclipse reveals. It lights nothing.
     *
     * @param pole the Sun's, as long as its radius
     * @param radiance that of the Sun's disc
     */
    @Hashed({"position", "pole", "radiance"})
    record Corona(Vec3 position, Vec3 pole, Vec3 radiance) implements Light {
        @Override
        public Corona placed(Matrix4dc transform) {
            return new Corona(position.asPoint(transform), pole.asDirection(transform), radiance);
        }

        @Override
        public Corona dimmed(double factor) {
            return new Corona(position, pole, radiance.times(factor));
        }
    }

    /**
     * A point light. With a cone it is a spot light, and with a face an area light.
     *
     * @param intensity per steradian, along its axis if it has one
     * @param radius of a sphere light; else 0
     * @param clear whether other light passes through it
     */
    @Hashed({"position", "intensity", "radius", "visible", "cone", "face", "clear"})
    record Lamp(
            Vec3 position,
            Vec3 intensity,
            double radius,
            boolean visible,
            @Nullable Cone cone,
            @Nullable Face face,
            boolean clear)
            implements Light {
        public Lamp(Vec3 position, Vec3 intensity, double radius, boolean visible, @Nullable Cone cone) {
            this(position, intensity, radius, visible, cone, null, false);
        }

        @Override
        public Lamp placed(Matrix4dc transform) {
            if (transform.determinant3x3() == 0) {
                return new Lamp(position.asPoint(transform), Vec3.ZERO, 0, false, cone);
            }
            Face moved = face == null ? null : face.placed(transform);
            Cone turned = cone == null
                    ? null
                    : new Cone(
                            moved == null ? cone.axis.asDirection(transform).unit() : moved.normal(),
                            cone.inner,
                            cone.outer,
                            cone.falloff);
            return new Lamp(position.asPoint(transform), intensity, radius, visible, turned, moved, clear);
        }

        @Override
        public Lamp dimmed(double factor) {
            return new Lamp(position, intensity.times(factor), radius, visible, cone, face, clear);
        }

        /** The radius of a ball that holds it. That of a true point is 0. */
        public double reach() {
            return face == null ? radius : face.right.length() + face.up.length();
        }

        /** Its position, with its face's two half sides and its axis as the columns. */
        public Matrix4dc pose() {
            return face != null
                    ? position.frame(face.right, face.up, face.normal())
                    : position.frame(Vec3.ZERO, Vec3.ZERO, cone == null ? Vec3.ZERO : cone.axis);
        }
    }

    /** A rectangle by its half sides, or the ellipse within that. It shines toward their cross product. */
    @Hashed({"right", "up", "disc"})
    record Face(Vec3 right, Vec3 up, boolean disc) {
        public Vec3 normal() {
            return right.cross(up).unit();
        }

        public double area() {
            return (disc ? Math.PI : 4) * right.cross(up).length();
        }

        Face placed(Matrix4dc transform) {
            return new Face(
                    right.asDirection(transform).times(Math.signum(transform.determinant3x3())),
                    up.asDirection(transform),
                    disc);
        }
    }

    /** How a beam fades from its inner angle to its outer one. */
    @Hashed({"QUADRATIC", "SMOOTHSTEP", "GRID", "SMOOTHSTEP_COSINE"})
    enum Falloff {
        /** In the cosine, as in glTF. */
        QUADRATIC,
        /** In the cosine, as in Cycles and pbrt. */
        SMOOTHSTEP,
        /** That times the cosine, as in Blender 3.4. */
        SMOOTHSTEP_COSINE,
        /** Linear in the tangent, from the axis on. */
        GRID
    }

    /** Ambient occlusion: a surface gets this radiance from every direction in which nothing lies within a distance. */
    @Hashed({"radiance", "distance"})
    record Ambient(Vec3 radiance, double distance) implements Light {
        @Override
        public Ambient placed(Matrix4dc transform) {
            double scale = Box.meanScaleOf(transform);
            return scale == 0 ? new Ambient(Vec3.ZERO, distance) : new Ambient(radiance, distance * scale);
        }

        @Override
        public Ambient dimmed(double factor) {
            return new Ambient(radiance.times(factor), distance);
        }
    }

    /** A beam along a unit axis: full within {@code inner} degrees of it, and dark beyond {@code outer}. */
    @Hashed({"axis", "inner", "outer", "falloff"})
    record Cone(Vec3 axis, double inner, double outer, Falloff falloff) {
        public Cone(Vec3 axis, double inner, double outer) {
            this(axis, inner, outer, Falloff.QUADRATIC);
        }
    }
}
