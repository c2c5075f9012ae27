package org.domeray.load.model;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.error.CrashNotice;
import org.domeray.load.asset.Assets;
import org.domeray.load.asset.DamagedFileException;
import org.domeray.load.model.gltf.GltfDocument;
import org.domeray.load.model.gltf.GltfNodes;
import org.domeray.load.model.gltf.NodeHierarchy;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Rig;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIMatrix4x4;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIPropertyStore;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;

/** Reads a model file through Assimp, in the file's own axes and units. */
public final class ModelImporter {
    /**
     * What the scene needs of a model.
     *
     * @param smooth whether to give smooth normals to meshes that have none
     * @param materials whether its own materials and textures are used
     * @param tangents whether the scene lays a normal map on it
     */
    public record Options(boolean smooth, boolean materials, boolean tangents) {}

    /** The meshes of one node, or of several that stand at the same place. */
    private record MeshGroup(List<Integer> meshes, Matrix4dc transform) {}

    private final Map<List<Integer>, Mesh> built = new HashMap<>();
    private final Map<List<Integer>, Rig> rigs = new HashMap<>();

    private final Path file;
    private final ModelFormat format;
    private final Options options;
    private final Assets assets;
    private final SortedSet<String> unsupported = Collections.synchronizedSortedSet(new TreeSet<>());

    private ModelImporter(Path file, ModelFormat format, Options options, Assets assets) {
        this.file = file;
        this.format = format;
        this.options = options;
        this.assets = assets;
    }

    /** A failure's message has the reason and the remedy. */
    public static Model read(Path file, Options options, Assets assets) throws IOException {
        ModelFormat format = ModelFormat.of(file)
                .orElseThrow(() -> new IOException(
                        "its extension is not a model's. Export it as .glb, .gltf, .obj, .ply, .stl, .fbx or .dae"));
        return CrashNotice.around(
                file
                        + ": the process died while it read this model. Unless it was killed, the file is damaged or too large; export it again",
                new ModelImporter(file, format, options, assets)::read);
    }

    private IOException noTriangles() {
        return new IOException("it holds no triangles. Export its surfaces as a mesh"
                + (format == ModelFormat.PLY ? ", or show it as an object of 'type: points'" : ""));
    }

