package org.domeray.scene;

import java.util.List;
import java.util.Map;
import org.joml.Matrix4dc;

/**
 * What moves while the shutter is open. A path is the transforms at the ends of equal, straight segments of that time.
 * What stands still has no path.
 *
 * @param camera as {@link Camera#pose} gives it
 * @param stars their rotation
 * @param instances by their places in the snapshot's contents, as are the next two
 * @param lamps as {@link Light.Lamp#pose} gives it
 * @param stances as the shutter opens, and as it closes
 */
public record Motion(
        int segments,
        List<Matrix4dc> camera,
        List<Matrix4dc> stars,
        Map<Integer, List<Matrix4dc>> instances,
        Map<Integer, List<Matrix4dc>> lamps,
        Map<Integer, List<Stance>> stances) {
    public static final Motion NONE = new Motion(0, List.of(), List.of(), Map.of(), Map.of(), Map.of());
}
