package org.domeray.scene.camera;

import java.util.function.DoubleBinaryOperator;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.reflect.Hashed;

/**
 * A projection with its settings.
 *
 * @param fov in degrees, across the whole width
 * @param paniniDistance Panini's distance, or for the parabolic form d / a
 * @param offset the viewer's seat, in dome radii to the right, the front and the pole
 */
@Hashed({"projection", "fov", "bend", "offset", "crop"})
public record Lens(
        Projection projection,
        double fov,
        @Hashed.As("bend") double paniniDistance,
        Vec3 offset,
        Crop crop) {
    /** The parts of the whole picture that are cut off each side. A negative one adds to it. */
    @Hashed({"left", "right", "top", "bottom"})
    public record Crop(double left, double right, double top, double bottom) {
        public static final Crop NONE = new Crop(0, 0, 0, 0);

        /** The same, at whole pixels of a picture. */
        public Crop snapped(Size whole) {
            DoubleBinaryOperator snap = (part, pixels) -> Math.rint(part * pixels) / pixels;
            return new Crop(
                    snap.applyAsDouble(left, whole.width()), snap.applyAsDouble(right, whole.width()),
                    snap.applyAsDouble(top, whole.height()), snap.applyAsDouble(bottom, whole.height()));
        }

        public Size applyTo(Size whole) {
            return new Size((int) Math.round(whole.width() * (1 - left - right)), (int)
                    Math.round(whole.height() * (1 - top - bottom)));
        }
    }

    public static Lens of(Projection projection, double fov) {
        return new Lens(projection, fov, 0, Vec3.ZERO, Crop.NONE);
    }

    /** Whether it is the usual dome camera, which has a kernel of its own. */
    public boolean isPlain() {
        return projection == Projection.EQUIDISTANT && offset.isZero();
    }

    /** Half the uncropped picture's width, in the pixels of a frame. */
    public double halfWidth(Size size) {
        return size.width() / (1 - crop.left - crop.right) / 2;
    }

    public double centreX(Size size) {
        return halfWidth(size) * (1 - 2 * crop.left);
    }

    public double centreY(Size size) {
        return size.height() / (1 - crop.top - crop.bottom) * (0.5 - crop.top);
    }

    /** The side of a pixel on the projection's plane. */
    public double scale(Size size) {
        return projection.edge(Math.toRadians(fov) / 2, paniniDistance) / halfWidth(size);
    }

    /** The radians across a pixel in the centre. */
    public double pixelAngle(Size size) {
        return scale(size) * projection.radiansPerUnit();
    }

    /** Of any pixel, in steradians. */
    public double largestSolidAngle(Size size) {
        double angle = pixelAngle(size) / (1 - offset.length());
        return angle * angle / projection.centreToLargestSolidAngle(fov);
    }

    /**
     * The half angle, in radians, of the cone around its axis that culling takes for the picture, seen from the seat.
     */
    public double boundingHalfAngle(Size size) {
        double halfHeight = Math.max(centreY(size), size.height() - centreY(size));
        double corner = scale(size) * StrictMath.hypot(halfWidth(size), halfHeight);
        return StrictMath.asin(offset.length()) + projection.boundingHalfAngle(Math.toRadians(fov) / 2, corner);
    }
}