    private Model read() throws IOException {
        GltfDocument document = format.isGltf() ? GltfDocument.read(file, format == ModelFormat.GLB, assets) : null;
        if (document != null) {
            document.noteExtensions(unsupported);
        }
        // Assimp trusts an animation's buffers, so they are checked here first.
        NodeHierarchy hierarchy =
                document == null ? NodeHierarchy.NONE : document.nodes().hierarchy();
        if (format == ModelFormat.PLY) {
            PlyCheck.requireWhole(file);
        }
        AIPropertyStore properties = requireNonNull(Assimp.aiCreatePropertyStore());
        AIScene scene = null;
        try (AssimpFileIo files = new AssimpFileIo(file, assets)) {
            Assimp.aiSetImportPropertyInteger(properties, Assimp.AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, 1);
            Assimp.aiSetImportPropertyInteger(properties, Assimp.AI_CONFIG_IMPORT_COLLADA_IGNORE_UNIT_SIZE, 1);
            Assimp.aiSetImportPropertyInteger(properties, Assimp.AI_CONFIG_IMPORT_FBX_IGNORE_UP_DIRECTION, 1);
            Assimp.aiSetImportPropertyInteger(properties, Assimp.AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
            scene = Assimp.aiImportFileExWithProperties(
                    file.getFileName().toString(), postProcessing(), files.io(), properties);
            files.rethrow();
            Optional<String> missing = files.missing();
            if (missing.isPresent() && (scene == null || options.materials)) {
                String problem = "it refers to '" + missing.get() + "', which is not beside it";
                if (scene == null) {
                    throw new IOException(problem + ". Copy that file too");
                }
                assets.warn(file + ": " + problem + ", so its surfaces are plain grey");
            }
            if (scene == null) {
                String reason =
                        String.valueOf(Assimp.aiGetErrorString()).strip().replaceFirst("\\.$", "");
                throw reason.endsWith("contains no faces") ? noTriangles() : new DamagedFileException(reason);
            }
            if (format.needsWelding()
                    && meshesOf(scene).stream()
                            .anyMatch(mesh -> mesh.mNormals() != null || mesh.mTextureCoords(0) != null)) {
                scene = Assimp.aiApplyPostProcessing(scene, Assimp.aiProcess_JoinIdenticalVertices);
            }
            Model model = model(requireNonNull(scene), document, hierarchy);
            if (!unsupported.isEmpty()) {
                assets.warn(file + ": not supported, and left out: " + String.join(", ", unsupported));
            }
            return model;
        } finally {
            Assimp.aiReleaseImport(scene);
            Assimp.aiReleasePropertyStore(properties);
        }
    }

    private int postProcessing() {
        // The glTF importer checks indices itself, and the validator refuses a clear coat with only its second texture.
        // STL stores one normal for each face, which says nothing that the corners do not.
        // It has no indices to check either, and may hold an empty solid.
        return (format.isGltf() || format == ModelFormat.STL ? 0 : Assimp.aiProcess_ValidateDataStructure)
                | Assimp.aiProcess_Triangulate
                | (options.smooth ? Assimp.aiProcess_GenSmoothNormals : 0)
                | (format == ModelFormat.STL ? Assimp.aiProcess_DropNormals : 0);
    }

    private static List<AIMesh> meshesOf(AIScene scene) {
        PointerBuffer meshes = scene.mMeshes();
        return meshes == null
                ? List.of()
                : IntStream.range(0, meshes.limit())
                        .mapToObj(i -> AIMesh.create(meshes.get(i)))
                        .toList();
    }

    private Model model(AIScene scene, @Nullable GltfDocument document, NodeHierarchy hierarchy) throws IOException {
        List<AIMesh> meshes = meshesOf(scene);
        noteUnsupported(scene, meshes);
        List<MeshGroup> nodes = nodes(scene, meshes);
        if (nodes.stream().allMatch(node -> node.meshes.isEmpty())) {
            throw noTriangles();
        }
        Set<Integer> used = nodes.stream()
                .flatMap(group -> group.meshes.stream())
                .map(i -> meshes.get(i).mMaterialIndex())
                .collect(Collectors.toSet());
        Map<Integer, Material> materials = options.materials
                ? new ModelMaterials(scene, format, new ModelTextures(scene, file, assets), unsupported).read(used)
                : Map.of();
        Function<List<Integer>, List<AIMesh>> parts =
                indices -> indices.stream().map(meshes::get).toList();
        Function<List<Integer>, Mesh> mesh = indices -> built.computeIfAbsent(
                indices, unused -> MeshAssembler.assemble(parts.apply(indices), materials, format, options.tangents));

        BitSet moving = hierarchy.moving();
        List<MeshGroup> staticMeshes = new ArrayList<>();
        List<Model.AnimatedMesh> animatedMeshes = new ArrayList<>();
        // Both lists of nodes are breadth first, but Assimp puts a root of its own above several.
        int node = hierarchy.nodes().size() - nodes.size();
        for (MeshGroup group : nodes) {
            boolean deforms = parts.apply(group.meshes).stream().anyMatch(RigAssembler::deforms);
            if (document == null || group.meshes.isEmpty() || !(deforms || moving.get(node))) {
                staticMeshes.add(group);
            } else {
                Mesh rest = mesh.apply(group.meshes);
                Rig rig = deforms
                        ? rigs.computeIfAbsent(
                                group.meshes, indices -> RigAssembler.assemble(rest, parts.apply(indices)))
                        : null;
                animatedMeshes.add(new Model.AnimatedMesh(
                        node, rest, rig, deforms ? document.nodes().skinOf(node) : GltfNodes.Skin.NONE));
            }
            node++;
        }
        return new Model(
                merged(staticMeshes, meshes.size()).stream()
                        .map(group -> new Instance(mesh.apply(group.meshes), group.transform, null, null))
                        .toList(),
                hierarchy,
                animatedMeshes,
                document == null ? List.of() : document.lights(unsupported));
    }

    private void noteUnsupported(AIScene scene, List<AIMesh> meshes) {
        Map<String, Boolean> uses = Map.of(
                "animation",
                !format.isGltf() && scene.mNumAnimations() > 0,
                "skinning",
                !format.isGltf() && meshes.stream().anyMatch(mesh -> mesh.mNumBones() > 0),
                "morph targets",
                !format.isGltf() && meshes.stream().anyMatch(mesh -> mesh.mNumAnimMeshes() > 0),
                "points and lines",
                meshes.stream()
                        .anyMatch(mesh ->
                                (mesh.mPrimitiveTypes() & (Assimp.aiPrimitiveType_POINT | Assimp.aiPrimitiveType_LINE))
                                        != 0),
                "lights",
                !format.isGltf() && scene.mNumLights() > 0);
        uses.forEach((feature, used) -> {
            if (used) {
                unsupported.add(feature);
            }
        });
    }

    /** Meshes that are used once and stand at one place become one shape, which traces faster than many that overlap. */
    private static List<MeshGroup> merged(List<MeshGroup> nodes, int meshes) {
        int[] uses = new int[meshes];
        nodes.forEach(node -> node.meshes.forEach(mesh -> uses[mesh]++));
        Map<Matrix4dc, List<Integer>> single = new LinkedHashMap<>();
        List<MeshGroup> groups = new ArrayList<>();
        for (MeshGroup node : nodes) {
            List<Integer> shared =
                    node.meshes.stream().filter(mesh -> uses[mesh] > 1).toList();
            if (!shared.isEmpty()) {
                groups.add(new MeshGroup(shared, node.transform));
            }
            node.meshes.stream()
                    .filter(mesh -> uses[mesh] == 1)
                    .forEach(mesh -> single.computeIfAbsent(node.transform, unused -> new ArrayList<>())
                            .add(mesh));
        }
        single.forEach((transform, parts) -> groups.add(new MeshGroup(parts, transform)));
        return groups;
    }

    private static List<MeshGroup> nodes(AIScene scene, List<AIMesh> meshes) {
        record Pending(AINode node, Matrix4dc parent) {}
        List<MeshGroup> nodes = new ArrayList<>();
        Deque<Pending> pending =
                new ArrayDeque<>(List.of(new Pending(requireNonNull(scene.mRootNode()), new Matrix4d())));
        while (!pending.isEmpty()) {
            Pending next = pending.remove();
            AIMatrix4x4 m = next.node.mTransformation();
            Matrix4dc transform = next.parent.mul(
                    new Matrix4d(
                            m.a1(), m.b1(), m.c1(), 0, m.a2(), m.b2(), m.c2(), 0, m.a3(), m.b3(), m.c3(), 0, m.a4(),
                            m.b4(), m.c4(), 1),
                    new Matrix4d());
            IntBuffer own = next.node.mMeshes();
            nodes.add(new MeshGroup(
                    own == null
                            ? List.of()
                            : IntStream.range(0, own.limit())
                                    .map(own::get)
                                    .filter(i ->
                                            (meshes.get(i).mPrimitiveTypes() & Assimp.aiPrimitiveType_TRIANGLE) != 0)
                                    .boxed()
                                    .toList(),
                    transform));
            PointerBuffer children = next.node.mChildren();
            for (int i = 0; children != null && i < children.limit(); i++) {
                pending.add(new Pending(AINode.create(children.get(i)), transform));
            }
        }
        return nodes;
    }
}
