package org.domeray.load.model.assimp;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.color.Transfer;
import org.domeray.error.InputException;
import org.domeray.io.DamagedFileException;
import org.domeray.io.NativeWorker;
import org.domeray.load.model.MeshPart;
import org.domeray.load.model.Model;
import org.domeray.load.model.ModelFormat;
import org.domeray.math.Vec3;
import org.domeray.scene.geometry.Mesh.Attribute;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AIMaterial;
import org.lwjgl.assimp.AIMatrix4x4;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIPropertyStore;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AITexture;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** One file through Assimp, in its own axes and units. It runs in the {@link NativeWorker}. */
record AssimpImport(String name, ModelFormat format, boolean smooth) implements NativeWorker.Task<ImportedScene> {
    @Override
    public ImportedScene call() throws IOException {
        Path file = Path.of(name);
        if (format == ModelFormat.PLY) {
            PlyFile.of(file).requireWhole();
        }
        ImportedScene scene = read(file, file);
        return FarCoordinates.restore(scene, file, format, shifted -> read(file, shifted));
    }

    /** {@code contents} stands in for the model's file. */
    private ImportedScene read(Path file, Path contents) throws IOException {
        AIPropertyStore properties = requireNonNull(Assimp.aiCreatePropertyStore());
        AIScene scene = null;
        try (AssimpFileIo files = new AssimpFileIo(file, contents)) {
            Stream.of(
                            Assimp.AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION,
                            Assimp.AI_CONFIG_IMPORT_COLLADA_IGNORE_UNIT_SIZE,
                            Assimp.AI_CONFIG_IMPORT_FBX_IGNORE_UP_DIRECTION,
                            Assimp.AI_CONFIG_IMPORT_NO_SKELETON_MESHES)
                    .forEach(flag -> Assimp.aiSetImportPropertyInteger(properties, flag, 1));
            scene = Assimp.aiImportFileExWithProperties(
                    file.getFileName().toString(), postProcessing(), files.io(), properties);
            files.rethrow();
            if (scene == null) {
                String reason =
                        String.valueOf(Assimp.aiGetErrorString()).strip().replaceFirst("\\.$", "");
                throw files.missing().isPresent()
                        ? new IOException("it refers to '" + files.missing().get()
                                + "', which is not beside it. Copy that file too")
                        : reason.endsWith("contains no faces")
                                ? Model.noTriangles(format)
                                : new DamagedFileException(reason);
            }
            if (format.needsWelding()
                    && meshesOf(scene).stream()
                            .anyMatch(mesh -> mesh.mNormals() != null || mesh.mTextureCoords(0) != null)) {
                scene = Assimp.aiApplyPostProcessing(scene, Assimp.aiProcess_JoinIdenticalVertices);
            }
            return copy(requireNonNull(scene), file, files);
        } finally {
            Assimp.aiReleaseImport(scene);
            Assimp.aiReleasePropertyStore(properties);
        }
    }

    private int postProcessing() {
        // STL stores one normal for each face, which says nothing that the corners do not.
        // It has no indices to check either, and may hold an empty solid.
        return (format == ModelFormat.STL ? Assimp.aiProcess_DropNormals : Assimp.aiProcess_ValidateDataStructure)
                | Assimp.aiProcess_Triangulate
                | (smooth ? Assimp.aiProcess_GenSmoothNormals : 0);
    }

    private static <T> List<T> listOf(@Nullable PointerBuffer addresses, LongFunction<T> struct) {
        return addresses == null
                ? List.of()
                : IntStream.range(0, addresses.limit())
                        .mapToObj(i -> struct.apply(addresses.get(i)))
                        .toList();
    }

    static List<AIMesh> meshesOf(@Nullable AIScene scene) {
        return listOf(scene == null ? null : scene.mMeshes(), AIMesh::create);
    }

    private ImportedScene copy(AIScene scene, Path file, AssimpFileIo files) throws IOException {
        List<AIMesh> meshes = meshesOf(scene);
        boolean blender = DeclaredUnits.isBlenders(scene);
        Model.Units units = DeclaredUnits.of(scene, file, format);
        return new ImportedScene(
                meshes.stream()
                        .map(mesh -> new ImportedScene.Part(partOf(mesh), mesh.mMaterialIndex(), Vec3.ZERO))
                        .toList(),
                nodes(scene),
                listOf(
                        scene.mMaterials(),
                        address -> PhongMaterial.of(
                                AssimpProperties.of(AIMaterial.create(address)), format, files.statements(), blender)),
                embedded(scene),
                units.toYUp().get(new double[16]),
                units.metres(),
                unsupported(scene, meshes),
                files.found(),
                files.missing().orElse(""),
                files.foundAll());
    }

