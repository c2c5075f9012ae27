package org.domeray.show.path;

import java.util.List;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.overlay.Overlay;
import org.domeray.scene.sky.Sky;

/**
 * The largest angles between the two eyes' pictures of anything in a frame, in degrees.
 *
 * @param front of things before the screen
 * @param behind of things behind it
 */
public record Parallax(double front, double behind) {
    public static final Parallax NONE = new Parallax(0, 0);

    /** Beyond these an audience sees double. The second is a thirtieth of a radian, rounded up. */
    public static final Parallax FUSED = new Parallax(3, 2);

    /** Of what the lens shows. A plain sky has none. */
    static Parallax of(List<Surroundings.Sight> sights, Camera camera, Size size, Sky sky) {
        Vec3 axis = camera.axis();
        double edge = StrictMath.cos(Math.min(camera.lens().boundingHalfAngle(size), Math.PI));
        boolean skyShows = sky.map() != null || sky.stars() != null;
        return sights.stream()
                .filter(sight -> sight.direction().dot(axis) >= edge && (skyShows || Double.isFinite(sight.distance())))
                .map(sight ->
                        of(camera.stereo(), sight.distance(), sight.direction().dot(camera.up())))
                .reduce(NONE, Parallax::max);
    }

    /** At their middles. */
    static Parallax of(List<Overlay> overlays, Camera.Stereo stereo, double tilt) {
        return overlays.stream()
                .filter(overlay -> overlay.distance() > 0)
                .map(overlay -> of(
                        stereo,
                        overlay.distance(),
                        StrictMath.sin(Math.toRadians(
                                overlay.altitude() - tilt * StrictMath.cos(Math.toRadians(overlay.azimuth()))))))
                .reduce(NONE, Parallax::max);
    }

    private static Parallax of(Camera.Stereo stereo, double distance, double sinAltitude) {
        double angle = Math.toDegrees(2 * StrictMath.atan(stereo.parallax(distance) * stereo.fade(sinAltitude) / 2));
        return new Parallax(Math.max(angle, 0), Math.max(-angle, 0));
    }

    Parallax max(Parallax other) {
        return new Parallax(Math.max(front, other.front), Math.max(behind, other.behind));
    }
}
