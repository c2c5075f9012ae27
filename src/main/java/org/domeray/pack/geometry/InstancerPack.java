package org.domeray.pack.geometry;

import java.util.List;
import java.util.stream.IntStream;
import org.domeray.bvh.BvhBuilder;
import org.domeray.lod.LodSelection;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.StructLayout;
import org.domeray.pack.motion.MotionTransform;
import org.domeray.pack.motion.MotionKeyData;
import org.domeray.scene.geometry.PointInstancer;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/**
 * The drawn copies of one point instancer. Each becomes an instance on the device by patching its look's record, as there is no time
 * to make an object of it. Those that glow are not sampled as lights.
 */
final class InstancerPack {
    private static final int CHUNK = 1 << 13;
    private static final int TO_OBJECT = StructLayout.offset(InstanceData.class, "toObject");
    private static final int ORIGIN = StructLayout.offset(InstanceData.class, "origin");
    private static final int PATH = StructLayout.offset(InstanceData.class, "path");
    private static final int TO_WORLD = StructLayout.offset(InstanceData.class, "toWorld");
    private static final int SCALE = StructLayout.offset(InstanceData.class, "scale");
    private static final int MIRRORED = StructLayout.offset(InstanceData.class, "mirrored");
    private static final int FADE_FROM = StructLayout.offset(InstanceData.class, "fadeFrom");
    private static final int FADE_TO = StructLayout.offset(InstanceData.class, "fadeTo");
    private static final int ID = StructLayout.offset(InstanceData.class, "id");
    private static final int POSE_WORDS = StructLayout.words(MotionKeyData.class);

    /** A copy's path is one straight segment. */
    private static final int PATH_WORDS = 1 + 2 * POSE_WORDS;

    private final PointInstancer instancer;
    private final int[] rows;
    private final List<Placement> looks;
    private final MotionTransform motionTransform;
    private final double exposure;
    private final boolean moves;

    /** The looks are placed in the space of one copy. */
    InstancerPack(
            PointInstancer instancer,
            LodSelection.Copies copies,
            List<Placement> looks,
            MotionTransform motionTransform,
            double exposure) {
        this.instancer = instancer;
        this.rows = copies.rows();
        this.looks = looks;
        this.motionTransform = motionTransform;
        this.exposure = exposure;
        this.moves = !motionTransform.path().isEmpty()
                || (exposure > 0 && instancer.points().moves());
    }

    List<Placement> looks() {
        return looks;
    }

    int size() {
        return rows.length / LodSelection.Copies.STRIDE;
    }

    long pathWords() {
        return moves ? (long) PATH_WORDS * size() : 0;
    }

    /** A side of -1 is the shutter's opening, 0 its middle and 1 its close. */
    private Matrix4d pose(int row, int side, Matrix4d into) {
        int at = LodSelection.Copies.STRIDE * row;
        List<Matrix4dc> path = motionTransform.path();
        Matrix4dc outer =
                side == 0 || path.isEmpty() ? motionTransform.middle() : path.get(side < 0 ? 0 : path.size() - 1);
        instancer
                .points()
                .place(rows[at], instancer.time() + side * exposure / 2, into)
                .mulAffine(looks.get(rows[at + 1]).toWorld());
        return outer.mulAffine(into, into);
    }

    /** A copy that has no size, or that a float cannot reach, gets no box. */
    BvhBuilder.Boxes boxes(FrameShapes shapes) {
        List<GeometryPack.Entry> entries = looks.stream().map(shapes::entry).toList();
        List<Box> wholes = entries.stream()
                .map(entry -> entry.hull().stream().reduce(Box.EMPTY, Box::union))
                .toList();
        return (row, sides) -> {
            int look = rows[LodSelection.Copies.STRIDE * row + 1];
            Matrix4d pose = new Matrix4d();
            Box box = Box.EMPTY;
            for (int side = moves ? -1 : 0; side <= 1; side += 2) {
                pose(row, side, pose);
                Box ball = Box.around(
                        wholes.get(look).centre().asPoint(pose),
                        entries.get(look).radius() * Box.stretchOf(pose));
                box = box.union(wholes.get(look).transformed(pose).intersection(ball));
            }
            return pose.determinant3x3() != 0
                    && box.centre().length() < Placement.FARTHEST
                    && InstancePack.padded(box, Vec3.ZERO.asPoint(pose)).copyTo(sides);
        };
    }

    /** {@code offsets} has each row's place in the words from {@code first} on, or none. The paths go from {@code paths} on. */
    void write(List<InstanceData> templates, int[] offsets, int first, int paths, int[] words) {
        int[] blanks = new int[InstancePack.STRIDE * templates.size()];
        IntStream.range(0, templates.size())
                .forEach(look -> StructLayout.write(templates.get(look), blanks, InstancePack.STRIDE * look));
        IntStream.range(0, (size() + CHUNK - 1) / CHUNK).parallel().forEach(chunk -> {
            Matrix4d pose = new Matrix4d();
            Matrix4d other = new Matrix4d();
            for (int row = chunk * CHUNK; row < Math.min(size(), (chunk + 1) * CHUNK); row++) {
                int at = offsets[first + row];
                if (at == Offsets.NONE) {
                    continue;
                }
                System.arraycopy(
                        blanks,
                        InstancePack.STRIDE * rows[LodSelection.Copies.STRIDE * row + 1],
                        words,
                        at,
                        InstancePack.STRIDE);
                double volume = pose(row, 0, pose).determinant3x3();
                putTurn(pose, words, at + TO_WORLD);
                putTurn(pose.invertAffine(other), words, at + TO_OBJECT);
                put(pose.m30(), pose.m31(), pose.m32(), words, at + ORIGIN);
                words[at + SCALE] = StructLayout.bits(StrictMath.cbrt(Math.abs(volume)));
                words[at + MIRRORED] = volume < 0 ? 1 : 0;
                words[at + FADE_FROM] = rows[LodSelection.Copies.STRIDE * row + 2];
                words[at + FADE_TO] = rows[LodSelection.Copies.STRIDE * row + 3];
                words[at + ID] = first + row;
                words[at + PATH] = moves ? writePath(row, pose, other, words, paths + PATH_WORDS * row) : Offsets.NONE;
            }
        });
    }

    private int writePath(int row, Matrix4dc middle, Matrix4d end, int[] words, int at) {
        words[at] = 1;
        for (int i = 0; i < 2; i++) {
            putTurn(pose(row, 2 * i - 1, end), words, at + 1 + i * POSE_WORDS);
            put(
                    end.m30() - middle.m30(),
                    end.m31() - middle.m31(),
                    end.m32() - middle.m32(),
                    words,
                    at + 1 + (i + 1) * POSE_WORDS - 3);
        }
        return at;
    }

    private static void putTurn(Matrix4dc m, int[] words, int at) {
        put(m.m00(), m.m01(), m.m02(), words, at);
        put(m.m10(), m.m11(), m.m12(), words, at + 3);
        put(m.m20(), m.m21(), m.m22(), words, at + 6);
    }

    private static void put(double x, double y, double z, int[] words, int at) {
        words[at] = StructLayout.bits(x);
        words[at + 1] = StructLayout.bits(y);
        words[at + 2] = StructLayout.bits(z);
    }
}
