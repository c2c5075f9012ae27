package org.domeray.load.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.error.InputException;
import org.domeray.load.SceneLoader;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.material.TextureMap.Channel;
import org.domeray.scene.material.TextureMap.Slot;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
    private static final String PLY =
            "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n1 0 0\n0 2 0\n3 0 1 2\n";
    private static final String STL =
            "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 2 0\nendloop\nendfacet\nendsolid a\n";
    private static final String DAE = """
      <?xml version="1.0"?>
      <COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
      <asset><unit meter="0.01"/><up_axis>Z_UP</up_axis></asset>
      <library_geometries><geometry id="g"><mesh><source id="p"><float_array id="f" count="9">0 0 0 1 0 0 0 2 0</float_array>
      <technique_common><accessor source="#f" count="3" stride="3"><param name="X" type="float"/><param name="Y" type="float"/>
      <param name="Z" type="float"/></accessor></technique_common></source>
      <vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
      <triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry></library_geometries>
      <library_visual_scenes><visual_scene id="s"><node><instance_geometry url="#g"/></node></visual_scene></library_visual_scenes>
      <scene><instance_visual_scene url="#s"/></scene></COLLADA>
      """;
    private static final String FBX = """
      ; FBX 7.4.0 project file
      FBXHeaderExtension:  {
       FBXHeaderVersion: 1003
       FBXVersion: 7400
      }
      Objects:  {
       Geometry: 1, "Geometry::g", "Mesh" {
        Vertices: *9 {
         a: 0,0,0,1,0,0,0,2,0
        }
        PolygonVertexIndex: *3 {
         a: 0,1,-3
        }
       }
       Model: 2, "Model::m", "Mesh" {
        Version: 232
       }
      }
      Connections:  {
       C: "OO",2,0
       C: "OO",1,2
      }
      """;

    @TempDir
    Path folder;

    private Stage stage;

    @BeforeEach
    void setStage() {
        stage = new Stage(folder);
    }

    private static SceneLoader.Loaded load(Path model) {
        return SceneLoader.load(model, List.of());
    }

    private static Contents contents(Path model) {
        return load(model).scene().snapshot(1).contents();
    }

    private static Material material(Path model) {
        return contents(model).instances().get(0).materials().get(0);
    }

    /** The same triangle as the other formats', with texture coordinates. */
    private static String gltf(String material, String nodes, String more) {
        ByteBuffer data = ByteBuffer.allocate(60).order(ByteOrder.LITTLE_ENDIAN);
        data.asFloatBuffer().put(new float[] {0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0.25f});
        return ("{'asset': {'version': '2.0'}, 'scene': 0, 'scenes': [{'nodes': [0]}], 'nodes': [" + nodes
                        + "], 'materials': [{" + material + "}],"
                        + "'meshes': [{'primitives': [{'attributes': {'POSITION': 0, 'TEXCOORD_0': 1}, 'material': 0}]}],"
                        + "'accessors': [{'bufferView': 0, 'componentType': 5126, 'count': 3, 'type': 'VEC3'}, {'bufferView': 0, 'byteOffset': 36, 'componentType': 5126, 'count': 3, 'type': 'VEC2'}],"
                        + "'bufferViews': [{'buffer': 0, 'byteLength': 60}], " + more
                        + "'buffers': [{'byteLength': 60, 'uri': 'data:application/octet-stream;base64,"
                        + Base64.getEncoder().encodeToString(data.array()) + "'}]}")
                .replace('\'', '"');
    }

    private static byte[] glb(String json) {
        String uri = json.substring(json.indexOf(", \"uri\""), json.lastIndexOf('"') + 1);
        byte[] data = Base64.getDecoder().decode(uri.substring(uri.lastIndexOf(',') + 1, uri.length() - 1));
        String rest = json.replace(uri, "");
        byte[] text = (rest + " ".repeat(-rest.length() & 3)).getBytes(StandardCharsets.UTF_8);
        ByteBuffer glb = ByteBuffer.allocate(28 + text.length + data.length).order(ByteOrder.LITTLE_ENDIAN);
        return glb.putInt(0x46546c67)
                .putInt(2)
                .putInt(glb.capacity())
                .putInt(text.length)
                .putInt(0x4e4f534a)
                .put(text)
                .putInt(data.length)
                .putInt(0x4e4942)
                .put(data)
                .array();
    }

    private static Map<String, byte[]> samples() {
        Map<String, byte[]> files = new TreeMap<>(Map.of("a.glb", glb(gltf("", "{'mesh': 0}", ""))));
        Map.of(
                        "a.OBJ",
                        "v 0 0 0\nv 1 0 0\nv 0 2 0\nf 1 2 3\n",
                        "a.ply",
                        PLY,
                        "a.stl",
                        STL,
                        "a.dae",
                        DAE,
                        "a.fbx",
                        FBX,
                        "a.gltf",
                        gltf("", "{'mesh': 0}", ""))
                .forEach((name, text) -> files.put(name, text.getBytes(StandardCharsets.UTF_8)));
        return files;
    }

    @Test
    void everyFormatKeepsItsAxesAndUnits() {
        samples().forEach((name, bytes) -> {
            Contents contents = contents(stage.write(name, bytes));
            assertThat(contents.count(Mesh.class)).as(name).isEqualTo(1);
            Stage.assertNear(contents.bounds().high(), new Vec3(1, 2, 0), 1e-6);
        });
    }

    @Test
    void aCutEmptyOrForeignFileIsRefusedByName() {
        samples().forEach((name, bytes) -> {
            for (byte[] broken : List.of(
                    Arrays.copyOf(bytes, bytes.length * 5 / 8),
                    new byte[0],
                    "<html>Not found</html>".getBytes(StandardCharsets.UTF_8))) {
                assertThatThrownBy(() -> load(stage.write(name, broken)), "%s of %d bytes", name, broken.length)
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(name)
                        .hasMessageContaining("xport");
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"ascii", "binary_little_endian"})
    void aPlyFileThatLacksItsLastFacesIsRefused(String encoding) {
        String header = PLY.substring(0, PLY.indexOf("0 0 0\n"))
                .replace("ascii", encoding)
                .replace("face 1", "face 3");
        ByteBuffer binary = ByteBuffer.allocate(header.length() + 36 + 13)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(header.getBytes(StandardCharsets.US_ASCII));
        IntStream.of(0, 0, 0, 1, 0, 0, 0, 2, 0).forEach(binary::putFloat);
        binary.put((byte) 3).putInt(0).putInt(1).putInt(2);
        Path file = encoding.equals("ascii")
                ? stage.write("a.ply", PLY.replace("face 1", "face 3"))
                : stage.write("a.ply", binary.array());
        assertThatThrownBy(() -> load(file)).isInstanceOf(InputException.class).hasMessageContaining("cut short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void textModelsMayHaveAByteOrderMark(String charset) {
        samples().forEach((name, bytes) -> {
            if (!name.endsWith("glb")) {
                Path file = stage.write(
                        name,
                        ("\ufeff" + new String(bytes, StandardCharsets.UTF_8).replace("\n", "\r\n"))
                                .getBytes(Charset.forName(charset)));
                Stage.assertNear(contents(file).bounds().high(), new Vec3(1, 2, 0), 1e-6);
            }
        });
    }

    @Test
    void nodesNestAndShareTheirMesh() {
        stage.write(
                "a.gltf",
                gltf(
                        "",
                        "{'children': [1, 2], 'scale': [2, 2, 2]}, {'mesh': 0, 'translation': [0, 0, 3]}, {'mesh': 0}",
                        ""));
        Contents contents = stage.snapshot(
                        "objects: [{type: model, file: a.gltf}, {type: model, file: ./a.gltf, position: [1, 0, 0], material: {}}]")
                .contents();
        assertThat(contents.instances())
                .hasSize(4)
                .extracting(Instance::shape)
                .containsOnly(contents.instances().get(0).shape());
        Stage.assertNear(contents.bounds().high(), new Vec3(3, 4, 6), 1e-6);
    }

    @Test
    void facesAreFlatUnlessAskedToBeSmooth() {
        stage.write("a.stl", STL);
        List<Instance> instances = stage.snapshot(
                        "objects: [{type: model, file: a.stl}, {type: model, file: a.stl, smooth: true}]")
                .contents()
                .instances();
        assertThat(((Mesh) instances.get(0).shape()).attributes()).isEmpty();
        assertThat(((Mesh) instances.get(1).shape()).attributes()).containsOnlyKeys(Mesh.Attribute.NORMAL);
    }

    @Test
    void gltfMaterialsAndExtensionsCarryOver() {
        stage.png("my map.png", 1, -1);
        Path model = stage.write("a.gltf", gltf("""
        'pbrMetallicRoughness': {'baseColorFactor': [0.5, 0.25, 1, 0.75], 'metallicFactor': 0.25, 'roughnessFactor': 0.125, 'metallicRoughnessTexture': {'index': 0},
          'baseColorTexture': {'index': 0, 'extensions': {'KHR_texture_transform': {'offset': [0.1, 0.2], 'rotation': 0.3, 'scale': [4, 5]}}}},
        'normalTexture': {'index': 0, 'scale': 0.5}, 'emissiveFactor': [1, 0.5, 0], 'alphaMode': 'MASK', 'alphaCutoff': 0.25,
        'extensions': {'KHR_materials_transmission': {'transmissionFactor': 0.5}, 'KHR_materials_ior': {'ior': 1.25}, 'KHR_materials_emissive_strength': {'emissiveStrength': 8},
          'KHR_materials_specular': {'specularFactor': 0.75, 'specularColorFactor': [1, 0.5, 0.25], 'specularColorTexture': {'index': 0}},
          'KHR_materials_clearcoat': {'clearcoatFactor': 0.5, 'clearcoatRoughnessFactor': 0.25, 'clearcoatRoughnessTexture': {'index': 0}}}
        """, "{'mesh': 0}", """
        'textures': [{'source': 0, 'sampler': 0}], 'images': [{'uri': 'my%20map.png'}], 'samplers': [{'wrapS': 33071, 'wrapT': 33648, 'magFilter': 9728}],
        'extensionsUsed': ['KHR_texture_transform', 'KHR_materials_transmission', 'KHR_materials_ior', 'KHR_materials_emissive_strength', 'KHR_materials_specular',
          'KHR_materials_clearcoat', 'KHR_materials_iridescence', 'KHR_materials_anisotropy'],
        """));
        Material material = material(model);
        assertThat(material)
                .isEqualTo(new Material(
                        new Vec3(0.5, 0.25, 1),
                        0.25,
                        0.125,
                        new Material.Dielectric(0.75, new Vec3(1, 0.5, 0.25), 0.5, 1.25, true, null),
                        new Material.Coat(0.5, 0.25),
                        new Vec3(8, 4, 0),
                        new Material.Opacity(Material.AlphaMode.MASK, 0.75, 0.25, false),
                        false,
                        true,
                        material.maps(),
                        null,
                        null,
                        false));
        assertThat(material.maps())
                .containsOnlyKeys(
                        Slot.COLOR,
                        Slot.ALPHA,
                        Slot.METALLIC,
                        Slot.ROUGHNESS,
                        Slot.NORMAL,
                        Slot.SPECULAR_COLOR,
                        Slot.CLEARCOAT_ROUGHNESS);
        assertThat(Stream.of(Slot.METALLIC, Slot.ROUGHNESS, Slot.ALPHA)
                        .map(slot -> material.maps().get(slot).channel()))
                .containsExactly(Channel.BLUE, Channel.GREEN, Channel.ALPHA);
        assertThat(material.maps().get(Slot.NORMAL).strength()).isEqualTo(0.5);
        TextureMap map = material.maps().get(Slot.COLOR);
        assertThat(List.of(map.wrapU(), map.wrapV(), map.nearest()))
                .containsExactly(TextureMap.Wrap.CLAMP, TextureMap.Wrap.MIRROR, true);
        TextureMap.UvTransform uv = map.transform();
        assertThat(new double[] {uv.offsetU(), uv.offsetV(), uv.rotation(), uv.scaleU(), uv.scaleV()})
                .containsExactly(new double[] {0.1, 0.2, 0.3, 4, 5}, within(1e-5));
        assertThat(((Mesh) contents(model).instances().get(0).shape())
                        .attributes()
                        .get(Mesh.Attribute.UV0))
                .containsExactly(0, 0, 1, 0, 0, 0.25f);
        assertThat(load(model).warnings())
                .singleElement()
                .asString()
                .endsWith("a.gltf: not supported, and left out: KHR_materials_anisotropy, KHR_materials_iridescence");
    }

    @Test
    void gltfUnlitAndPunctualLightsCarryOver() {
        String lit = "'extensions': {'KHR_lights_punctual': {'light': 0}}";
        Contents contents = contents(
                stage.write(
                        "a.gltf",
                        gltf(
                                "'extensions': {'KHR_materials_unlit': {}}",
                                "{'mesh': 0, 'children': [1, 2], 'translation': [0, 1, 0]}, {" + lit
                                        + "}, {'rotation': [0, 1, 0, 0], " + lit + "}",
                                "'extensionsUsed': ['KHR_materials_unlit', 'KHR_lights_punctual'], 'extensions': {'KHR_lights_punctual': {'lights': [{'type': 'spot', 'intensity': 1366, 'spot': {}}]}},")));
        assertThat(contents.instances().get(0).materials().get(0).unlit()).isTrue();
        List<Light.Lamp> lamps = contents.lights().stream()
                .filter(Light.Lamp.class::isInstance)
                .map(Light.Lamp.class::cast)
                .toList();
        assertThat(lamps).extracting(lamp -> lamp.cone().axis().z()).containsExactly(-1.0, 1.0);
        assertThat(lamps)
                .extracting(lamp ->
                        List.of(lamp.position(), lamp.intensity(), lamp.cone().outer()))
                .containsOnly(List.of(Vec3.UP, Vec3.all(2), 45.0));
    }

    private Path objWith(String statements) {
        stage.write("Card.MTL", "newmtl m\n" + statements);
        return stage.write("a.obj", "mtllib card.mtl\nusemtl m\n" + Stage.CARD);
    }

    @Test
    void mtlCarriesOverAsBlenderWritesIt() {
        Material material =
                material(objWith("Kd 0.5 0.25 1\nNs 250\nKs 0.25 0.25 0.25\nKe 2 0 0\nNi 1.25\nd 0.5\nillum 2\n"));
        assertThat(material)
                .isEqualTo(new Material(
                        new Vec3(0.5, 0.25, 1),
                        0,
                        0.5,
                        new Material.Dielectric(0.5, Vec3.ONE, 0, 1.25),
                        Material.Coat.NONE,
                        new Vec3(2, 0, 0),
                        new Material.Opacity(Material.AlphaMode.BLEND, 0.5, 0, false),
                        false,
                        true,
                        Map.of(),
                        null,
                        null,
                        false));
        assertThat(material(objWith("Pm 0.75\nPr 0.25\n")))
                .extracting(Material::metallic, Material::roughness)
                .containsExactly(0.75, 0.25);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "maps/Wood grain.png",
                "MAPS\\\\wood GRAIN.PNG",
                ".\\maps\\Wood grain.png",
                "C:\\Users\\art\\ship\\maps\\Wood grain.png"
            })
    void texturePathsFromWindowsResolve(String path) {
        stage.png("maps/Wood grain.png", 3, -1, -1, -1);
        assertThat(material(objWith("map_Kd " + path + "\n"))
                        .maps()
                        .get(Slot.COLOR)
                        .bitmap()
                        .width())
                .isEqualTo(3);
    }

    @Test
    void aBadTextureIsNamedUnlessTheMaterialIsReplaced() throws IOException {
        Path model = objWith("map_Kd wood.png\n");
        assertThatThrownBy(() -> load(model)).hasMessageContainingAll("a.obj", "'wood.png'", "no such file");
        assertThat(stage.snapshot("objects: [{type: model, file: a.obj, material: {}}]")
                        .contents()
                        .count(Mesh.class))
                .isEqualTo(2);
        byte[] png = Files.readAllBytes(
                stage.png("wood.png", 64, new Random(1).ints(4096).toArray()));
        stage.write("wood.png", Arrays.copyOf(png, png.length / 2));
        assertThatThrownBy(() -> load(model)).hasMessageContainingAll("'wood.png'", "cut short");
        stage.write("wood.png", ByteBuffer.wrap(png).putInt(16, 100_000).array());
        assertThatThrownBy(() -> load(model)).hasMessageContainingAll("'wood.png'", "100000 x 64", "limit is 32768");
    }

    @Test
    void aMissingMaterialLibraryIsAWarning() {
        assertThat(load(stage.write("a.obj", "mtllib gone.mtl\nusemtl m\n" + Stage.CARD))
                        .warnings())
                .singleElement()
                .asString()
                .contains("gone.mtl");
    }
}
