package org.domeray.pack.motion;

import java.util.List;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.MatrixData;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.WordBuffer;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** A transform into render space while the shutter is open.
 *
 * @param middle at mid-shutter
 * @param keys at the ends of equal, linear segments; empty for what stands still */
public record MotionTransform(Matrix4dc middle, List<Matrix4dc> keys) {
    /** The transforms between which every other lies. */
    public List<Matrix4dc> extremes() {
        return keys.isEmpty() ? List.of(middle) : keys;
    }

    public MotionTransform times(Matrix4dc inner) {
        return new MotionTransform(
                middle.mul(inner, new Matrix4d()),
                keys.stream()
                        .<Matrix4dc>map(key -> key.mul(inner, new Matrix4d()))
                        .toList());
    }

    /** How far a point gets from where it is at mid-shutter. */
    public double maxDisplacement(Vec3 point) {
        return keys.stream()
                .mapToDouble(
                        key -> point.asPoint(key).minus(point.asPoint(middle)).length())
                .max()
                .orElse(0);
    }

    /** Writes the number of segments and then the keys. Returns their offset, or none. */
    public int write(WordBuffer frame) {
        int offset = keys.isEmpty() ? Offsets.NONE : frame.add(new int[] {keys.size() - 1});
        keys.forEach(key -> frame.add(
                new MotionKeyData(MatrixData.of(key), Vec3.ZERO.asPoint(key).minus(Vec3.ZERO.asPoint(middle)))));
        return offset;
    }
}
