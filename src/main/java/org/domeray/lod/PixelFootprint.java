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
    /** No pixel is taken for smaller than this fraction of the middle one, as those at a panorama's pole would be. */
    private static final double MIN_PIXEL_RATIO = 0.1;

    private final Camera camera;
    private final @Nullable Attention attention;
    private final Projection projection;
    private final Vec3 right;
    private final Vec3 axis;
    private final double pixelAngle;
    private final double halfAngle;

    PixelFootprint(Camera camera, Size size, @Nullable Attention attention) {
        Lens lens = camera.lens();
        this.camera = camera;
        this.attention = attention;
        projection = lens.projection();
        right = camera.right();
        axis = camera.axis();
        pixelAngle = lens.pixelAngle(size) * (1 - lens.offset().length());
        halfAngle = lens.boundingHalfAngle(size);
    }

    Vec3 position() {
        return camera.position();
    }

    /** The radians by which a unit vector lies outside a cone that holds the picture. */
    double outside(Vec3 toward) {
        return Angles.acos(axis.dot(toward)) - halfAngle;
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
        double ratio = projection.relativePixelAngle(
                right.dot(toward),
                camera.up().dot(toward),
                axis.dot(toward),
                camera.lens().paniniDistance(),
                halfAngle);
        return pixelAngle * Math.max(MIN_PIXEL_RATIO, ratio);
    }
}
