package org.domeray.load.model.assimp;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.domeray.io.DamagedFileException;
import org.domeray.io.NativeWorker;
import org.lwjgl.assimp.AIColor4D;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/**
 * Unpacks one Draco mesh. The only kept decoder that Java can reach is Google's own, inside Assimp. So the mesh is wrapped in a
 * small GLB file, with each attribute as a set of vertex colours, which Assimp leaves as they are.
 *
 * @param positionId the attribute that Assimp needs as the mesh's positions
 * @param ids of the attributes that are wanted
 * @param widths their numbers of components
 */
public record DracoDecoder(byte[] packed, int vertices, int corners, int positionId, int[] ids, int[] widths)
        implements NativeWorker.Task<DracoDecoder.Decoded> {
    /** Assimp has eight sets. It renumbers the vertices, so the first carries their own numbers. */
    private static final int SETS = 7;

    /** Floats count exactly to here. */
    private static final int MAX_VERTICES = 1 << 24;

    /** The triangles, and the values of each attribute that was asked for. */
    public record Decoded(int[] indices, float[][] attributes) implements Serializable {}

    @Override
    public Decoded call() throws IOException {
        if (vertices > MAX_VERTICES) {
            throw new IOException("one of its Draco meshes has more than " + MAX_VERTICES
                    + " vertices. Export it without compression");
        }
        float[][] attributes = new float[ids.length][];
        int[] indices = new int[0];
        for (int first = 0; first < ids.length; first += SETS) {
            int count = Math.min(SETS, ids.length - first);
            ByteBuffer glb = wrap(first, count);
            AIScene scene = Assimp.aiImportFileFromMemory(glb, 0, "glb");
            MemoryUtil.memFree(glb);
            try {
                AIMesh mesh = AssimpImport.meshesOf(scene).stream()
                        .findFirst()
                        .orElseThrow(() -> new DamagedFileException("a Draco mesh does not unpack"));
                float[] numbers = colors(mesh, 0);
                indices = Arrays.stream(AssimpImport.trianglesOf(mesh))
                        .map(vertex -> (int) numbers[4 * vertex])
                        .toArray();
                for (int i = first; i < first + count; i++) {
                    float[] values = colors(mesh, 1 + i - first);
                    attributes[i] = new float[vertices * widths[i]];
                    for (int at = 0; at < numbers.length; at += 4) {
                        System.arraycopy(values, at, attributes[i], ((int) numbers[at]) * widths[i], widths[i]);
                    }
                }
            } finally {
                Assimp.aiReleaseImport(scene);
            }
        }
        return new Decoded(indices, attributes);
    }

    private static float[] colors(AIMesh mesh, int set) throws DamagedFileException {
        AIColor4D.Buffer colors = mesh.mColors(set);
        if (colors == null) {
            throw new DamagedFileException("a Draco mesh lacks an attribute");
        }
        return AssimpImport.floatsAt(colors.address(), 4 * mesh.mNumVertices());
    }

    private ByteBuffer wrap(int first, int count) {
        StringBuilder accessors = new StringBuilder();
        StringBuilder attributes = new StringBuilder();
        StringBuilder compressed = new StringBuilder();
        for (int i = 0; i < count; i++) {
            int width = widths[first + i];
            accessors.append(", {'componentType': 5126, 'count': " + vertices + ", 'type': '"
                    + (width == 1 ? "SCALAR" : "VEC" + width) + "'}");
            attributes.append(", 'COLOR_" + (i + 1) + "': " + (i + 3));
            compressed.append(", 'COLOR_" + (i + 1) + "': " + ids[first + i]);
        }
        int numbers = Float.BYTES * vertices;
        int data = numbers + packed.length + (-packed.length & 3);
        String json = String.format(
                Locale.ROOT,
                """
                {'asset': {'version': '2.0'}, 'extensionsUsed': ['KHR_draco_mesh_compression'], 'extensionsRequired': ['KHR_draco_mesh_compression'],
                 'scene': 0, 'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0}], 'buffers': [{'byteLength': %d}],
                 'bufferViews': [{'buffer': 0, 'byteLength': %d}, {'buffer': 0, 'byteOffset': %2$d, 'byteLength': %d}],
                 'accessors': [{'componentType': 5125, 'count': %d, 'type': 'SCALAR'}, {'componentType': 5126, 'count': %d, 'type': 'VEC3'},
                               {'bufferView': 0, 'componentType': 5126, 'count': %5$d, 'type': 'SCALAR'}%s],
                 'meshes': [{'primitives': [{'indices': 0, 'attributes': {'POSITION': 1, 'COLOR_0': 2%s},
                   'extensions': {'KHR_draco_mesh_compression': {'bufferView': 1, 'attributes': {'POSITION': %d%s}}}}]}]}""",
                data,
                numbers,
                packed.length,
                corners,
                vertices,
                accessors,
                attributes,
                positionId,
                compressed);
        byte[] text = (json.replace('\'', '"') + " ".repeat(-json.length() & 3)).getBytes(StandardCharsets.US_ASCII);
        ByteBuffer glb = MemoryUtil.memCalloc(28 + text.length + data).order(ByteOrder.LITTLE_ENDIAN);
        glb.putInt(0x46546c67)
                .putInt(2)
                .putInt(glb.capacity())
                .putInt(text.length)
                .putInt(0x4e4f534a)
                .put(text)
                .putInt(data)
                .putInt(0x004e4942);
        IntStream.range(0, vertices).forEach(glb::putFloat);
        return glb.put(packed).clear();
    }
}
