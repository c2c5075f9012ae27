package org.domeray.load.model.gltf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.domeray.load.asset.Assets;
import org.domeray.load.asset.DamagedFileException;
import org.domeray.load.asset.FileFinder;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;

/** The numbers in a glTF file's buffers. Assimp reads the meshes; this serves what it loses of animations and skins. */
final class GltfAccessors {
    private static final Range COUNT = new Range(0, Integer.MAX_VALUE, "a count below 2^31");
    private static final int MAX_COMPONENTS = 1 << 26;
    private static final int FIRST_TYPE = 5120;
    private static final int FLOAT = 5126;

    private enum Type {
        SCALAR(1),
        VEC2(2),
        VEC3(3),
        VEC4(4),
        MAT4(16);

        private final int width;

        Type(int width) {
            this.width = width;
        }
    }

    private final Path file;
    private final Assets assets;
    private final List<Value> accessors;
    private final List<Value> views;
    private final List<Value> buffers;
    private final Map<Long, ByteBuffer> loaded = new HashMap<>();

    GltfAccessors(Fields root, Path file, Assets assets) {
        this.file = file;
        this.assets = assets;
        accessors = root.list("accessors");
        views = root.list("bufferViews");
        buffers = root.list("buffers");
    }

    /** All components of all elements of the accessor that {@code index} names. */
    double[] read(Value index) throws IOException {
        Fields accessor = GltfDocument.item(accessors, index);
        int width = accessor.get("type").choice(Type.class).width;
        int count = (int) accessor.get("count").integer(1, MAX_COMPONENTS / width);
        boolean normalized = accessor.find("normalized").map(Value::flag).orElse(false);
        Value type = accessor.get("componentType");
        try {
            double[] values = accessor.has("bufferView")
                    ? elements(accessor, type, count, width, normalized)
                    : new double[count * width];
            if (accessor.has("sparse")) {
                Fields sparse = accessor.get("sparse").fields();
                int sparseCount = (int) sparse.get("count").integer(0, count);
                Fields indices = sparse.get("indices").fields();
                double[] sparseIndices = elements(indices, indices.get("componentType"), sparseCount, 1, false);
                double[] sparseValues = elements(sparse.get("values").fields(), type, sparseCount, width, normalized);
                for (int i = 0; i < sparseCount; i++) {
                    System.arraycopy(sparseValues, i * width, values, width * (int) sparseIndices[i], width);
                }
            }
            if (!Arrays.stream(values).allMatch(Double::isFinite)) {
                throw new DamagedFileException("accessor " + index.text("") + " holds a number that is not finite");
            }
            return values;
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new DamagedFileException("accessor " + index.text("") + " does not fit its buffer");
        }
    }

    private double[] elements(Fields owner, Value componentType, int count, int width, boolean normalized)
            throws IOException {
        int type = (int) componentType.integer(FIRST_TYPE, FLOAT);
        int size = 1 << Math.min(2, (type - FIRST_TYPE) / 2);
        Fields view = GltfDocument.item(views, owner.get("bufferView"));
        ByteBuffer bytes = buffer(view.get("buffer"))
                .slice((int) view.number("byteOffset", COUNT, 0), (int) view.number("byteLength", COUNT, 0))
                .order(ByteOrder.LITTLE_ENDIAN);
        int first = (int) owner.number("byteOffset", COUNT, 0);
        int stride = Math.max(size * width, (int) view.number("byteStride", Range.between(0, 252), 0));
        Objects.checkFromIndexSize(first, Math.max(0, (count - 1L) * stride), bytes.limit());
        boolean signed = type % 2 == 0;
        double largest = (1L << (8 * size - (signed ? 1 : 0))) - 1;
        double[] values = new double[count * width];
        for (int i = 0; i < values.length; i++) {
            int at = first + i / width * stride + i % width * size;
            long bits = size == 1 ? bytes.get(at) : size == 2 ? bytes.getShort(at) : bytes.getInt(at);
            long whole = signed ? bits : bits & (long) largest;
            values[i] = type == FLOAT ? bytes.getFloat(at) : normalized ? Math.max(whole / largest, -1) : whole;
        }
        return values;
    }

    private ByteBuffer buffer(Value index) throws IOException {
        long number = index.integer(0, buffers.size() - 1L);
        ByteBuffer bytes = loaded.get(number);
        if (bytes == null) {
            bytes = load(GltfDocument.item(buffers, index));
            loaded.put(number, bytes);
        }
        return bytes;
    }

    private ByteBuffer load(Fields buffer) throws IOException {
        if (!buffer.has("uri")) {
            ByteBuffer whole = map(file);
            return whole.position(GltfDocument.GLB_HEADER + whole.getInt(12) + 8)
                    .slice();
        }
        String uri = buffer.get("uri").text("the name of a file");
        if (uri.startsWith("data:")) {
            return ByteBuffer.wrap(Base64.getMimeDecoder().decode(uri.substring(uri.indexOf(',') + 1)));
        }
        return map(assets.noteInput(FileFinder.findFromModel(file.resolveSibling(""), uri)
                .orElseThrow(() ->
                        new IOException("it refers to '" + uri + "', which is not beside it. Copy that file too"))));
    }

    private static ByteBuffer map(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            return channel.map(FileChannel.MapMode.READ_ONLY, 0, Math.min(channel.size(), Integer.MAX_VALUE))
                    .order(ByteOrder.LITTLE_ENDIAN);
        }
    }
}
