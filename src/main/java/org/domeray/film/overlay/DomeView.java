package org.domeray.film.overlay;

import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Raster;

/** How a picture's pixels lie on the dome. Directions are along its right, its front and its pole. */
public final class DomeView {
    private final Raster raster;
    private final Size size;
    private final double pixelAngle;
    private final boolean fisheye;
    private final double sinTilt;
    private final double cosTilt;
    private final Camera.Stereo stereo;

    /** {@code stereo} gives the cards their depth. */
    public DomeView(Camera camera, Camera.Stereo stereo, Size size) {
        this.size = size;
        this.stereo = stereo;
        raster = new Raster(camera.lens(), size);
        pixelAngle = camera.lens().pixelAngle(size);
        fisheye = camera.lens().projection().isFisheye();
        sinTilt = StrictMath.sin(Math.toRadians(camera.tilt()));
        cosTilt = StrictMath.cos(Math.toRadians(camera.tilt()));
    }

    Size size() {
        return size;
    }

    /** In the picture's centre, in radians. */
    double pixelAngle() {
        return pixelAngle;
    }

    boolean shows(double x, double y) {
        return raster.shows(x, y);
    }

    /** A fisheye centres on the pole, and any other lens on the audience's forward direction. */
    Vec3 direction(double x, double y) {
        Vec3 own = raster.direction(x, y);
        return fisheye
                ? own
                : new Vec3(own.x(), own.y() * sinTilt + own.z() * cosTilt, own.z() * sinTilt - own.y() * cosTilt);
    }

    /** In radians, by which each eye sees something at a distance aside. It is 0 for a distance of 0, which stands for the screen's. */
    double halfParallax(double distance) {
        return distance == 0 ? 0 : stereo.parallax(distance) / 2;
    }

    /** Toward the right eye, as long as the pole's fade leaves it. */
    Vec3 baseline(Vec3 direction) {
        Vec3 up = new Vec3(0, -sinTilt, cosTilt);
        Vec3 aside = direction.cross(up);
        return aside.times(stereo.fade(direction.dot(up)) / Math.max(aside.length(), 1e-12));
    }
}
