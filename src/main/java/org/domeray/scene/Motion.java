package org.domeray.scene;

import java.util.List;
import java.util.Map;
import org.domeray.reflect.Hashed;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.geometry.RigPose;
import org.domeray.scene.light.Light;
import org.joml.Matrix4dc;

/**
 * What moves while the shutter is open. A path is the transforms at the ends of equal, straight segments of that time.
 * What stands still has no path.
 *
 * @param camera as {@link Camera#pose} gives it
 * @param stars their rotation
 * @param instances by their places in the snapshot's contents, as are the lamps, the rig poses, the point instancers and the media
 * @param lamps as {@link Light.Lamp#pose} gives it
 * @param rigPoses as the shutter opens, and as it closes
 * @param instancerExposure the seconds that the shutter is open, if the copies of any point instancer move; else 0
 */
@Hashed({"segments", "camera", "stars", "instances", "lamps", "stances", "swarms", "swarming", "media"})
public record Motion(
        int segments,
        List<Matrix4dc> camera,
        List<Matrix4dc> stars,
        Map<Integer, List<Matrix4dc>> instances,
        Map<Integer, List<Matrix4dc>> lamps,
        @Hashed.As("stances") Map<Integer, List<RigPose>> rigPoses,
        @Hashed.As("swarms") Map<Integer, List<Matrix4dc>> instancers,
        @Hashed.As("swarming") double instancerExposure,
        Map<Integer, List<Matrix4dc>> media) {
    public static final Motion NONE =
            new Motion(0, List.of(), List.of(), Map.of(), Map.of(), Map.of(), Map.of(), 0, Map.of());

    /** Whether anything but the camera and the sky moves. */
    public boolean hasMovers() {
        return !instances.isEmpty()
                || !lamps.isEmpty()
                || !rigPoses.isEmpty()
                || !instancers.isEmpty()
                || !media.isEmpty()
                || instancerExposure > 0;
    }
}
