package org.domeray.load.model.gltf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.domeray.io.NativeWorker;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Value;
import org.domeray.load.model.MeshPart;
import org.domeray.load.model.assimp.DracoDecoder;
import org.domeray.scene.geometry.Mesh.Attribute;
import org.domeray.scene.geometry.Rig;

/** Reads one primitive: its triangles, and the attributes of the vertices that they use. */
final class PrimitiveReader {
    private static final String DRACO = "KHR_draco_mesh_compression";
    private static final int TRIANGLES = 4;
    private static final int STRIP = 5;
    private static final int FAN = 6;

    private final GltfAccessors accessors;
    private final Fields primitive;
    private final Fields attributes;
    private final Map<String, Accessor> decoded = new HashMap<>();
    /** For each of our vertices, the file's. */
    private int[] vertices = new int[0];

    private int declared;

    PrimitiveReader(Fields primitive, GltfAccessors accessors) {
        this.primitive = primitive;
        this.accessors = accessors;
        attributes = primitive.get("attributes").fields();
    }

    boolean hasPositions() {
        return attributes.has("POSITION");
    }

    private int mode() {
        return primitive.find("mode").map(mode -> (int) mode.integer(0, FAN)).orElse(TRIANGLES);
    }

    boolean isSurface() {
        return mode() >= TRIANGLES;
    }

    /** Whether its vertex colours are RGB. */
    boolean lacksAlpha() {
        return attributes.has("COLOR_0")
                && accessors.blank(attributes.get("COLOR_0")).width() < 4;
    }

    /** {@code uvSets} are the numbers of the file's sets that become our first and second. */
    Primitive read(int material, List<Integer> uvSets, GltfBuffers buffers, Consumer<String> warnings)
            throws IOException {
        declared = accessors.blank(attributes.get("POSITION")).count();
        int[] indices = GltfDocument.hasExtension(primitive, DRACO) ? decodeDraco(buffers) : triangles();
        indices = withinRange(indices, warnings);
        vertices = primitive.has("indices")
                ? renumber(indices)
                : IntStream.range(0, declared).toArray();
        MeshPart part = new MeshPart(gather(attributes, "POSITION", 3), indices, new EnumMap<>(Attribute.class));
        add(part, Attribute.NORMAL, "NORMAL");
        add(part, Attribute.UV0, "TEXCOORD_" + uvSets.get(0));
        add(part, Attribute.UV1, "TEXCOORD_" + uvSets.get(1));
        add(part, Attribute.COLOR, "COLOR_0");
        if (attributes.has("NORMAL")) {
            add(part, Attribute.TANGENT, "TANGENT");
        }
        List<Rig.MorphTarget> targets = new ArrayList<>();
        for (Value target : primitive.list("targets")) {
            float[] normals = part.attributes().get(Attribute.NORMAL);
            targets.add(new Rig.MorphTarget(
                    StoredRounding.displacements(gather(target.fields(), "POSITION", 3), part.positions()),
                    normals == null
                            ? new float[0]
                            : StoredRounding.displacements(gather(target.fields(), "NORMAL", 3), normals)));
        }
        List<Primitive.Weights> skin = new ArrayList<>();
        for (int set = 0; attributes.has("JOINTS_" + set) && attributes.has("WEIGHTS_" + set); set++) {
            skin.add(new Primitive.Weights(
                    gather(attributes, "JOINTS_" + set, 4), gather(attributes, "WEIGHTS_" + set, 4)));
        }
        return new Primitive(part, material, targets, skin);
    }

    private void add(MeshPart part, Attribute attribute, String name) throws IOException {
        if (!attributes.has(name)) {
            return;
        }
        float[] values = gather(attributes, name, attribute.floats());
        for (int i = 0; attribute == Attribute.COLOR && i < values.length; i++) {
            values[i] = Math.min(Math.max(values[i], 0), 1);
        }
        for (int i = 1; (attribute == Attribute.UV0 || attribute == Attribute.UV1) && i < values.length; i += 2) {
            values[i] = StoredRounding.v(values[i]);
        }
        part.attributes().put(attribute, values);
    }

    /** Empty if the owner lacks it. */
    private float[] gather(Fields owner, String name, int floats) throws IOException {
        if (!owner.has(name)) {
            return new float[0];
        }
        Accessor accessor = owner == attributes ? decoded.get(name) : null;
        accessor = accessor == null ? accessors.get(owner.get(name)) : accessor;
        if (accessor.count() < declared) {
            throw owner.get(name)
                    .error("it has fewer elements than the primitive has positions; export the model again");
        }
        return accessor.gather(vertices, floats);
    }

