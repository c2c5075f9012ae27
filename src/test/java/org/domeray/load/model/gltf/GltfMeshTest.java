package org.domeray.load.model.gltf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.domeray.Bytes;
import org.domeray.Stage;
import org.domeray.io.NativeLibraries;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Mesh.Attribute;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;

class GltfMeshTest {
    private static final String PLAIN = "'meshes': [{'primitives': [{'attributes': {'POSITION': 0}}]}]";
    private static final String TWO_COLORS =
            "'materials': [{'pbrMetallicRoughness': {'baseColorFactor': [0, 1, 0, 1]}}, {}], ";

    @TempDir
    Path folder;

    @Test
    void integersMayBeInterleavedAndNormalised() {
        Mesh mesh = new Gltf(folder)
                .view(
                        Bytes.little(
                                (short) -5,
                                (short) 0,
                                (short) 0,
                                "\0\377",
                                "\177\0\0\0",
                                (short) 7,
                                (short) 0,
                                (short) 0,
                                "\63\0",
                                "\200\0\0\0",
                                (short) 0,
                                (short) 9,
                                (short) 0,
                                "\0\0",
                                "\0\0\201\0"),
                        "%, 'byteStride': 12")
                .accessor("VEC3", 5122, 3, "'bufferView': 0")
                .accessor("VEC2", 5121, 3, "'bufferView': 0, 'byteOffset': 6, 'normalized': true")
                .accessor("VEC3", 5120, 3, "'bufferView': 0, 'byteOffset': 8, 'normalized': true")
                .mesh(
                        "{'attributes': {'POSITION': 0, 'TEXCOORD_0': 1, 'NORMAL': 2}}",
                        "'extensionsRequired': ['KHR_mesh_quantization'], ");
        assertThat(mesh.positions()).containsExactly(-5, 0, 0, 7, 0, 0, 0, 9, 0);
        assertThat(mesh.attributes().get(Attribute.UV0)).containsExactly(0, 1, 0.2f, 0, 0, 0);
        assertThat(mesh.attributes().get(Attribute.NORMAL)).containsExactly(1, 0, 0, -1, 0, 0, 0, 0, -1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"'bufferView': 0,|1", "`  `|0"})
    void aSparseAccessorPatchesItsViewOrZeros(String view, float kept) {
        Mesh mesh = new Gltf(folder)
                .view(Gltf.TRIANGLE, "%")
                .view(Bytes.little("\2\0\0\0", 4f, 5f, 6f), "%")
                .accessor(
                        "VEC3",
                        5126,
                        3,
                        view
                                + "'sparse': {'count': 1, 'indices': {'bufferView': 1, 'componentType': 5121}, 'values': {'bufferView': 1, 'byteOffset': 4}}")
                .mesh("{'attributes': {'POSITION': 0}}", "");
        assertThat(mesh.positions()).containsExactly(0, 0, 0, kept, 0, 0, 4, 5, 6);
    }

