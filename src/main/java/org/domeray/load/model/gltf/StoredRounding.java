package org.domeray.load.model.gltf;

import java.util.stream.IntStream;
import org.domeray.math.Vec3;
import org.domeray.scene.material.TextureMap;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Matrix4f;

/**
 * Roundings and fillers that change no picture. Frames from release 0.1.0 record hashes of models that were read so, and must still
 * verify.
 */
final class StoredRounding {
    /** Within this of the origin, a float's rounding of a node's transform is below a millimetre. */
    private static final double NEAR = 8192;

    private StoredRounding() {}

    static float v(float v) {
        return 1 - (1 - v);
    }

    /** For RGB colours that no material reads an alpha of. */
    static void clearAlpha(float[] rgba) {
        for (int at = 3; at < rgba.length; at += 4) {
            rgba[at] = 0;
        }
    }

    /** In place. */
    static float[] displacements(float[] displacements, float[] base) {
        for (int i = 0; i < displacements.length; i++) {
            displacements[i] = base[i] + displacements[i] - base[i];
        }
        return displacements;
    }

    static TextureMap.UvTransform uv(float[] scale, float rotation, float[] offset) {
        double offsetV = rotation == 0 ? 1.0 - scale[1] - (1 - scale[1] - offset[1]) : offset[1];
        return new TextureMap.UvTransform(scale[0], scale[1], rotation, offset[0], offsetV);
    }

    /** Whether a rounded transform may stand for the exact one, for a mesh with some point. */
    static boolean serves(Matrix4dc rounded, Matrix4dc exact, Vec3 point) {
        return point.asPoint(exact).length() < NEAR
                && Vec3.ZERO.asPoint(exact).length() < NEAR
                && Math.abs(rounded.determinant3x3() - exact.determinant3x3())
                        <= 1e-2 * Math.abs(exact.determinant3x3());
    }

    /** A node's own transform, computed in floats. */
    static Matrix4dc local(Matrix4dc matrix, double[] translation, double[] rotation, double[] scale) {
        float x = (float) rotation[0];
        float y = (float) rotation[1];
        float z = (float) rotation[2];
        float w = (float) rotation[3];
        Matrix4f turn = new Matrix4f(
                1 - 2 * (y * y + z * z),
                2 * (x * y + z * w),
                2 * (x * z - y * w),
                0,
                2 * (x * y - z * w),
                1 - 2 * (x * x + z * z),
                2 * (y * z + x * w),
                0,
                2 * (x * z + y * w),
                2 * (y * z - x * w),
                1 - 2 * (x * x + y * y),
                0,
                (float) translation[0],
                (float) translation[1],
                (float) translation[2],
                1);
        float[] columns = new Matrix4f(matrix)
                .mul(turn.scale((float) scale[0], (float) scale[1], (float) scale[2]))
                .get(new float[16]);
        return new Matrix4d()
                .set(IntStream.range(0, 16).mapToDouble(i -> columns[i] + 0.0).toArray());
    }
}
