package org.domeray.load.model.gltf;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.Bytes;
import org.domeray.Stage;
import org.domeray.load.SceneLoader;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Mesh;

/** Writes a glTF file from buffer views and JSON, which may have single quotes, and loads it as a scene's one object. */
final class Gltf {
    static final byte[] TRIANGLE = Bytes.little(0f, 0f, 0f, 1f, 0f, 0f, 0f, 2f, 0f);
    static final String ONE_NODE = "'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0}], ";

    private final Stage stage;
    private final Bytes buffer = new Bytes(ByteOrder.LITTLE_ENDIAN);
    private final List<String> views = new ArrayList<>();
    private final List<String> accessors = new ArrayList<>();

    Gltf(Path folder) {
        stage = new Stage(folder);
    }

    /** A % in its members stands for its range of the buffer. */
    Gltf view(byte[] bytes, String members) {
        views.add("{"
                + members.replace(
                        "%", "'buffer': 0, 'byteOffset': " + buffer.size() + ", 'byteLength': " + bytes.length)
                + "}");
        buffer.add(bytes, new byte[-bytes.length & 3]);
        return this;
    }

    Gltf accessor(String type, int componentType, int count, String members) {
        accessors.add("{'type': '" + type + "', 'componentType': " + componentType + ", 'count': " + count
                + (members.isEmpty() ? "" : ", ") + members + "}");
        return this;
    }

    /** A view and its accessor. */
    Gltf floats(String type, float... values) {
        Bytes bytes = new Bytes(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, values.length).forEach(i -> bytes.add(values[i]));
        return accessor(
                        type,
                        5126,
                        values.length / (type.equals("SCALAR") ? 1 : type.charAt(3) - '0'),
                        "'bufferView': " + views.size())
                .view(bytes.toArray(), "%");
    }

    Gltf triangle() {
        return floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 2, 0);
    }

    SceneLoader.Loaded load(String members, String keys) {
        stage.write("a.bin", buffer.toArray());
        stage.write(
                "a.gltf",
                ("{'asset': {'version': '2.0'}, " + members + ", 'accessors': " + accessors + ", 'bufferViews': "
                                + views + ", 'buffers': [{'uri': 'a.bin', 'byteLength': " + buffer.size()
                                + "}, {'byteLength': 999}]}")
                        .replace('\'', '"'));
        return stage.load("objects: [{type: model, file: a.gltf" + keys + "}]");
    }

    Contents contents(String members) {
        return load(members, "").scene().contents().at(0);
    }

    /** Of one node with these primitives. */
    Mesh mesh(String primitives, String members) {
        return (Mesh) contents(ONE_NODE + members + "'meshes': [{'primitives': [" + primitives + "]}]")
                .instances()
                .get(0)
                .shape();
    }
}
