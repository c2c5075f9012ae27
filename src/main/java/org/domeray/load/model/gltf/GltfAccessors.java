package org.domeray.load.model.gltf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.domeray.io.ByteBuffers;
import org.domeray.io.DamagedFileException;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Value;

/** A file's accessors in all their forms: interleaved, normalised, sparse, or without a view. */
final class GltfAccessors {
    private static final int MAX_BYTES = Integer.MAX_VALUE / 2;

    /** An accessor without a view takes no room in its file, so it has a limit of its own. */
    private static final int MAX_UNSTORED = 1 << 26;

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

    private final GltfDocument document;
    private final GltfBuffers buffers;
    private final Map<Integer, Accessor> read = new HashMap<>();

    GltfAccessors(GltfDocument document, GltfBuffers buffers) {
        this.document = document;
        this.buffers = buffers;
    }

    /** With its sizes and types alone: every element is zero. */
    Accessor blank(Value index) {
        Fields accessor = document.item("accessors", index);
        int width = accessor.get("type").choice(Type.class).width;
        Accessor.Component component = Accessor.Component.of(accessor.get("componentType"));
        int most = accessor.has("bufferView") ? MAX_BYTES / width / component.bytes() : MAX_UNSTORED;
        return new Accessor(
                ByteBuffers.littleEndian(width * component.bytes()),
                0,
                (int) accessor.get("count").integer(0, most),
                width,
                component,
                accessor.find("normalized").map(Value::flag).orElse(false));
    }

    Accessor get(Value index) throws IOException {
        int number = document.indexIn("accessors", index);
        Accessor known = read.get(number);
        if (known == null) {
            Fields fields = document.item("accessors", index);
            Accessor shape = blank(index);
            try {
                known = fields.has("bufferView") ? stored(fields, shape, shape.count()) : shape;
                known = fields.has("sparse")
                        ? patched(known, fields.get("sparse").fields())
                        : known;
            } catch (IndexOutOfBoundsException | ArithmeticException e) {
                throw new DamagedFileException("accessor " + number + " does not fit its buffer");
            }
            read.put(number, known);
        }
        return known;
    }

    /** All components of all elements, of which there is at least one. */
    double[] finite(Value index) throws IOException {
        double[] values = get(index).toDoubles();
        if (values.length == 0 || !Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new DamagedFileException(
                    "accessor " + index.text("") + " is empty, or holds a number that is not finite");
        }
        return values;
    }

    /** Elements like those of {@code shape}, in the view that {@code owner} names. */
    private Accessor stored(Fields owner, Accessor shape, int count) throws IOException {
        ByteBuffer view = buffers.view(owner.get("bufferView"));
        int size = shape.width() * shape.component().bytes();
        int stride =
                Math.max(size, GltfBuffers.count(document.item("bufferViews", owner.get("bufferView")), "byteStride"));
        ByteBuffer bytes = view.slice(
                GltfBuffers.count(owner, "byteOffset"), count == 0 ? 0 : Math.toIntExact((count - 1L) * stride + size));
        return new Accessor(
                bytes.order(ByteOrder.LITTLE_ENDIAN),
                stride,
                count,
                shape.width(),
                shape.component(),
                shape.normalized());
    }

    private Accessor patched(Accessor base, Fields sparse) throws IOException {
        int count = (int) sparse.get("count").integer(0, base.count());
        Fields where = sparse.get("indices").fields();
        Accessor indices = stored(
                where,
                new Accessor(base.bytes(), 0, count, 1, Accessor.Component.of(where.get("componentType")), false),
                count);
        Accessor values = stored(sparse.get("values").fields(), base, count);
        int size = base.width() * base.component().bytes();
        ByteBuffer dense = ByteBuffers.littleEndian(Math.multiplyExact(size, base.count()));
        for (int i = 0; base.stride() > 0 && i < base.count(); i++) {
            dense.put(i * size, base.bytes(), i * base.stride(), size);
        }
        for (int i = 0; i < count; i++) {
            dense.put(
                    Objects.checkIndex(indices.integer(i, 0), base.count()) * size,
                    values.bytes(),
                    i * values.stride(),
                    size);
        }
        return new Accessor(dense, size, base.count(), base.width(), base.component(), base.normalized());
    }
}