    private int[] triangles() throws IOException {
        Accessor stored = primitive.has("indices") ? accessors.get(primitive.get("indices")) : null;
        int count = stored == null ? declared : stored.count();
        int mode = mode();
        int[] indices = new int[mode == TRIANGLES ? count - count % 3 : Math.multiplyExact(3, Math.max(0, count - 2))];
        for (int i = 0; i < indices.length; i++) {
            int triangle = i / 3;
            int corner = i % 3;
            // Every other triangle of a strip has its first two corners exchanged, so that all face one way.
            int at = mode == TRIANGLES
                    ? i
                    : mode == STRIP
                            ? triangle + (corner < 2 ? corner ^ (triangle & 1) : corner)
                            : corner == 0 ? 0 : triangle + corner;
            indices[i] = stored == null ? at : stored.integer(at, 0);
        }
        return indices;
    }

    private int[] withinRange(int[] indices, Consumer<String> warnings) {
        int kept = 0;
        for (int at = 0; at < indices.length; at += 3) {
            if (Math.min(indices[at], Math.min(indices[at + 1], indices[at + 2])) >= 0
                    && Math.max(indices[at], Math.max(indices[at + 1], indices[at + 2])) < declared) {
                System.arraycopy(indices, at, indices, kept, 3);
                kept += 3;
            }
        }
        if (kept == indices.length) {
            return indices;
        }
        warnings.accept("some of its triangles name a vertex that is not there, and are left out. Export it again");
        return Arrays.copyOf(indices, kept);
    }

    /**
     * Numbers the vertices by their first use, in place, and returns their old numbers. Many small primitives may share one large
     * accessor, so the table follows the indices and not that.
     */
    private static int[] renumber(int[] indices) {
        IntSummaryStatistics range = Arrays.stream(indices).summaryStatistics();
        boolean dense = (long) range.getMax() - range.getMin() < 4L * indices.length;
        int[] sorted = dense ? null : Arrays.stream(indices).sorted().toArray();
        int[] numbers = new int[sorted == null ? Math.max(0, range.getMax() - range.getMin() + 1) : sorted.length];
        int[] old = new int[Math.min(numbers.length, indices.length)];
        int count = 0;
        for (int i = 0; i < indices.length; i++) {
            int slot = sorted == null ? indices[i] - range.getMin() : Arrays.binarySearch(sorted, indices[i]);
            if (numbers[slot] == 0) {
                old[count] = indices[i];
                numbers[slot] = ++count;
            }
            indices[i] = numbers[slot] - 1;
        }
        return Arrays.copyOf(old, count);
    }

    /** Returns the triangles, and keeps the attributes. */
    private int[] decodeDraco(GltfBuffers buffers) throws IOException {
        Fields draco = GltfDocument.extension(primitive, DRACO);
        Fields ids = draco.get("attributes").fields();
        List<String> names = ids.keys().stream()
                .filter(name -> attributes.has(name) && !name.startsWith("_"))
                .toList();
        DracoDecoder.Decoded mesh = NativeWorker.parse(new DracoDecoder(
                buffers.bytesOfView(draco.get("bufferView")),
                declared,
                primitive.has("indices")
                        ? accessors.blank(primitive.get("indices")).count()
                        : declared,
                GltfBuffers.count(ids, "POSITION"),
                names.stream().mapToInt(name -> GltfBuffers.count(ids, name)).toArray(),
                names.stream()
                        .mapToInt(name -> Math.min(
                                4, accessors.blank(attributes.get(name)).width()))
                        .toArray()));
        for (int i = 0; i < names.size(); i++) {
            Accessor shape = accessors.blank(attributes.get(names.get(i)));
            float[] values = mesh.attributes()[i];
            // Draco normalises integers itself only if its encoder was told to.
            boolean raw =
                    shape.normalized() && IntStream.range(0, values.length).anyMatch(at -> Math.abs(values[at]) > 1.5f);
            for (int at = 0; raw && at < values.length; at++) {
                values[at] /= shape.component().largest();
            }
            decoded.put(names.get(i), Accessor.of(values, Math.min(4, shape.width())));
        }
        return mesh.indices();
    }
}
