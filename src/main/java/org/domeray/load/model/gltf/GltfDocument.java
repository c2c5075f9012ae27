package org.domeray.load.model.gltf;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.domeray.io.TextFile;
import org.domeray.load.asset.Assets;
import org.domeray.load.asset.DamagedFileException;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Node;
import org.domeray.load.document.Place;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.math.Vec3;
import org.domeray.scene.light.Light;

/** What Assimp loses of a glTF file: the extensions that it uses, its lights and cameras, and how its nodes move. */
public final class GltfDocument {
    /** The bytes before a GLB file's JSON. */
    static final int GLB_HEADER = 20;

    private static final String FIRST_VERSION = "it is glTF 1.0, which is not supported. Export it as glTF 2.0";
    private static final String LIGHTS = "KHR_lights_punctual";
    private static final Set<String> SUPPORTED = Set.of(
            LIGHTS,
            "KHR_materials_transmission",
            "KHR_materials_ior",
            "KHR_materials_specular",
            "KHR_materials_clearcoat",
            "KHR_materials_emissive_strength",
            "KHR_materials_unlit",
            "KHR_texture_transform",
            "KHR_draco_mesh_compression",
            "EXT_texture_webp");
    private static final Set<String> KEPT = Set.of(
            "extensionsUsed",
            "extensionsRequired",
            "extensions",
            "nodes",
            "scenes",
            "scene",
            "animations",
            "skins",
            "cameras",
            "meshes",
            "accessors",
            "bufferViews",
            "buffers");
    private static final Set<String> SKIPPED = Set.of("extras", "primitives", "min", "max");

    /** glTF's lights are in candela and lux. Blender turns its watts into them by this factor. */
    private static final double LUMENS_PER_WATT = 683;

    private enum LightType {
        DIRECTIONAL,
        POINT,
        SPOT
    }

    /** A punctual light, in the space of its node. */
    public record NodeLight(int node, Light light) {}

    private final Fields root;

    private final GltfNodes nodes;

    private GltfDocument(Fields root, Path file, Assets assets) throws IOException {
        if (root.get("accessors").isMapping() || root.get("nodes").isMapping()) {
            throw new IOException(FIRST_VERSION);
        }
        this.root = root;
        this.nodes = new GltfNodes(root, new GltfAccessors(root, file, assets));
    }

    public GltfNodes nodes() {
        return nodes;
    }

