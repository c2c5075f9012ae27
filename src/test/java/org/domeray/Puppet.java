package org.domeray;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/** Writes small glTF files that move. Each call adds an accessor, numbered from 0. */
public final class Puppet {
    private final ByteBuffer bytes = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
    private final List<String> views = new ArrayList<>();
    private final List<String> accessors = new ArrayList<>();

    /** With accessor 0 a square of side 2 that faces +Z, the bottom corners first, and accessor 1 its indices. */
    public static Puppet square() {
        return new Puppet()
                .floats("VEC3", -1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0)
                .shorts("SCALAR", false, 0, 1, 2, 2, 1, 3);
    }

    /** A square whose top edge hangs on a joint at (0, 1, 0), which slides 2 along +X in a second. */
    public static String flag() {
        return square().shorts("VEC4", false, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0)
                .floats("VEC4", 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0)
                .floats(
                        "MAT4", 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0,
                        -1, 0, 1)
                .floats("SCALAR", 0, 1)
                .floats("VEC3", 0, 1, 0, 2, 1, 0)
                .floats("VEC3", 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1)
                .with("""
                        "scenes": [{"nodes": [0, 1]}],
                        "nodes": [{"mesh": 0, "skin": 0, "translation": [9, 9, 9]}, {"children": [2]}, {"translation": [0, 1, 0]}],
                        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "JOINTS_0": 2, "WEIGHTS_0": 3, "NORMAL": 7}, "indices": 1}]}],
                        "skins": [{"joints": [1, 2], "inverseBindMatrices": 4}],
                        "animations": [{"name": "Wave", "samplers": [{"input": 5, "output": 6}],
                          "channels": [{"sampler": 0, "target": {"node": 2, "path": "translation"}}]}]""");
    }

    /** The same file in binary, with its buffer as the second chunk. */
    public static byte[] glb(String gltf) {
        String[] parts = gltf.split(", \"uri\": \"data:[^,]*,|\"(?=}]}$)");
        String text = parts[0] + parts[2];
        byte[] json = (text + " ".repeat(-text.length() & 3)).getBytes(StandardCharsets.US_ASCII);
        byte[] data = Base64.getDecoder().decode(parts[1]);
        int length = 28 + json.length + data.length;
        return ByteBuffer.allocate(length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0x46546c67)
                .putInt(2)
                .putInt(length)
                .putInt(json.length)
                .putInt(0x4e4f534a)
                .put(json)
                .putInt(data.length)
                .putInt(0x004e4942)
                .put(data)
                .array();
    }

    public Puppet floats(String type, double... values) {
        int start = bytes.position();
        Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
        return add(type, 5126, false, start, values.length);
    }

    public Puppet shorts(String type, boolean signedFractions, int... values) {
        int start = bytes.position();
        Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
        return add(type, signedFractions ? 5122 : 5123, signedFractions, start, values.length);
    }

    private Puppet add(String type, int componentType, boolean normalized, int start, int count) {
        int width = type.equals("SCALAR") ? 1 : type.equals("MAT4") ? 16 : type.charAt(3) - '0';
        accessors.add("{\"bufferView\": " + views.size() + ", \"type\": \"" + type + "\", \"componentType\": "
                + componentType + ", \"normalized\": " + normalized + ", \"count\": " + count / width + "}");
        views.add("{\"buffer\": 0, \"byteOffset\": " + start + ", \"byteLength\": " + (bytes.position() - start) + "}");
        return this;
    }

    /** The whole file, with more members. */
    public String with(String members) {
        return "{\"asset\": {\"version\": \"2.0\"}, \"scene\": 0,\n" + members + ",\n\"accessors\": " + accessors
                + ",\n\"bufferViews\": " + views
                + ",\n\"buffers\": [{\"byteLength\": " + bytes.position()
                + ", \"uri\": \"data:application/octet-stream;base64,"
                + Base64.getEncoder().encodeToString(Arrays.copyOf(bytes.array(), bytes.position())) + "\"}]}";
    }
}
