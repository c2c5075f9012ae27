package org.domeray.pack.motion;

import java.util.List;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.MatrixData;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.WordBuffer;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/**
 * A transform into the device's space.
 *
 * @param path at the ends of the exposure's segments; empty for a thing that stands still there
 */
public record MotionTransform(Matrix4dc middle, List<Matrix4dc> path) {
    /** The transforms between which every other lies. */
    public List<Matrix4dc> extremes() {
        return path.isEmpty() ? List.of(middle) : path;
    }

    public MotionTransform times(Matrix4dc inner) {
        return new MotionTransform(
                middle.mul(inner, new Matrix4d()),
                path.stream()
                        .<Matrix4dc>map(pose -> pose.mul(inner, new Matrix4d()))
                        .toList());
    }

    /** How far a point gets from its place in the middle. */
    public double stray(Vec3 point) {
        return path.stream()
                .mapToDouble(
                        pose -> point.asPoint(pose).minus(point.asPoint(middle)).length())
                .max()
                .orElse(0);
    }

    /** Returns the path's offset, or none. */
    public int write(WordBuffer frame) {
        int offset = path.isEmpty() ? Offsets.NONE : frame.add(new int[] {path.size() - 1});
        path.forEach(pose -> frame.add(
                new MotionKeyData(MatrixData.of(pose), Vec3.ZERO.asPoint(pose).minus(Vec3.ZERO.asPoint(middle)))));
        return offset;
    }
}