    /** {@code binary} is for a GLB file. */
    public static GltfDocument read(Path file, boolean binary, Assets assets) throws IOException {
        try (Reader text = binary ? jsonChunk(file) : TextFile.open(file);
                JsonParser json = JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxStringLength(Integer.MAX_VALUE)
                                .build())
                        .build()
                        .createParser(text)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw new DamagedFileException("it holds no JSON object");
            }
            return new GltfDocument(new Value("", node(json, file, KEPT::contains)).fields(), file, assets);
        } catch (JsonProcessingException e) {
            throw new DamagedFileException("its JSON breaks off at line "
                    + (e.getLocation() == null ? 1 : e.getLocation().getLineNr()));
        }
    }

    private static Reader jsonChunk(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            ByteBuffer header = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(GLB_HEADER), GLB_HEADER))
                    .order(ByteOrder.LITTLE_ENDIAN);
            if (header.getInt(0) == 0x46546c67 && header.getInt(4) == 1) {
                throw new IOException(FIRST_VERSION);
            }
            if (header.getInt(0) != 0x46546c67 || header.getInt(4) != 2 || header.getInt(12) < 0) {
                throw new DamagedFileException("it does not start as a GLB 2 file does");
            }
            long declaredBytes = Integer.toUnsignedLong(header.getInt(8));
            if (declaredBytes > Files.size(file)) {
                throw new DamagedFileException("it has " + Files.size(file) + " of its " + declaredBytes + " bytes");
            }
            return new StringReader(new String(in.readNBytes(header.getInt(12)), StandardCharsets.UTF_8));
        }
    }

    private static Node node(JsonParser json, Path file, Predicate<String> kept) throws IOException {
        Place place = new Place(
                file.toString(),
                json.currentTokenLocation().getLineNr(),
                json.currentTokenLocation().getColumnNr());
        if (json.currentToken() == JsonToken.START_ARRAY) {
            List<Node> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                items.add(node(json, file, key -> true));
            }
            return new Node.Sequence(place, items);
        }
        if (json.currentToken() != JsonToken.START_OBJECT) {
            return new Node.Scalar(place, json.currentToken() == JsonToken.VALUE_NULL ? "" : json.getText());
        }
        Map<String, Node.Member> members = new LinkedHashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            if (kept.test(key)) {
                members.put(key, new Node.Member(place, node(json, file, inner -> !SKIPPED.contains(inner))));
            } else {
                json.skipChildren();
            }
        }
        return new Node.Mapping(place, members);
    }

    /** Adds the extensions that we lack to {@code unsupported}. A file whose geometry needs one is refused. */
    public void noteExtensions(Set<String> unsupported) throws IOException {
        for (Value extension : root.list("extensionsRequired")) {
            String name = extension.text("a name");
            if (!SUPPORTED.contains(name) && !name.startsWith("KHR_materials_")) {
                throw new IOException(
                        "it needs " + name + ", which is not supported. Export it without that extension");
            }
        }
        root.list("extensionsUsed").stream()
                .map(extension -> extension.text("a name"))
                .filter(name -> !SUPPORTED.contains(name))
                .forEach(unsupported::add);
    }

    /** The lights of the file's default scene. */
    public List<NodeLight> lights(Set<String> unsupported) {
        List<Value> definitions = punctual(root).list("lights");
        List<NodeLight> lights = new ArrayList<>();
        for (int node = 0; node < nodes.ordered().size(); node++) {
            Fields extension = punctual(nodes.ordered().get(node));
            if (extension.has("light")) {
                lights.add(new NodeLight(node, light(item(definitions, extension.get("light")), unsupported)));
            }
        }
        return lights;
    }

    /** The nodes that hold cameras, by their own names and by their cameras'. */
    Map<String, Integer> cameras() {
        Map<String, Integer> cameras = new LinkedHashMap<>();
        for (int node = 0; node < nodes.ordered().size(); node++) {
            Fields fields = nodes.ordered().get(node);
            if (fields.has("camera")) {
                Value index = fields.get("camera");
                String own = nameOf(item(root.list("cameras"), index)).orElse(index.text("a number"));
                cameras.put(nameOf(fields).orElse(own), node);
                cameras.putIfAbsent(own, node);
            }
        }
        return cameras;
    }

    /** A name is only a label, so one in an unknown code page is not refused. */
    static Optional<String> nameOf(Fields owner) {
        return owner.find("name").map(name -> name.node() instanceof Node.Scalar scalar ? scalar.text() : null);
    }

    private static Fields punctual(Fields owner) {
        return owner.get("extensions").fields().get(LIGHTS).fields();
    }

    static Fields item(List<Value> list, Value index) {
        return list.get((int) index.integer(0, list.size() - 1L)).fields();
    }

    /** A light shines along its node's -Z. */
    private static Light light(Fields light, Set<String> unsupported) {
        if (light.has("range")) {
            unsupported.add("the range of lights");
        }
        Vec3 strength = light.find("color")
                .map(color -> Vec3.of(color.numbers(3, Range.NOT_NEGATIVE, true)))
                .orElse(Vec3.ONE)
                .times(light.number("intensity", Range.NOT_NEGATIVE, 1) / LUMENS_PER_WATT);
        Fields spot = light.get("spot").fields();
        return switch (light.get("type").choice(LightType.class)) {
            case DIRECTIONAL -> new Light.Sun(Vec3.AHEAD.times(-1), strength, Light.Sun.EARTHLY_DIAMETER, false);
            case POINT -> new Light.Lamp(Vec3.ZERO, strength, 0, false, null);
            case SPOT ->
                new Light.Lamp(
                        Vec3.ZERO,
                        strength,
                        0,
                        false,
                        new Light.Cone(
                                Vec3.AHEAD,
                                Math.toDegrees(spot.number("innerConeAngle", Range.NOT_NEGATIVE, 0)),
                                Math.toDegrees(spot.number("outerConeAngle", Range.NOT_NEGATIVE, Math.PI / 4))));
        };
    }
}
