package org.domeray.scene.camera;

import org.domeray.image.Bitmap;
import org.domeray.math.Vec3;
import org.domeray.reflect.Hashed;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * The audience at one instant. Lengths are in metres and angles in degrees.
 *
 * @param forward the unit vector toward which the audience faces
 * @param up the audience's unit up, perpendicular to {@code forward}
 * @param nearClip the radius within which the eyes see nothing
 */
@Hashed({"position", "forward", "up", "lens", "tilt", "stereo", "depthOfField", "nearClip"})
public record Camera(
        Vec3 position,
        Vec3 forward,
        Vec3 up,
        Lens lens,
        double tilt,
        Stereo stereo,
        @Nullable DepthOfField depthOfField,
        double nearClip) {
    /**
     * Circular stereo. The baseline fades as a quarter cosine between two altitudes.
     *
     * @param convergence the radius of the sphere on which the eyes meet; infinite for parallel eyes
     */
    @Hashed({"separation", "convergence", "fadeFrom", "fadeTo", "maps"})
    public record Stereo(
            double separation,
            double convergence,
            double fadeFrom,
            double fadeTo,
            @Nullable EyeMaps maps) {
        /** An audience's own eyes, looking parallel. */
        public static final Stereo HUMAN = new Stereo(0.065, Double.POSITIVE_INFINITY, 0, 90, null);

        /** The radians between the two eyes' pictures of a point on the horizon. It is above 0 in front of the screen. */
        public double parallax(double distance) {
            return separation * (1 / distance - 1 / convergence);
        }

        /** The part of the separation that is left at an altitude. */
        public double fade(double sinAltitude) {
            double altitude = Math.toDegrees(StrictMath.asin(Math.min(Math.abs(sinAltitude), 1)));
            return altitude <= fadeFrom
                    ? 1
                    : altitude >= fadeTo
                            ? 0
                            : StrictMath.cos(Math.PI / 2 * (altitude - fadeFrom) / (fadeTo - fadeFrom));
        }
    }

    /** Pictures that cover the frame, and for each ray scale the separation, scale the head's turn, and tilt the head. */
    @Hashed({"separation", "turn", "tilt"})
    public record EyeMaps(
            @Nullable Bitmap separation,
            @Nullable Bitmap turn,
            @Nullable Bitmap tilt) {}

    /** A thin lens that is sharp on a sphere around the eye. */
    @Hashed({"apertureRadius", "focusDistance"})
    public record DepthOfField(double apertureRadius, double focusDistance) {}

    public Vec3 right() {
        return forward.cross(up);
    }

    /** From the camera's own space, in which it looks along -Z, to the world. */
    public Matrix4dc pose() {
        return position.frame(right(), up, forward.times(-1));
    }

    /** The direction of the centre of the master. */
    public Vec3 pole() {
        return up.times(StrictMath.cos(Math.toRadians(tilt))).plus(forward.times(StrictMath.sin(Math.toRadians(tilt))));
    }

    /** The direction of the lens's centre. */
    public Vec3 axis() {
        return lens.projection().isFisheye() ? pole() : forward;
    }

    /** The direction of the bottom edge of a 180-degree master. */
    public Vec3 front() {
        return pole().cross(right());
    }
}
