package org.domeray.pack.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.math.Vec3;
import org.domeray.scene.Motion;
import org.domeray.scene.Snapshot;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/**
 * The origin of render space, from which the device measures positions: the camera's position at mid-shutter. If
 * something rides along with a fast camera, the origin travels with them, or floats could not hold the small gap
 * between them.
 */
public final class RenderOrigin {
    /** A thing rides along if it stays within this fraction of the camera's travel. */
    private static final double RIDING_FRACTION = 1.0 / 64;

    private final Vec3 middle;
    private final int segments;
    private final List<Vec3> originKeys;

    public RenderOrigin(Snapshot snapshot) {
        Motion motion = snapshot.motion();
        middle = snapshot.camera().position();
        segments = motion.segments();
        List<Vec3> camera = motion.camera().stream().map(Vec3.ZERO::asPoint).toList();
        double travel = camera.stream()
                .mapToDouble(position -> position.minus(middle).length())
                .max()
                .orElse(0);
        boolean hasRider = travel > 0
                && motion.instances().values().stream()
                        .anyMatch(keys -> IntStream.rangeClosed(0, segments)
                                .allMatch(i -> Vec3.ZERO
                                                .asPoint(keys.get(i))
                                                .minus(camera.get(i))
                                                .length()
                                        < RIDING_FRACTION * travel));
        originKeys = hasRider ? camera : List.of();
    }

    /** A transform into the world, and its motion keys or none, in render space. */
    public MotionTransform relate(Matrix4dc transform, List<Matrix4dc> keys) {
        List<Matrix4dc> related = new ArrayList<>();
        for (int i = 0; i <= segments && !(keys.isEmpty() && originKeys.isEmpty()); i++) {
            related.add(
                    from(originKeys.isEmpty() ? middle : originKeys.get(i), keys.isEmpty() ? transform : keys.get(i)));
        }
        Matrix4dc centre = from(middle, transform);
        return new MotionTransform(centre, related.stream().allMatch(centre::equals) ? List.of() : related);
    }

    private static Matrix4dc from(Vec3 origin, Matrix4dc transform) {
        return new Matrix4d(transform).translateLocal(-origin.x(), -origin.y(), -origin.z());
    }
}
