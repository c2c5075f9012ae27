package org.domeray.pack.geometry;

import java.util.List;
import java.util.stream.IntStream;
import org.domeray.bvh.BvhBuilder;
import org.domeray.lod.LodSelection;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.StructLayout;
import org.domeray.pack.motion.MotionKeyData;
import org.domeray.pack.motion.MotionTransform;
import org.domeray.scene.geometry.PointInstancer;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/**
 * The drawn copies of one point instancer. Each becomes an instance on the device by patching its prototype's record,
 * as there is no time to make an object of it. Those that emit are not sampled as lights.
 */
final class InstancerPack {
    private static final int CHUNK = 1 << 13;
    private static final int WORLD_TO_OBJECT = StructLayout.offset(InstanceData.class, "worldToObject");
    private static final int ORIGIN = StructLayout.offset(InstanceData.class, "origin");
    private static final int MOTION = StructLayout.offset(InstanceData.class, "motion");
    private static final int OBJECT_TO_WORLD = StructLayout.offset(InstanceData.class, "objectToWorld");
    private static final int SCALE = StructLayout.offset(InstanceData.class, "scale");
    private static final int MIRRORED = StructLayout.offset(InstanceData.class, "mirrored");
    private static final int LOD_FROM = StructLayout.offset(InstanceData.class, "lodFrom");
    private static final int LOD_TO = StructLayout.offset(InstanceData.class, "lodTo");
    private static final int ID = StructLayout.offset(InstanceData.class, "id");
    private static final int KEY_WORDS = StructLayout.words(MotionKeyData.class);

    /** A copy's motion is one linear segment. */
    private static final int MOTION_WORDS = 1 + 2 * KEY_WORDS;

    private final PointInstancer instancer;
    private final int[] rows;
    private final List<Placement> prototypes;
    private final MotionTransform motionTransform;
    private final double shutterSeconds;
    private final boolean moves;

    /** The prototypes are placed in the space of one copy. */
    InstancerPack(
            PointInstancer instancer,
            LodSelection.Copies copies,
            List<Placement> prototypes,
            MotionTransform motionTransform,
            double shutterSeconds) {
        this.instancer = instancer;
        this.rows = copies.rows();
        this.prototypes = prototypes;
        this.motionTransform = motionTransform;
        this.shutterSeconds = shutterSeconds;
        this.moves = !motionTransform.keys().isEmpty()
                || (shutterSeconds > 0 && instancer.points().moves());
    }

    List<Placement> prototypes() {
        return prototypes;
    }

    int size() {
        return rows.length / LodSelection.Copies.STRIDE;
    }

    /** The number of a row's copy among the instancer's points. */
    int copyOf(int row) {
        return rows[LodSelection.Copies.STRIDE * row];
    }

    /** The place of a row's instance among the {@link #prototypes}. */
    int prototypeOf(int row) {
        return rows[LodSelection.Copies.STRIDE * row + 1];
    }

    long motionWords() {
        return moves ? (long) MOTION_WORDS * size() : 0;
    }

    /** {@code shutterEnd} is -1 as the shutter opens, 0 at its middle and 1 as it closes. */
    private Matrix4d transform(int row, int shutterEnd, Matrix4d into) {
        int at = LodSelection.Copies.STRIDE * row;
        List<Matrix4dc> keys = motionTransform.keys();
        Matrix4dc outer = shutterEnd == 0 || keys.isEmpty()
                ? motionTransform.middle()
                : keys.get(shutterEnd < 0 ? 0 : keys.size() - 1);
        instancer
                .points()
                .place(rows[at], instancer.time() + shutterEnd * shutterSeconds / 2, into)
                .mulAffine(prototypes.get(rows[at + 1]).objectToWorld());
        return outer.mulAffine(into, into);
    }

    /** A copy that has no size, or that a float cannot reach, gets no box. */
    BvhBuilder.Boxes boxes(FrameShapes shapes) {
        List<Blas> entries = prototypes.stream().map(shapes::blas).toList();
        List<Box> prototypeBounds =
                entries.stream().map(entry -> entry.hull().bounds()).toList();
        return (row, sides) -> {
            int prototype = rows[LodSelection.Copies.STRIDE * row + 1];
            Matrix4d transform = new Matrix4d();
            Box box = Box.EMPTY;
            for (int shutterEnd = moves ? -1 : 0; shutterEnd <= 1; shutterEnd += 2) {
                transform(row, shutterEnd, transform);
                Box sphere = Box.around(
                        prototypeBounds.get(prototype).centre().asPoint(transform),
                        entries.get(prototype).radius() * Box.maxScaleOf(transform));
                box = box.union(
                        prototypeBounds.get(prototype).transformed(transform).intersection(sphere));
            }
            return transform.determinant3x3() != 0
                    && box.centre().length() < Placement.MAX_DISTANCE
                    && TlasPack.padded(box, Vec3.ZERO.asPoint(transform)).copyTo(sides);
        };
    }

    /**
     * {@code offsets} has each row's place in the words from {@code first} on, or none. The motion keys go from
     * {@code motionKeys} on.
     */
    void write(List<InstanceData> templates, int[] offsets, int first, int motionKeys, int[] words) {
        int[] templateWords = new int[TlasPack.STRIDE * templates.size()];
        IntStream.range(0, templates.size())
                .forEach(prototype ->
                        StructLayout.write(templates.get(prototype), templateWords, TlasPack.STRIDE * prototype));
        IntStream.range(0, (size() + CHUNK - 1) / CHUNK).parallel().forEach(chunk -> {
            Matrix4d transform = new Matrix4d();
            Matrix4d other = new Matrix4d();
            for (int row = chunk * CHUNK; row < Math.min(size(), (chunk + 1) * CHUNK); row++) {
                int at = offsets[first + row];
                if (at == Offsets.NONE) {
                    continue;
                }
                System.arraycopy(
                        templateWords,
                        TlasPack.STRIDE * rows[LodSelection.Copies.STRIDE * row + 1],
                        words,
                        at,
                        TlasPack.STRIDE);
                double determinant = transform(row, 0, transform).determinant3x3();
                putLinear(transform, words, at + OBJECT_TO_WORLD);
                putLinear(transform.invertAffine(other), words, at + WORLD_TO_OBJECT);
                put(transform.m30(), transform.m31(), transform.m32(), words, at + ORIGIN);
                words[at + SCALE] = StructLayout.bits(StrictMath.cbrt(Math.abs(determinant)));
                words[at + MIRRORED] = determinant < 0 ? 1 : 0;
                words[at + LOD_FROM] = rows[LodSelection.Copies.STRIDE * row + 2];
                words[at + LOD_TO] = rows[LodSelection.Copies.STRIDE * row + 3];
                words[at + ID] = first + row;
                words[at + MOTION] = moves
                        ? writeMotion(row, transform, other, words, motionKeys + MOTION_WORDS * row)
                        : Offsets.NONE;
            }
        });
    }

    private int writeMotion(int row, Matrix4dc middle, Matrix4d end, int[] words, int at) {
        words[at] = 1;
        for (int i = 0; i < 2; i++) {
            putLinear(transform(row, 2 * i - 1, end), words, at + 1 + i * KEY_WORDS);
            put(
                    end.m30() - middle.m30(),
                    end.m31() - middle.m31(),
                    end.m32() - middle.m32(),
                    words,
                    at + 1 + (i + 1) * KEY_WORDS - 3);
        }
        return at;
    }

    private static void putLinear(Matrix4dc m, int[] words, int at) {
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