    private static Set<String> unsupported(AIScene scene, List<AIMesh> meshes) {
        int notSurfaces = Assimp.aiPrimitiveType_POINT | Assimp.aiPrimitiveType_LINE;
        return Map.of(
                        "animation", scene.mNumAnimations() > 0,
                        "skinning", meshes.stream().anyMatch(mesh -> mesh.mNumBones() > 0),
                        "morph targets", meshes.stream().anyMatch(mesh -> mesh.mNumAnimMeshes() > 0),
                        "points and lines",
                                meshes.stream().anyMatch(mesh -> (mesh.mPrimitiveTypes() & notSurfaces) != 0),
                        "lights", scene.mNumLights() > 0)
                .entrySet()
                .stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** A height of 0 marks the bytes of a picture file, which is how these formats embed them. */
    private static Map<String, byte[]> embedded(AIScene scene) {
        Map<String, byte[]> pictures = new HashMap<>();
        List<AITexture> textures = listOf(scene.mTextures(), AITexture::create);
        for (int i = 0; i < textures.size(); i++) {
            AITexture texture = textures.get(i);
            byte[] bytes = new byte[texture.mHeight() == 0 ? texture.mWidth() : 0];
            texture.pcDataCompressed().get(bytes);
            pictures.put("*" + i, bytes);
            pictures.putIfAbsent(texture.mFilename().dataString(), bytes);
        }
        return pictures;
    }

    /** Breadth first. */
    private static List<ImportedScene.Node> nodes(AIScene scene) {
        List<AINode> found = new ArrayList<>(List.of(requireNonNull(scene.mRootNode())));
        List<Integer> parents = new ArrayList<>(List.of(-1));
        List<ImportedScene.Node> nodes = new ArrayList<>();
        for (int i = 0; i < found.size(); i++) {
            AINode node = found.get(i);
            AIMatrix4x4 m = node.mTransformation();
            int[] parts = new int[node.mNumMeshes()];
            Optional.ofNullable(node.mMeshes()).ifPresent(own -> own.get(parts));
            nodes.add(new ImportedScene.Node(parents.get(i), parts, new double[] {
                m.a1(), m.b1(), m.c1(), 0, m.a2(), m.b2(), m.c2(), 0, m.a3(), m.b3(), m.c3(), 0, m.a4(), m.b4(), m.c4(),
                1
            }));
            found.addAll(listOf(node.mChildren(), AINode::create));
            parents.addAll(Collections.nCopies(node.mNumChildren(), i));
        }
        return nodes;
    }

    static float[] floatsAt(long address, int count) {
        float[] floats = new float[count];
        if (count > 0) {
            MemoryUtil.memFloatBuffer(address, count).get(floats);
        }
        return floats;
    }

    static int[] trianglesOf(AIMesh mesh) {
        int[] indices = new int[Math.multiplyExact(3, mesh.mNumFaces())];
        int count = 0;
        long face = MemoryUtil.memGetAddress(mesh.address() + AIMesh.MFACES);
        for (int left = mesh.mNumFaces(); left > 0; left--, face += AIFace.SIZEOF) {
            if (MemoryUtil.memGetInt(face + AIFace.MNUMINDICES) == 3) {
                long corners = MemoryUtil.memGetAddress(face + AIFace.MINDICES);
                indices[count++] = MemoryUtil.memGetInt(corners);
                indices[count++] = MemoryUtil.memGetInt(corners + 4);
                indices[count++] = MemoryUtil.memGetInt(corners + 8);
            }
        }
        return count == indices.length ? indices : Arrays.copyOf(indices, count);
    }

    private static MeshPart partOf(AIMesh mesh) {
        int count = mesh.mNumVertices();
        if (Math.max(count, mesh.mNumFaces()) > Integer.MAX_VALUE / 8) {
            throw new InputException(
                    "a mesh of " + count + " vertices is beyond the limit of 2 GiB of geometry. Simplify it");
        }
        MeshPart part = new MeshPart(
                floatsAt(MemoryUtil.memGetAddress(mesh.address() + AIMesh.MVERTICES), 3 * count),
                trianglesOf(mesh),
                new EnumMap<>(Attribute.class));
        Optional.ofNullable(mesh.mNormals())
                .ifPresent(normals -> part.attributes().put(Attribute.NORMAL, floatsAt(normals.address(), 3 * count)));
        Optional.ofNullable(mesh.mTextureCoords(0))
                .ifPresent(uv -> part.attributes().put(Attribute.UV0, flipped(uv)));
        Optional.ofNullable(mesh.mTextureCoords(1))
                .ifPresent(uv -> part.attributes().put(Attribute.UV1, flipped(uv)));
        Optional.ofNullable(mesh.mColors(0))
                .ifPresent(colors ->
                        part.attributes().put(Attribute.COLOR, linear(floatsAt(colors.address(), 4 * count))));
        return part;
    }

    /** Assimp counts v from the bottom of a picture. */
    private static float[] flipped(AIVector3D.Buffer source) {
        FloatBuffer triples = MemoryUtil.memFloatBuffer(source.address(), 3 * source.limit());
        float[] uv = new float[2 * source.limit()];
        for (int i = 0; i < source.limit(); i++) {
            uv[2 * i] = triples.get(3 * i);
            uv[2 * i + 1] = 1 - triples.get(3 * i + 1);
        }
        return uv;
    }

    private static float[] linear(float[] rgba) {
        for (int i = 0; i < rgba.length; i++) {
            rgba[i] = i % 4 == 3 ? Math.min(Math.max(rgba[i], 0), 1) : Transfer.srgbToLinear(rgba[i]);
        }
        return rgba;
    }
}
