package org.domeray.load.model.assimp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.domeray.Bytes;
import org.domeray.Stage;
import org.domeray.load.SceneLoader;
import org.domeray.math.Vec3;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.material.TextureMap.Slot;
import org.domeray.scene.material.TextureMap.Wrap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssimpModelTest {
    private static final Vec3 SITE = new Vec3(500000.123, 5400000.456, 120.789);
    private static final String PLY =
            "ply\nformat %s 1.0\nelement vertex 3\nproperty double x\nproperty double y\nproperty double z\n"
                    + "element face 1\nproperty list uchar int vertex_indices\nend_header\n";
    private static final String FBX = """
            ; FBX 7.4.0 project file
            FBXHeaderExtension:  {
             FBXVersion: 7400
             Creator: "%s"
            }
            GlobalSettings:  {
             Properties70:  {
              P: "UpAxis", "int", "Integer", "",2
              P: "FrontAxis", "int", "Integer", "",1
              P: "FrontAxisSign", "int", "Integer", "",-1
              P: "UnitScaleFactor", "double", "Number", "",1
             }
            }
            Objects:  {
             Geometry: 1, "Geometry::g", "Mesh" {
              Vertices: *9 {
               a: %s
              }
              PolygonVertexIndex: *3 {
               a: 0,1,-3
              }
              LayerElementMaterial: 0 {
               MappingInformationType: "AllSame"
               ReferenceInformationType: "IndexToDirect"
               Materials: *1 {
                a: 0
               }
              }
              Layer: 0 {
               LayerElement:  {
                Type: "LayerElementMaterial"
                TypedIndex: 0
               }
              }
             }
             Model: 2, "Model::m", "Mesh" {
              Properties70:  {
               P: "Lcl Translation", "Lcl Translation", "", "A",%s
              }
             }
             Material: 3, "Material::m", "" {
              Properties70:  {
               P: "ReflectionColor", "Color", "", "A",%s
               P: "ReflectionFactor", "Number", "", "A",0.75
              }
             }
             Texture: 4, "Texture::t", "" {
              RelativeFilename: "a.png"
              Properties70:  {
               P: "Translation", "Vector", "", "A",0.25,0.5,0
               P: "Scaling", "Vector", "", "A",2,4,1
              }
             }
            }
            Connections:  {
             C: "OO",2,0
             C: "OO",1,2
             C: "OO",3,2
             C: "OP",4,3, "DiffuseColor"
            }
            """;

    @TempDir
    Path folder;

    private SceneLoader.Loaded load(String name, byte[] bytes, String keys) {
        Stage stage = new Stage(folder);
        stage.png("a.png", 1, -1);
        stage.write(name, bytes);
        return stage.load("objects: [{type: model, file: " + name + keys + "}]");
    }

    private static Instance first(SceneLoader.Loaded loaded) {
        return loaded.scene().contents().at(0).instances().get(0);
    }

    private static List<Vec3> corners(Vec3 origin) {
        return List.of(origin, origin.plus(new Vec3(0.01, 0, 0)), origin.plus(new Vec3(0, 0.02, 0.03)));
    }

    private static String text(List<Vec3> points, String between, String before, String after) {
        return points.stream()
                .map(point -> before + point.x() + between + point.y() + between + point.z())
                .collect(Collectors.joining(after));
    }

    private static byte[] doubles(List<Vec3> points) {
        return Bytes.little(points.stream()
                .flatMap(point -> Arrays.stream(point.toArray()).boxed())
                .toArray());
    }

    private static byte[] fbx(String creator, Vec3 vertices, Vec3 node, String reflection) {
        return Bytes.little(FBX.formatted(
                creator, text(corners(vertices), ",", "", ","), text(List.of(node), ",", "", ""), reflection));
    }

    private static byte[] dae(Vec3 vertices, Vec3 node) {
        return Bytes.little(Stage.COLLADA_TRIANGLE.formatted(
                text(corners(vertices), " ", "", " "), text(List.of(node), " ", "", "")));
    }

    /** A record of binary FBX, which needs to know where it starts. */
    private static IntFunction<byte[]> record(
            String name, int count, byte[] properties, List<IntFunction<byte[]>> children) {
        return start -> {
            Bytes body = new Bytes(ByteOrder.LITTLE_ENDIAN).add((byte) name.length(), name, properties);
            children.forEach(child -> body.add((Object) child.apply(start + 12 + body.size())));
            body.add((Object) new byte[children.isEmpty() ? 0 : 13]);
            return Bytes.little(start + 12 + body.size(), count, properties.length, body.toArray());
        };
    }

    private static byte[] strings(String... texts) {
        return Bytes.little(Arrays.stream(texts)
                .flatMap(text -> Stream.of("S", text.length(), text))
                .toArray());
    }

    private static byte[] binaryFbx(Vec3 vertices, Vec3 node) {
        byte[] packed = Bytes.deflated(doubles(corners(vertices)));
        byte[] none = new byte[0];
        IntFunction<byte[]> translation = record(
                "P",
                7,
                Bytes.little(
                        strings("Lcl Translation", "Lcl Translation", "", "A"),
                        "D",
                        node.x(),
                        "D",
                        node.y(),
                        "D",
                        node.z()),
                List.of());
        Bytes file = new Bytes(ByteOrder.LITTLE_ENDIAN).add("Kaydara FBX Binary  \0\32\0", 7400);
        Stream.of(
                        record(
                                "FBXHeaderExtension",
                                0,
                                none,
                                List.of(record("FBXVersion", 1, Bytes.little("I", 7400), List.of()))),
                        record(
                                "Objects",
                                0,
                                none,
                                List.of(
                                        record(
                                                "Geometry",
                                                3,
                                                Bytes.little("L", 1L, strings("g\0\1Geometry", "Mesh")),
                                                List.of(
                                                        record(
                                                                "Vertices",
                                                                1,
                                                                Bytes.little("d", 9, 1, packed.length, packed),
                                                                List.of()),
                                                        record(
                                                                "PolygonVertexIndex",
                                                                1,
                                                                Bytes.little("i", 3, 0, 12, 0, 1, -3),
                                                                List.of()))),
                                        record(
                                                "Model",
                                                3,
                                                Bytes.little("L", 2L, strings("m\0\1Model", "Mesh")),
                                                List.of(record("Properties70", 0, none, List.of(translation)))))),
                        record(
                                "Connections",
                                0,
                                none,
                                List.of(
                                        record("C", 3, Bytes.little(strings("OO"), "L", 2L, "L", 0L), List.of()),
                                        record("C", 3, Bytes.little(strings("OO"), "L", 1L, "L", 2L), List.of()))))
                .forEach(top -> file.add((Object) top.apply(file.size())));
        return file.add((Object) new byte[160]).toArray();
    }

    @Test
    void aCentimetreSurvivesAtFiveThousandKilometres() {
        List<Vec3> far = corners(SITE);
        Map.ofEntries(
                        Map.entry("a.obj", Bytes.little(text(far, " ", "v ", " 1 0 0\n") + " 1 0 0\nf 1 2 3\n")),
                        Map.entry(
                                "a.stl",
                                Bytes.little("solid a\nfacet normal 0 0 1\nouter loop\n"
                                        + text(far, " ", "vertex ", "\n") + "\nendloop\nendfacet\nendsolid a\n")),
                        Map.entry(
                                "text.ply",
                                Bytes.little(PLY.formatted("ascii") + text(far, " ", "", "\n") + "\n3 0 1 2\n")),
                        Map.entry(
                                "binary.ply",
                                Bytes.little(PLY.formatted("binary_little_endian"), doubles(far), "\3", 0, 1, 2)),
                        Map.entry("vertices.dae", dae(SITE, Vec3.ZERO)),
                        Map.entry("node.dae", dae(Vec3.ZERO, SITE)),
                        Map.entry("vertices.fbx", fbx("", SITE, Vec3.ZERO, "0,0,0")),
                        Map.entry("node.fbx", fbx("", Vec3.ZERO, SITE, "0,0,0")),
                        Map.entry("binary-vertices.fbx", binaryFbx(SITE, Vec3.ZERO)),
                        Map.entry("binary-node.fbx", binaryFbx(Vec3.ZERO, SITE)))
                .forEach((name, bytes) -> {
                    for (String keys : List.of("", ", levels: [{file: " + name + ", error: 1}]")) {
                        Instance placed = first(load(name, bytes, keys));
                        for (int corner = 0; corner < 3; corner++) {
                            assertThat(((Mesh) placed.shape())
                                            .corner(0, corner)
                                            .asPoint(placed.transform())
                                            .minus(far.get(corner))
                                            .length())
                                    .as(name + keys)
                                    .isLessThan(1e-6);
                        }
                    }
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.fbx", "a.dae"})
    void centimetresAndAnotherUpAxisAreNamedOrConverted(String name) {
        Vec3 place = new Vec3(100, 200, 300);
        byte[] bytes = name.endsWith("fbx") ? fbx("", Vec3.ZERO, place, "0,0,0") : dae(Vec3.ZERO, place);
        assertThat(load(name, bytes, "").warnings())
                .singleElement()
                .asString()
                .contains("the centimetre", "up axis", "units: metres");
        assertThat(load(name, bytes, ", units: file").warnings()).isEmpty();
        Stage.assertNear(
                Vec3.ZERO.asPoint(first(load(name, bytes, ", units: metres")).transform()), new Vec3(1, 3, -2), 1e-9);
    }

    /** A file's v runs up, so v' = s v + o becomes s v + 1 - s - o. */
    @Test
    void tilingAndMetalsCarryOver() {
        new Stage(folder)
                .write(
                        "a.mtl",
                        Bytes.little("newmtl caf\u00e9\r\nKd 1 1 1\r\nmap_Kd -o .25 0.5 -clamp on -s 2 4 1 a.png\r\n"));
        TextureMap.UvTransform tiled = new TextureMap.UvTransform(2, 4, 0, 0.25, -3.5);
        TextureMap obj = first(load("a.obj", Bytes.little("mtllib a.mtl\nusemtl caf\u00e9\n" + Stage.CARD), ""))
                .materials()
                .get(0)
                .maps()
                .get(Slot.COLOR);
        assertThat(List.of(obj.transform(), obj.wrapU())).containsExactly(tiled, Wrap.CLAMP);
        Material maya = first(load("a.fbx", fbx("FBX SDK", Vec3.ZERO, Vec3.ZERO, "0,0,0"), ""))
                .materials()
                .get(0);
        assertThat(List.of(maya.maps().get(Slot.COLOR).transform(), maya.metallic()))
                .containsExactly(tiled, 0.0);
        Material blender = first(load("a.fbx", fbx("Blender (stable FBX IO)", Vec3.ZERO, Vec3.ZERO, "1,0.8,0.3"), ""))
                .materials()
                .get(0);
        assertThat(List.of(blender.maps().get(Slot.COLOR).transform().scaleV(), blender.metallic()))
                .containsExactly(0.25, 0.75);
    }

    @Test
    void aLevelOfDetailMayHaveItsOwnTexture() {
        Stage stage = new Stage(folder);
        stage.png("far.png", 1, 0xffff0000);
        stage.write("far.mtl", "newmtl m\nmap_Kd far.png\n");
        stage.write("far.obj", "mtllib far.mtl\nusemtl m\n" + Stage.CARD);
        stage.write("near.obj", Stage.CARD);
        Vec3 seen = stage.centre(
                Stage.NARROW
                        + "detail: {error: 9}\nsky: {color: 1}\nobjects: [{type: model, file: near.obj, position: [0, 0, -50], levels: [{file: far.obj, error: 0.001}]}]",
                4);
        Stage.assertNear(seen, new Vec3(1, 0, 0), 0.01);
    }
}
