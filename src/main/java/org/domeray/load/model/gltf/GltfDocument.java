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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.domeray.io.DamagedFileException;
import org.domeray.io.TextFile;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Node;
import org.domeray.load.document.Place;
import org.domeray.load.document.Value;

/** A glTF file's JSON, and its lists, which refer to each other by index. */
final class GltfDocument {
    /** The bytes before a GLB file's JSON. */
    static final int GLB_HEADER = 20;

    private static final int GLB_MAGIC = 0x46546c67;
    private static final String FIRST_VERSION = "it is glTF 1.0, which is not supported. Export it as glTF 2.0";

    private static final Set<String> SUPPORTED = Set.of(
            "KHR_animation_pointer",
            "KHR_draco_mesh_compression",
            "KHR_lights_punctual",
            "KHR_materials_clearcoat",
            "KHR_materials_emissive_strength",
            "KHR_materials_ior",
            "KHR_materials_pbrSpecularGlossiness",
            "KHR_materials_sheen",
            "KHR_materials_specular",
            "KHR_materials_transmission",
            "KHR_materials_unlit",
            "KHR_materials_volume",
            "KHR_mesh_quantization",
            "KHR_meshopt_compression",
            "KHR_node_visibility",
            "KHR_texture_basisu",
            "KHR_texture_transform",
            "KHR_xmp_json_ld",
            "EXT_mesh_gpu_instancing",
            "EXT_meshopt_compression",
            "EXT_texture_webp");
    private static final Set<String> SKIPPED = Set.of("extras", "min", "max");

    private final Path file;
    private final Fields root;
    private final Map<String, List<Value>> lists = new ConcurrentHashMap<>();

    private GltfDocument(Path file, Fields root) {
        this.file = file;
        this.root = root;
    }

    /** Its first bytes tell a GLB file, whatever its name. */
    static GltfDocument read(Path file) throws IOException {
        try (Reader text = open(file);
                JsonParser json = JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxStringLength(Integer.MAX_VALUE)
                                .build())
                        .build()
                        .createParser(text)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw new DamagedFileException("it holds no JSON object");
            }
            Fields root = new Value("", node(json, file.toString())).fields();
            if (root.get("accessors").isMapping() || root.get("nodes").isMapping()) {
                throw new IOException(FIRST_VERSION);
            }
            return new GltfDocument(file, root);
        } catch (JsonProcessingException e) {
            throw new DamagedFileException("its JSON breaks off at line "
                    + (e.getLocation() == null ? 1 : e.getLocation().getLineNr()));
        }
    }

    static boolean isBinary(ByteBuffer file) {
        return file.limit() >= GLB_HEADER && file.getInt(0) == GLB_MAGIC;
    }

    private static Reader open(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            ByteBuffer header = ByteBuffer.wrap(in.readNBytes(GLB_HEADER)).order(ByteOrder.LITTLE_ENDIAN);
            if (!isBinary(header)) {
                return TextFile.open(file);
            }
            if (header.getInt(4) == 1) {
                throw new IOException(FIRST_VERSION);
            }
            if (header.getInt(4) != 2 || header.getInt(12) < 0) {
                throw new DamagedFileException("it does not start as a GLB 2 file does");
            }
            long declaredBytes = Integer.toUnsignedLong(header.getInt(8));
            if (declaredBytes > Files.size(file)) {
                throw new DamagedFileException("it has " + Files.size(file) + " of its " + declaredBytes + " bytes");
            }
            return new StringReader(
                    new String(in.readNBytes(header.getInt(12)), StandardCharsets.UTF_8).replace("\ufeff", ""));
        }
    }

    private static Node node(JsonParser json, String file) throws IOException {
        Place place = new Place(
                file,
                json.currentTokenLocation().getLineNr(),
                json.currentTokenLocation().getColumnNr());
        if (json.currentToken() == JsonToken.START_ARRAY) {
            List<Node> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                items.add(node(json, file));
            }
            return new Node.Sequence(place, items);
        }
        if (json.currentToken() != JsonToken.START_OBJECT) {
            return new Node.Scalar(place, json.currentToken() == JsonToken.VALUE_NULL ? "" : json.getText());
        }
        Map<String, Node.Member> members = new LinkedHashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            if (SKIPPED.contains(key)) {
                json.skipChildren();
            } else {
                members.put(key, new Node.Member(place, node(json, file)));
            }
        }
        return new Node.Mapping(place, members);
    }

    Path file() {
        return file;
    }

    Fields root() {
        return root;
    }

    /** One of the file's own lists, such as {@code nodes}. */
    List<Value> list(String name) {
        return lists.computeIfAbsent(name, root::list);
    }

    int indexIn(String list, Value index) {
        return indexIn(list(list), index);
    }

    static int indexIn(List<Value> list, Value index) {
        if (list.isEmpty()) {
            throw index.error("it refers to a list that the file lacks; export the model again");
        }
        return (int) index.integer(0, list.size() - 1L);
    }

    Fields item(String list, Value index) {
        return list(list).get(indexIn(list, index)).fields();
    }

    static boolean hasExtension(Fields owner, String name) {
        return owner.has("extensions") && owner.get("extensions").fields().has(name);
    }

    /** An absent one is empty. */
    static Fields extension(Fields owner, String name) {
        return owner.get("extensions").fields().get(name).fields();
    }

    /** A name is only a label, so one in an unknown code page is not refused. */
    static Optional<String> nameOf(Fields owner) {
        return owner.find("name").map(name -> name.node() instanceof Node.Scalar scalar ? scalar.text() : null);
    }

    /** The extensions that it uses and we lack. A file that needs one for more than its materials is refused. */
    List<String> unsupportedExtensions() throws IOException {
        for (Value extension : list("extensionsRequired")) {
            String name = extension.text("a name");
            if (!SUPPORTED.contains(name) && !name.startsWith("KHR_materials_")) {
                throw new IOException(
                        "it needs " + name + ", which is not supported. Export it without that extension");
            }
        }
        return Stream.concat(list("extensionsUsed").stream(), list("extensionsRequired").stream())
                .map(extension -> extension.text("a name"))
                .filter(name -> !SUPPORTED.contains(name))
                .toList();
    }
}
