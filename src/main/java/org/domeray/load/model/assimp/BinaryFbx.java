package org.domeray.load.model.assimp;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.domeray.io.ByteBuffers;
import org.domeray.io.DamagedFileException;
import org.domeray.io.Zlib;
import org.domeray.math.Vec3;

/**
 * The doubles of a binary FBX file that Assimp has read already. It is a tree of records: where each ends, the count and the bytes
 * of its properties, its name, those properties, and its children.
 */
final class BinaryFbx {
    private static final String MAGIC = "Kaydara FBX Binary";
    private static final int HEADER_BYTES = 27;
    private static final int WIDE_VERSION = 7500;
    private static final int ARRAY_HEAD = 13;

    private record NodeRecord(int start, int end, String name, ByteBuffer properties, int children) {}

    private final ByteBuffer file;
    /** The bytes of each of the three numbers that start a record. */
    private final int word;

    BinaryFbx(Path path) throws IOException {
        file = ByteBuffer.wrap(Files.readAllBytes(path)).order(ByteOrder.LITTLE_ENDIAN);
        word = file.getInt(HEADER_BYTES - 4) >= WIDE_VERSION ? 8 : 4;
    }

    static boolean is(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return new String(in.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1).equals(MAGIC);
        }
    }

    /** In the file's order. A record of zeros ends a list of children, and is among them. */
    private List<NodeRecord> records() throws DamagedFileException {
        List<NodeRecord> records = new ArrayList<>();
        try {
            for (int at = HEADER_BYTES, open = 0; at < open || file.getInt(at) != 0; ) {
                int nameLength = file.get(at + 3 * word) & 0xff;
                int properties = at + 3 * word + 1 + nameLength;
                NodeRecord record = new NodeRecord(
                        at,
                        file.getInt(at),
                        StandardCharsets.ISO_8859_1
                                .decode(file.slice(properties - nameLength, nameLength))
                                .toString(),
                        file.slice(properties, file.getInt(at + 2 * word)).order(ByteOrder.LITTLE_ENDIAN),
                        properties + file.getInt(at + 2 * word));
                records.add(record);
                open = Math.max(open, record.end);
                at = record.children;
            }
        } catch (IndexOutOfBoundsException e) {
            throw new DamagedFileException("a record lies beyond its end");
        }
        return records;
    }

    /** A property's three doubles come last, each after its letter. */
    List<Vec3> translations() throws DamagedFileException {
        return records().stream()
                .filter(record -> record.name.equals("P") && record.properties.limit() > 27)
                .filter(record -> StandardCharsets.ISO_8859_1
                        .decode(record.properties.duplicate())
                        .toString()
                        .contains("Lcl Translation"))
                .map(NodeRecord::properties)
                .map(bytes -> new Vec3(
                        bytes.getDouble(bytes.limit() - 26),
                        bytes.getDouble(bytes.limit() - 17),
                        bytes.getDouble(bytes.limit() - 8)))
                .toList();
    }

    /** The file with its vertices changed. Their arrays are left unpacked, which moves every later record. */
    byte[] shift(UnaryOperator<Vec3> change) throws IOException {
        List<NodeRecord> records = records();
        Map<Integer, ByteBuffer> arrays = new HashMap<>();
        NavigableMap<Integer, Integer> growth = new TreeMap<>(Map.of(0, 0));
        for (NodeRecord record : records) {
            if (record.name.equals("Vertices")
                    && record.properties.limit() >= ARRAY_HEAD
                    && record.properties.get(0) == 'd') {
                ByteBuffer array = changed(record.properties, change);
                arrays.put(record.start, array);
                growth.put(record.children, growth.lastEntry().getValue() + array.limit() - record.properties.limit());
            }
        }
        ByteBuffer out = ByteBuffers.littleEndian(
                        file.limit() + growth.lastEntry().getValue())
                .put(file.slice(0, HEADER_BYTES));
        int copied = HEADER_BYTES;
        for (NodeRecord record : records) {
            ByteBuffer properties = arrays.getOrDefault(record.start, record.properties);
            int at = out.position();
            out.put(file.slice(record.start, record.children - record.properties.limit() - record.start))
                    .put(properties.duplicate());
            out.putInt(
                            at,
                            record.end
                                    + requireNonNull(growth.floorEntry(Math.max(0, record.end)))
                                            .getValue())
                    .putInt(at + 2 * word, properties.limit());
            copied = record.children;
        }
        byte[] bytes = new byte[out.capacity()];
        out.put(file.slice(copied, file.limit() - copied)).get(0, bytes);
        return bytes;
    }

    /** An array has its type's letter, its count, whether it is deflated, and its bytes' length. */
    private static ByteBuffer changed(ByteBuffer array, UnaryOperator<Vec3> change) throws DamagedFileException {
        int count = array.getInt(1);
        ByteBuffer stored = array.slice(ARRAY_HEAD, array.limit() - ARRAY_HEAD);
        ByteBuffer values = (array.getInt(5) == 0
                        ? stored
                        : ByteBuffer.wrap(Zlib.inflate(stored, Double.BYTES * count)))
                .order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer out = ByteBuffers.littleEndian(ARRAY_HEAD + values.limit())
                .put((byte) 'd')
                .putInt(count)
                .putInt(0)
                .putInt(values.limit());
        while (values.remaining() >= 3 * Double.BYTES) {
            Arrays.stream(change.apply(new Vec3(values.getDouble(), values.getDouble(), values.getDouble()))
                            .toArray())
                    .forEach(out::putDouble);
        }
        return out.clear();
    }
}
