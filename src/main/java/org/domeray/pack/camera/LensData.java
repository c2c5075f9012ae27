package org.domeray.pack.camera;

import org.domeray.math.Vec3;
import org.domeray.pack.layout.MatrixData;
import org.domeray.scene.camera.Projection;
import org.joml.Matrix4dc;

/** A lens and its picture.
 *
 * @param axes those of the lens's frame: right, down and ahead
 * @param offset the viewer's seat in dome radii, along the world's axes
 * @param centreX the principal point, in pixels
 * @param scaleX a pixel's width on the projection's plane
 * @param imageCircleRadius a fisheye's, in pixels; infinite for other lenses
 * @param paniniDistance as {@code Lens} has it */
public record LensData(
        Projection projection,
        MatrixData axes,
        Vec3 offset,
        double centreX,
        double centreY,
        double scaleX,
        double scaleY,
        double imageCircleRadius,
        double paniniDistance,
        int width,
        int height) {
    /** From the lens's frame to the world's axes. */
    public Matrix4dc toWorld() {
        return Vec3.ZERO.frame(axes.x(), axes.y(), axes.z());
    }

    /** Whether it is a full panorama, whose right edge meets its left. The kernel's {@code is_full_panorama} has the same slack. */
    public boolean wraps() {
        return projection == Projection.EQUIRECTANGULAR && width * scaleX > 2 * Math.PI - 1e-5;
    }
}
