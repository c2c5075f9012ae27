package org.domeray.pack.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.MatrixData;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.Prelude;
import org.domeray.pack.layout.StructLayout;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.scene.Contents;
import org.domeray.scene.Neighbour;
import org.domeray.scene.Snapshot;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.PointInstancer;
import org.domeray.scene.geometry.Rig;
import org.domeray.scene.geometry.RigPose;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** What the ID layers, motion vectors and the denoiser know of each instance: its numbers, and where it is in the neighbouring frames. */
final class InstanceAovPack {
    /**
     * The table has one for each instance, in the order of their IDs.
     *
     * @param materialIds the offset of a number for each of its materials
     * @param displacements the offset of one for each of the frame's neighbours, or none if it stands still
     * @param indices the offset of its triangles' vertex numbers, if it bends
     */
    record InstanceAovData(int objectId, int materialIds, int displacements, int indices) {}

    /**
     * How an instance's transform, relative to the camera, differs in another frame.
     *
     * @param vertices the offset of each vertex's change in object space, or none
     */
    record DisplacementData(MatrixData linear, Vec3 origin, int vertices) {}

    private static final int WORDS = StructLayout.words(InstanceAovData.class);

    private final Snapshot snapshot;
    private final WordBuffer frame;
    private final Map<Material, Integer> materialIds;
    private final Map<List<Material>, Integer> materialTables = new HashMap<>();
    private final Map<List<RigPose>, Integer> vertexChanges = new HashMap<>();
    private final Map<Rig, Integer> indices = new HashMap<>();

    InstanceAovPack(Snapshot snapshot, WordBuffer frame) {
        this.snapshot = snapshot;
        this.frame = frame;
        this.materialIds = snapshot.ids().ofMaterials(snapshot.contents());
    }

    static void declare(Prelude prelude) {
        prelude.struct(InstanceAovData.class);
        prelude.struct(DisplacementData.class);
    }

    /** Returns the offset of the table. */
    int write(List<Placement> placements, List<InstancerPack> instancers) {
        int table = frame.reserve(WORDS
                * (placements.size()
                        + instancers.stream().mapToLong(InstancerPack::size).sum()));
        int at = table;
        for (Placement placement : placements) {
            frame.set(at, describe(placement));
            at += WORDS;
        }
        for (int i = 0; i < instancers.size(); i++) {
            writeCopies(i, instancers.get(i), at);
            at += WORDS * instancers.get(i).size();
        }
        return table;
    }

    private InstanceAovData describe(Placement placement) {
        int index = placement.index();
        int materials = materialTable(placement.instance().materials());
        if (placement.lamp() != null) {
            Function<Contents, Matrix4dc> shape = contents -> {
                Light.Lamp lamp = (Light.Lamp) contents.lights().get(index);
                return LampShapes.transformOf(lamp, lamp.pose());
            };
            return new InstanceAovData(
                    0, materials, displacements(contents -> placement.instance(), shape), Offsets.NONE);
        }
        Function<Contents, Instance> instance = contents -> contents.instances().get(index);
        return new InstanceAovData(
                idAt(snapshot.ids().instances(), index),
                materials,
                displacements(instance, contents -> instance.apply(contents).transform()),
                indicesOf(instance.apply(snapshot.contents())));
    }

    private void writeCopies(int number, InstancerPack copies, int table) {
        PointInstancer own = snapshot.contents().instancers().get(number);
        boolean still = snapshot.neighbours().stream()
                .allMatch(other -> other.contents().instancers().get(number).equals(own));
        List<Function<Contents, Instance>> sources = copies.prototypes().stream()
                .map(prototype -> sourceOf(prototype, number))
                .toList();
        List<int[]> vertices = sources.stream().map(this::vertexChanges).toList();
        List<InstanceAovData> templates = IntStream.range(0, sources.size())
                .mapToObj(i -> new InstanceAovData(
                        idAt(snapshot.ids().instancers(), number),
                        materialTable(copies.prototypes().get(i).instance().materials()),
                        Offsets.NONE,
                        indicesOf(sources.get(i).apply(snapshot.contents()))))
                .toList();
        int rowWords = still ? 0 : snapshot.neighbours().size() * StructLayout.words(DisplacementData.class);
        int first = frame.reserve((long) rowWords * copies.size());
        // There may be millions.
        IntStream.range(0, copies.size()).parallel().forEach(row -> {
            int prototype = copies.prototypeOf(row);
            InstanceAovData template = templates.get(prototype);
            int at = first + rowWords * row;
            frame.set(
                    table + WORDS * row,
                    still
                            ? template
                            : new InstanceAovData(template.objectId, template.materialIds, at, template.indices));
            if (!still) {
                Function<Contents, Matrix4dc> transform = contents -> {
                    PointInstancer other = contents.instancers().get(number);
                    // A sequence's tables need not all have this row.
                    PointInstancer instancer =
                            copies.copyOf(row) < other.points().size() ? other : own;
                    Matrix4d placed = instancer.points().place(copies.copyOf(row), instancer.time(), new Matrix4d());
                    return instancer
                            .transform()
                            .mulAffine(
                                    placed.mulAffine(sources.get(prototype)
                                            .apply(contents)
                                            .transform()),
                                    placed);
                };
                for (DisplacementData change : changes(transform, vertices.get(prototype))) {
                    at = StructLayout.write(change, frame.array(), at);
                }
            }
        });
    }

