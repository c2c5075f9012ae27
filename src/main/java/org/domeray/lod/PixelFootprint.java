package org.domeray.lod;

import org.domeray.math.Angles;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.camera.Projection;
import org.domeray.scene.lod.Attention;
import org.jspecify.annotations.Nullable;

/** How finely one camera sees each direction, at one instant. */
final class PixelFootprint {
    /** No pixel is taken for smaller than this part of the middle one, as those at a panorama's pole would be. */
    private static final double FINEST = 0.1;

    private final Camera camera;
    private final @Nullable Attention attention;
    private final Projection projection;
    private final Vec3 right;
    private final Vec3 axis;
    private final double pixel;
    private final double field;

    PixelFootprint(Camera camera, Size size, @Nullable Attention attention) {
        Lens lens = camera.lens();
        this.camera = camera;
        this.attention = attention;
        projection = lens.projection();
        right = camera.right();
        axis = projection.isFisheye() ? camera.pole() : camera.forward();
        pixel = lens.pixelAngle(size) * (1 - lens.offset().length());
        double half = Math.toRadians(lens.fov()) / 2;
        double high = Math.max(lens.centreY(size), size.height() - lens.centreY(size));
        field = StrictMath.asin(lens.offset().length())
                + (projection.isFisheye()
                        ? half
                        : projection == Projection.PERSPECTIVE
                                ? StrictMath.atan(lens.scale(size) * StrictMath.hypot(lens.halfWidth(size), high))
                                : Math.max(half, Math.PI / 2));
    }

    Vec3 position() {
        return camera.position();
    }

    /** The radians by which a unit vector lies outside a cone that holds the picture. */
    double outside(Vec3 toward) {
        return Angles.acos(axis.dot(toward)) - field;
    }

    /** In the camera's own axes, so that its turning shows as movement. */
    Vec3 local(Vec3 toward) {
        return new Vec3(
                right.dot(toward), camera.up().dot(toward), camera.forward().dot(toward));
    }

    double quality(Vec3 toward, double radians) {
        return attention == null ? 1 : attention.quality(camera, toward, Math.toDegrees(radians));
    }

    /** The radians across the blur of something whose depth is between two distances; none if that holds the focus. */
    double defocus(double near, double far) {
        Camera.DepthOfField lens = camera.depthOfField();
        return lens == null
                ? 0
                : 2
                        * lens.apertureRadius()
                        * Math.max(
                                0, Math.max(1 / far - 1 / lens.focusDistance(), 1 / lens.focusDistance() - 1 / near));
    }

    /** The radians along the shorter side of the pixel that shows a unit vector. */
    double pixelAt(Vec3 toward) {
        double cosine = Math.max(0, axis.dot(toward));
        double ratio = switch (projection) {
            case EQUIDISTANT -> {
                double angle = Math.min(Angles.acos(axis.dot(toward)), field);
                yield 1 - angle * angle / 6 * (1 - angle * angle / 25);
            }
            case HEMISPHERICAL -> 1;
            case EQUISOLID -> Math.sqrt(Math.max(0, 1 + axis.dot(toward)) / 2);
            case STEREOGRAPHIC -> (1 + axis.dot(toward)) / 2;
            case PERSPECTIVE -> cosine * cosine;
            case CUBEMAP -> {
                Vec3 squares = local(toward).map(part -> part * part);
                yield Math.max(squares.x(), Math.max(squares.y(), squares.z()));
            }
            case EQUIRECTANGULAR -> level(toward);
            case PANINI, PANINI_PARABOLIC -> panini(toward);
        };
        return pixel * Math.max(FINEST, ratio);
    }

    private double level(Vec3 toward) {
        double rise = camera.up().dot(toward);
        return Math.sqrt(Math.max(1e-12, 1 - rise * rise));
    }

    /** The parabolic form is taken for the Panini that is as flat or flatter. */
    private double panini(Vec3 toward) {
        double k = projection == Projection.PANINI
                ? camera.lens().bend()
                : Math.min(1, 4 * camera.lens().bend());
        double level = level(toward);
        double ahead = axis.dot(toward) / level;
        return k + ahead <= 0
                ? 0
                : level * level * (k + ahead) / (k + 1) * Math.min(1, (k + ahead) / Math.max(1e-9, 1 + k * ahead));
    }
}
