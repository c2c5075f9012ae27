package org.domeray.load.model.gltf;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.domeray.io.Parallel;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Value;
import org.domeray.load.model.MeshAssembler;
import org.domeray.load.model.Model;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.material.Material;

/** The meshes that a file's nodes use, with their materials. */
final class GltfMeshes {
    private final GltfDocument document;
    private final GltfBuffers buffers;
    private final GltfAccessors accessors;
    private final GltfTextures textures;
    private final Model.Options options;
    private final Assets assets;
    private final Set<String> unsupported;
    private final Map<Integer, List<Primitive>> primitives = new HashMap<>();
    private final SortedMap<Integer, GltfMaterial> materials = new TreeMap<>();
    private final Map<Integer, Material> atRest = new HashMap<>();
    private final Map<List<Primitive>, Mesh> meshes = new HashMap<>();

    /** {@code unsupported} is thread-safe. */
    GltfMeshes(
            GltfDocument document,
            GltfBuffers buffers,
            GltfAccessors accessors,
            Model.Options options,
            Assets assets,
            Set<String> unsupported) {
        this.document = document;
        this.buffers = buffers;
        this.accessors = accessors;
        this.textures = new GltfTextures(document, buffers, assets);
        this.options = options;
        this.assets = assets;
        this.unsupported = unsupported;
    }

    /** Those that have triangles. */
    List<Primitive> primitivesOf(Value mesh) throws IOException {
        int number = document.indexIn("meshes", mesh);
        List<Primitive> known = primitives.get(number);
        if (known == null) {
            known = new ArrayList<>();
            for (Value primitive : document.item("meshes", mesh).list("primitives")) {
                read(primitive.fields()).ifPresent(known::add);
            }
            primitives.put(number, known);
        }
        return known;
    }

    private Optional<Primitive> read(Fields fields) throws IOException {
        PrimitiveReader reader = new PrimitiveReader(fields, accessors);
        if (!reader.isSurface()) {
            unsupported.add("points and lines");
        }
        if (!reader.isSurface() || !reader.hasPositions()) {
            return Optional.empty();
        }
        int material = fields.has("material") ? document.indexIn("materials", fields.get("material")) : -1;
        List<Integer> uvSets = material < 0
                ? List.of(0, 1)
                : materials
                        .computeIfAbsent(
                                material,
                                index -> new GltfMaterial(
                                        document.list("materials").get(index).fields(), textures))
                        .uvSets();
        Primitive primitive =
                reader.read(material, uvSets, buffers, warning -> assets.warn(document.file() + ": " + warning));
        if (reader.lacksAlpha()
                && !options.alpha()
                && (material < 0 || requireNonNull(materials.get(material)).alphaMode() == Material.AlphaMode.OPAQUE)) {
            StoredRounding.clearAlpha(
                    requireNonNull(primitive.part().attributes().get(Mesh.Attribute.COLOR)));
        }
        if (options.smooth() && !primitive.part().attributes().containsKey(Mesh.Attribute.NORMAL)) {
            primitive.part().smooth();
        }
        return Optional.of(primitive).filter(found -> found.part().triangles() > 0);
    }

    /** Of all the primitives that have been read, on several threads. */
    void readPictures() throws IOException {
        List<GltfMaterial> used = options.materials() ? List.copyOf(materials.values()) : List.of();
        Parallel.forEach(used.size(), i -> used.get(i).readPictures(unsupported::add));
    }

    Material materialAt(int index, AnimatedProperties instant) {
        Material material = requireNonNull(materials.get(index)).at(instant);
        return options.culling() && isSingleSided(index) ? material.oneSided() : material;
    }

    private boolean isSingleSided(int material) {
        return material < 0 || requireNonNull(materials.get(material)).isSingleSided();
    }

    /** glTF's own default is a white metal, but Blender shows plain grey. */
    private Material materialOf(Primitive primitive) {
        if (options.materials() && primitive.material() >= 0) {
            return atRest.computeIfAbsent(primitive.material(), index -> materialAt(index, AnimatedProperties.REST));
        }
        Material plain = primitive.part().defaultMaterial();
        return options.culling() ? plain.oneSided() : plain;
    }

    Mesh meshOf(List<Primitive> parts) {
        return meshes.computeIfAbsent(parts, unused -> {
            Mesh mesh = MeshAssembler.assemble(
                    parts.stream().map(Primitive::part).toList(),
                    parts.stream().map(this::materialOf).toList(),
                    options.tangents());
            return options.culling() || !options.materials()
                    ? mesh
                    : BackToBack.cull(mesh, run -> isSingleSided(parts.get(run).material()));
        });
    }
}