    /** Finds a prototype in any frame's contents. Its LODs and its posed mesh all keep the very transform that it had. */
    @SuppressWarnings("ReferenceEquality")
    private Function<Contents, Instance> sourceOf(Placement prototype, int instancer) {
        List<List<Instance>> kinds =
                snapshot.contents().instancers().get(instancer).prototypes();
        for (int kind = 0; kind < kinds.size(); kind++) {
            for (int part = 0; part < kinds.get(kind).size(); part++) {
                if (kinds.get(kind).get(part).transform()
                        == prototype.instance().transform()) {
                    int foundKind = kind;
                    int foundPart = part;
                    return contents -> contents.instancers()
                            .get(instancer)
                            .prototypes()
                            .get(foundKind)
                            .get(foundPart);
                }
            }
        }
        throw new IllegalStateException("a prototype that is drawn is not its instancer's");
    }

    private static int idAt(List<Integer> ids, int index) {
        return ids.isEmpty() ? 0 : ids.get(index);
    }

    private int materialTable(List<Material> materials) {
        return materialTables.computeIfAbsent(
                materials,
                key -> frame.add(key.stream()
                        .mapToInt(material -> materialIds.getOrDefault(material, 0))
                        .toArray()));
    }

    private int indicesOf(Instance instance) {
        RigPose pose = instance.rigPose();
        return pose == null
                ? Offsets.NONE
                : indices.computeIfAbsent(
                        pose.rig(), rig -> frame.add(rig.rest().indices()));
    }

    private int displacements(Function<Contents, Instance> instance, Function<Contents, Matrix4dc> transform) {
        int[] vertices = vertexChanges(instance);
        Matrix4dc own = transform.apply(snapshot.contents());
        boolean still = Arrays.stream(vertices).allMatch(offset -> offset == Offsets.NONE)
                && snapshot.neighbours().stream()
                        .allMatch(other -> transform.apply(other.contents()).equals(own));
        return still ? Offsets.NONE : frame.addAll(changes(transform, vertices));
    }

    private List<DisplacementData> changes(Function<Contents, Matrix4dc> transform, int[] vertices) {
        Matrix4dc own = transform.apply(snapshot.contents());
        Vec3 ownOrigin = Vec3.ZERO.asPoint(own).minus(snapshot.camera().position());
        List<DisplacementData> all = new ArrayList<>();
        for (Neighbour neighbour : snapshot.neighbours()) {
            Matrix4dc other = transform.apply(neighbour.contents());
            all.add(new DisplacementData(
                    MatrixData.of(other.sub(own, new Matrix4d())),
                    Vec3.ZERO
                            .asPoint(other)
                            .minus(neighbour.camera().position())
                            .minus(ownOrigin),
                    vertices[all.size()]));
        }
        return all;
    }

    private int[] vertexChanges(Function<Contents, Instance> instance) {
        RigPose own = instance.apply(snapshot.contents()).rigPose();
        return snapshot.neighbours().stream()
                .mapToInt(other ->
                        vertexChange(own, instance.apply(other.contents()).rigPose()))
                .toArray();
    }

    private int vertexChange(@Nullable RigPose from, @Nullable RigPose to) {
        if (from == null || to == null || from.equals(to)) {
            return Offsets.NONE;
        }
        return vertexChanges.computeIfAbsent(List.of(from, to), key -> {
            float[] before = from.positions();
            float[] change = to.positions();
            for (int i = 0; i < change.length; i++) {
                change[i] -= before[i];
            }
            return frame.add(change);
        });
    }
}