    @Test
    void stripsAndFansFaceOneWay() {
        Gltf square = new Gltf(folder).floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0);
        assertThat(square.mesh("{'attributes': {'POSITION': 0}, 'mode': 5}", "").indices())
                .containsExactly(0, 1, 2, 2, 1, 3);
        assertThat(square.mesh("{'attributes': {'POSITION': 0}, 'mode': 6}", "").indices())
                .containsExactly(0, 1, 2, 0, 2, 3);
    }

    @Test
    void aPrimitiveKeepsOnlyItsOwnVerticesOfASharedAccessor() {
        float[] many = new float[3000];
        IntStream.range(0, many.length).forEach(i -> many[i] = i);
        Mesh mesh = new Gltf(folder)
                .floats("VEC3", many)
                .view(Bytes.little(900, 2, 500, 2, 900, 7), "%")
                .accessor("SCALAR", 5125, 6, "'bufferView': 1")
                .mesh("{'attributes': {'POSITION': 0}, 'indices': 1}", "");
        assertThat(mesh.indices()).containsExactly(0, 1, 2, 1, 0, 3);
        assertThat(mesh.positions()).hasSize(12).startsWith(2700, 2701, 2702, 6).endsWith(23);
    }

    @Test
    void meshoptViewsAreUnpackedAndFiltered() {
        NativeLibraries.require();
        ByteBuffer filtered = ByteBuffer.allocateDirect(36);
        MeshOptimizer.meshopt_encodeFilterExp(
                filtered, 3, 12, 15, Bytes.direct(Gltf.TRIANGLE).asFloatBuffer(), 0);
        ByteBuffer packed = ByteBuffer.allocateDirect(999);
        byte[] vertices = Bytes.first(MeshOptimizer.meshopt_encodeVertexBuffer(packed, filtered, 3, 12), packed);
        byte[] indices = Bytes.first(
                MeshOptimizer.meshopt_encodeIndexBuffer(
                        packed, Bytes.direct(Bytes.little(0, 1, 2)).asIntBuffer()),
                packed);
        IntFunction<Mesh> withStride = stride -> new Gltf(folder)
                .view(
                        vertices,
                        "'buffer': 1, 'byteLength': 36, 'extensions': {'EXT_meshopt_compression': {%, 'count': 3, 'byteStride': 12, 'mode': 'ATTRIBUTES', 'filter': 'EXPONENTIAL'}}")
                .view(
                        indices,
                        "'buffer': 1, 'byteLength': 6, 'extensions': {'KHR_meshopt_compression': {%, 'count': 3, 'byteStride': "
                                + stride + ", 'mode': 'TRIANGLES'}}")
                .accessor("VEC3", 5126, 3, "'bufferView': 0")
                .accessor("SCALAR", 5123, 3, "'bufferView': 1")
                .mesh("{'attributes': {'POSITION': 0}, 'indices': 1}", "");
        assertThat(withStride.apply(2).positions()).containsExactly(0, 0, 0, 1, 0, 0, 0, 2, 0);
        assertThatThrownBy(() -> withStride.apply(3)).hasMessageContaining("buffer view 1 has sizes");
    }

    /** Draco's sequential encoding with generic attributes stores all as it is. The morph target lies outside, in the file's order. */
    @Test
    void dracoMeshesKeepTheirAttributesAndTheirOrder() {
        byte[] draco = Bytes.little(
                "DRACO\2\2\1\0\0\0",
                "\1\3\1",
                "\2\0\1",
                "\1\2",
                "\0\11\3\0\5",
                "\3\2\2\0\7",
                "\0\0",
                Gltf.TRIANGLE,
                "\0\0\377\0\0\63");
        Function<byte[], Instance> load = bytes -> new Gltf(folder)
                .floats("VEC3", 0, 0, 10, 0, 0, 20, 0, 0, 30)
                .view(bytes, "%")
                .accessor("VEC3", 5126, 3, "")
                .accessor("VEC2", 5121, 3, "'normalized': true")
                .accessor("SCALAR", 5123, 3, "")
                .contents(Gltf.ONE_NODE + """
                        'meshes': [{'weights': [1], 'primitives': [{'attributes': {'POSITION': 1, 'TEXCOORD_0': 2}, 'indices': 3, 'targets': [{'POSITION': 0}],
                          'extensions': {'KHR_draco_mesh_compression': {'bufferView': 1, 'attributes': {'POSITION': 5, 'TEXCOORD_0': 7}}}}]}]""")
                .instances()
                .get(0);
        Mesh posed = load.apply(draco).rigPose().mesh();
        assertThat(posed.positions()).containsExactly(0, 2, 30, 0, 0, 10, 1, 0, 20);
        assertThat(posed.attributes().get(Attribute.UV0))
                .containsExactly(new float[] {0, 0.2f, 0, 0, 1, 0}, within(1e-6f));
        assertThatThrownBy(() -> load.apply(Arrays.copyOf(draco, 30))).hasMessageContainingAll("a.gltf", "damaged");
    }

    @Test
    void aSkinMayHaveIntegerWeightsAndNoBindMatrices() {
        Instance skinned = new Gltf(folder)
                .triangle()
                .view(Bytes.little("\0\1\0\0".repeat(3), "\377\0\0\0\314\63\0\0\0\377\0\0"), "%")
                .accessor("VEC4", 5121, 3, "'bufferView': 1")
                .accessor("VEC4", 5121, 3, "'bufferView': 1, 'byteOffset': 12, 'normalized': true")
                .contents("""
                        'scenes': [{'nodes': [0, 1, 2]}], 'nodes': [{'mesh': 0, 'skin': 0}, {}, {'translation': [0, 0, 10]}], 'skins': [{'joints': [1, 2]}],
                        'meshes': [{'primitives': [{'attributes': {'POSITION': 0, 'JOINTS_0': 1, 'WEIGHTS_0': 2}}]}]""")
                .instances()
                .get(0);
        assertThat(skinned.rigPose().positions())
                .containsExactly(new float[] {0, 0, 0, 1, 0, 2, 0, 2, 10}, within(1e-6f));
    }

    @Test
    void theFilesOwnTangentsAreKeptAndAnyTwoUvSetsServe() {
        new Stage(folder).png("a.png", 1, -1);
        Mesh mesh = new Gltf(folder)
                .triangle()
                .floats("VEC2", 0, 0, 1, 0, 0, 0.5f)
                .floats("VEC4", 0, 1, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1)
                .mesh(
                        "{'attributes': {'POSITION': 0, 'NORMAL': 0, 'TEXCOORD_3': 1, 'TANGENT': 2}, 'material': 0}",
                        "'materials': [{'normalTexture': {'index': 0, 'texCoord': 3}}], 'textures': [{'source': 0}], 'images': [{'uri': 'a.png'}], ");
        assertThat(mesh.attributes().get(Attribute.TANGENT)).startsWith(0, 1, 0, -1);
        assertThat(mesh.attributes().get(Attribute.UV0)).endsWith(0.5f);
        assertThat(mesh.materials().get(0).normalMap().orElseThrow().uvSet()).isZero();
    }

    @Test
    void instancesLieUnderTheirNodeAndShareOneMesh() {
        Contents contents = new Gltf(folder)
                .triangle()
                .floats("VEC3", 0, 0, 0, 5, 0, 0)
                .floats("VEC4", 0, 0, 0, 1, 0, 0, 1, 0)
                .contents(
                        "'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0, 'scale': [2, 2, 2], 'extensions': {'EXT_mesh_gpu_instancing': {'attributes': {'TRANSLATION': 1, 'ROTATION': 2}}}}], "
                                + PLAIN);
        assertThat(contents.instances())
                .hasSize(2)
                .extracting(Instance::shape)
                .containsOnly(contents.instances().get(0).shape());
        assertThat(contents.instances().get(1).bounds()).isEqualTo(new Box(new Vec3(8, -4, 0), new Vec3(10, 0, 0)));
    }

    @Test
    void farNodesKeepTheirDoublesAndFarVerticesGetAnOrigin() {
        Instance far = new Gltf(folder)
                .floats("VEC3", 4e6f, 0, 0, 4e6f + 1, 0, 0, 4e6f, 2, 0)
                .contents("'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0, 'translation': [0, 5400000.123, 0]}], "
                        + PLAIN)
                .instances()
                .get(0);
        Stage.assertNear(far.bounds().low(), new Vec3(4e6, 5400000.123, 0), 1e-6);
        assertThat(far.shape().bounds().centre().length()).isLessThan(1);
    }

    /** The front is a strip and the back a fan, so their diagonals differ. The third sheet is single. */
    private Gltf sheets() {
        return new Gltf(folder)
                .floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0)
                .floats("VEC3", 0, 0, 0, 0, 1, 0, 1, 1, 0, 1, 0, 0)
                .floats("VEC3", 0, 0, 1, 1, 0, 1, 0, 1, 1);
    }

    private List<Boolean> oneSided(String materials, String keys) {
        String meshes = """
                'meshes': [{'primitives': [{'attributes': {'POSITION': 0}, 'mode': 5, 'material': 0},
                  {'attributes': {'POSITION': 1}, 'mode': 6, 'material': 1}, {'attributes': {'POSITION': 2}, 'material': 1}]}]""";
        return sheets()
                .load(Gltf.ONE_NODE + materials + meshes, keys)
                .scene()
                .contents()
                .at(0)
                .instances()
                .get(0)
                .materials()
                .stream()
                .map(material -> material.opacity().oneSided())
                .toList();
    }

    @Test
    void onlyFacesBackToBackAreCulledUnlessAllAreAskedFor() {
        assertThat(oneSided(TWO_COLORS, "")).containsExactly(true, true, false);
        assertThat(oneSided(TWO_COLORS, ", backface_culling: true")).containsExactly(true, true, true);
        assertThat(oneSided(TWO_COLORS.replace("{}", "{'doubleSided': true}"), ", backface_culling: true"))
                .containsExactly(true, false, false);
        assertThat(oneSided("'materials': [{}, {}], ", "")).containsOnly(false);
    }

    @Test
    void smoothNormalsCrossSeams() {
        Mesh fold = (Mesh) new Gltf(folder)
                .floats("VEC3", 0, 0, 0, 0, 1, 0, -1, 0, 0, 0, 0, 0, 0, 0, -1, 0, 1, 0)
                .load(Gltf.ONE_NODE + PLAIN, ", smooth: true")
                .scene()
                .contents()
                .at(0)
                .instances()
                .get(0)
                .shape();
        Stage.assertNear(Vec3.at(fold.attributes().get(Attribute.NORMAL), 3), new Vec3(1, 0, 1).unit(), 1e-6);
    }
}
