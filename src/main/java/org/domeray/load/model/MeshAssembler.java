package org.domeray.load.model;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.domeray.color.Transfer;
import org.domeray.error.InputException;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Mesh.Attribute;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.TextureMap;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIColor4D;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.system.MemoryUtil;

/** Copies some of Assimp's meshes into one of ours. */
final class MeshAssembler {
    private final ModelFormat format;
    private final float[] positions;
    private final int[] indices;
    private final Map<Attribute, float[]> attributes = new EnumMap<>(Attribute.class);
    private int vertices;
    private int triangles;

    private MeshAssembler(List<AIMesh> parts, ModelFormat format) {
        this.format = format;
        long corners = parts.stream()
                .mapToLong(part -> Math.max(part.mNumVertices(), part.mNumFaces()))
                .sum();
        if (corners > Integer.MAX_VALUE / 8) {
            throw new InputException("a mesh of " + corners
                    + " vertices or faces is beyond the limit of 2 GiB of geometry. Simplify it");
        }
        positions = new float[3 * parts.stream().mapToInt(AIMesh::mNumVertices).sum()];
        indices = new int[3 * parts.stream().mapToInt(AIMesh::mNumFaces).sum()];
    }

    /** A part whose material is not among {@code materials} gets the default. */
    static Mesh assemble(
            List<AIMesh> parts, Map<Integer, Material> materials, ModelFormat format, boolean needsTangents) {
        MeshAssembler mesh = new MeshAssembler(parts, format);
        List<Material> own = new ArrayList<>();
        int[] firstTriangles = new int[parts.size()];
        for (AIMesh part : parts) {
            firstTriangles[own.size()] = mesh.triangles;
            own.add(materials.getOrDefault(
                    part.mMaterialIndex(), part.mColors(0) == null ? Material.DEFAULT : Material.VERTEX_COLORED));
            mesh.addFaces(part);
            mesh.addVertices(part);
        }
        int[] indices = 3 * mesh.triangles == mesh.indices.length
                ? mesh.indices
                : Arrays.copyOf(mesh.indices, 3 * mesh.triangles);
        Optional<TextureMap> normalMap =
                own.stream().flatMap(material -> material.normalMap().stream()).findFirst();
        float[] uv =
                mesh.attributes.get(normalMap.map(TextureMap::uvSet).orElse(0) == 1 ? Attribute.UV1 : Attribute.UV0);
        if (uv != null && (needsTangents || normalMap.isPresent())) {
            mesh.attributes.put(Attribute.TANGENT, Tangents.of(mesh.positions, uv, indices));
        }
        return new Mesh(mesh.positions, indices, mesh.attributes, own, firstTriangles);
    }

    private void addFaces(AIMesh part) {
        long face = part.mFaces().address();
        for (int left = part.mNumFaces(); left > 0; left--, face += AIFace.SIZEOF) {
            if (MemoryUtil.memGetInt(face + AIFace.MNUMINDICES) == 3) {
                long corners = MemoryUtil.memGetAddress(face + AIFace.MINDICES);
                indices[3 * triangles] = vertices + MemoryUtil.memGetInt(corners);
                indices[3 * triangles + 1] = vertices + MemoryUtil.memGetInt(corners + 4);
                indices[3 * triangles + 2] = vertices + MemoryUtil.memGetInt(corners + 8);
                triangles++;
            }
        }
    }

    private void addVertices(AIMesh part) {
        int count = part.mNumVertices();
        MemoryUtil.memFloatBuffer(part.mVertices().address(), 3 * count).get(positions, 3 * vertices, 3 * count);
        AIVector3D.Buffer normals = part.mNormals();
        if (normals != null) {
            MemoryUtil.memFloatBuffer(normals.address(), 3 * count)
                    .get(attribute(Attribute.NORMAL), 3 * vertices, 3 * count);
        }
        addUv(part.mTextureCoords(0), Attribute.UV0);
        addUv(part.mTextureCoords(1), Attribute.UV1);
        AIColor4D.Buffer colors = part.mColors(0);
        if (colors != null) {
            float[] all = attribute(Attribute.COLOR);
            MemoryUtil.memFloatBuffer(colors.address(), 4 * count).get(all, 4 * vertices, 4 * count);
            // Only glTF stores vertex colours as linear light.
            for (int i = 4 * vertices; i < 4 * (vertices + count); i++) {
                all[i] = format.isGltf() || i % 4 == 3
                        ? Math.min(Math.max(all[i], 0), 1)
                        : Transfer.srgbToLinear(all[i]);
            }
        }
        vertices += count;
    }

    /** Assimp counts v from the bottom of a picture. */
    private void addUv(AIVector3D.@Nullable Buffer source, Attribute set) {
        if (source == null) {
            return;
        }
        float[] uv = attribute(set);
        FloatBuffer triples = MemoryUtil.memFloatBuffer(source.address(), 3 * source.limit());
        for (int i = 0; i < source.limit(); i++) {
            uv[2 * (vertices + i)] = triples.get(3 * i);
            uv[2 * (vertices + i) + 1] = 1 - triples.get(3 * i + 1);
        }
    }

    private float[] attribute(Attribute attribute) {
        return attributes.computeIfAbsent(attribute, unused -> attribute.blank(positions.length / 3));
    }
}
