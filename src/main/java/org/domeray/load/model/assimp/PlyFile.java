package org.domeray.load.model.assimp;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.io.DamagedFileException;
import org.domeray.io.Decimals;
import org.domeray.io.TextFile;
import org.domeray.load.table.PlyHeader;
import org.domeray.load.table.PlyHeader.Element;
import org.domeray.load.table.PlyHeader.Property;
import org.domeray.math.NumberType;
import org.domeray.math.Vec3;

/** The layout of a PLY file, for what Assimp gets wrong: it makes up the rows that a file lacks, and reads doubles as floats. */
final class PlyFile {
    private final Path file;
    private final PlyHeader header;
    private final List<Element> elements;

    private PlyFile(Path file, PlyHeader header) {
        this.file = file;
        this.header = header;
        this.elements = header.elements();
    }

    static PlyFile of(Path file) throws IOException {
        return new PlyFile(file, PlyHeader.of(file));
    }

    private boolean isText() {
        return header.order() == null;
    }

    void requireWhole() throws IOException {
        long declaredRows = elements.stream().mapToLong(Element::rows).sum();
        try (BufferedReader text = TextFile.open(file);
                FileChannel channel = FileChannel.open(file)) {
            if (isText()
                    ? text.lines()
                                    .skip(header.lines())
                                    .filter(row -> !row.isBlank())
                                    .count()
                            < declaredRows
                    : endOfRows(rowsOf(channel, FileChannel.MapMode.READ_ONLY)) > channel.size()) {
                throw new DamagedFileException("its header promises " + declaredRows + " rows, and it has fewer");
            }
        }
    }

    /** A binary file, at its first row. */
    private ByteBuffer rowsOf(FileChannel channel, FileChannel.MapMode mode) throws IOException {
        try (InputStream start = TextFile.bytes(file)) {
            return channel.map(mode, 0, Math.min(channel.size(), Integer.MAX_VALUE))
                    .position(PlyHeader.skip(start))
                    .order(Objects.requireNonNull(header.order()));
        }
    }

    private long endOfRows(ByteBuffer bytes) {
        long at = bytes.position();
        for (Element element : elements) {
            for (long row = 0;
                    row < element.rows()
                            && at <= bytes.limit()
                            && !element.properties().isEmpty();
                    row++) {
                for (Property property : element.properties()) {
                    at += lengthOf(property, bytes, at);
                }
            }
        }
        return at;
    }

    /** A list whose count is negative, or beyond the end, is taken to be as long as the file. */
    private static long lengthOf(Property property, ByteBuffer bytes, long at) {
        NumberType counter = property.count();
        if (counter == null) {
            return property.type().bytes();
        }
        double count = at + counter.bytes() > bytes.limit() ? -1 : counter.at(bytes, (int) at);
        return count >= 0 && count <= bytes.limit()
                ? counter.bytes() + ((long) count) * property.type().bytes()
                : bytes.limit();
    }

    /** Writes a copy with its vertices changed. False if they are floats, or not first and of one length. */
    boolean shift(UnaryOperator<Vec3> change, Path copy) throws IOException {
        Element vertices = elements.get(0);
        List<Property> all = vertices.properties();
        int[] axes = Stream.of("x", "y", "z")
                .mapToInt(all.stream().map(Property::name).toList()::indexOf)
                .toArray();
        if (all.stream().anyMatch(property -> property.count() != null)
                || Arrays.stream(axes)
                        .anyMatch(i -> i < 0 || !(isText() || all.get(i).type() == NumberType.FLOAT64))) {
            return false;
        }
        if (isText()) {
            shiftText(change, axes, copy);
            return true;
        }
        Files.write(copy, Files.readAllBytes(file));
        try (FileChannel channel = FileChannel.open(copy, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            ByteBuffer bytes = rowsOf(channel, FileChannel.MapMode.READ_WRITE);
            IntUnaryOperator offset = count -> all.stream()
                    .limit(count)
                    .map(Property::type)
                    .mapToInt(NumberType::bytes)
                    .sum();
            int[] offsets = Arrays.stream(axes).map(offset).toArray();
            int stride = offset.applyAsInt(all.size());
            for (int row = 0, at = bytes.position(); row < vertices.rows(); row++, at += stride) {
                Vec3 moved = change.apply(new Vec3(
                        bytes.getDouble(at + offsets[0]),
                        bytes.getDouble(at + offsets[1]),
                        bytes.getDouble(at + offsets[2])));
                bytes.putDouble(at + offsets[0], moved.x())
                        .putDouble(at + offsets[1], moved.y())
                        .putDouble(at + offsets[2], moved.z());
            }
        }
        return true;
    }

    private void shiftText(UnaryOperator<Vec3> change, int[] axes, Path copy) throws IOException {
        try (BufferedReader text = TextFile.open(file);
                BufferedWriter out = Files.newBufferedWriter(copy)) {
            long row = -header.lines();
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                String[] words =
                        row >= 0 && row < elements.get(0).rows() ? line.strip().split("\\s+", 0) : new String[] {line};
                if (words.length >= elements.get(0).properties().size()) {
                    double[] moved = change.apply(Vec3.of(Arrays.stream(axes)
                                    .mapToDouble(i -> Decimals.parse(words[i], false))
                                    .toArray()))
                            .toArray();
                    IntStream.range(0, 3)
                            .filter(axis -> Double.isFinite(moved[axis]))
                            .forEach(axis -> words[axes[axis]] = Decimals.format(moved[axis]));
                }
                out.append(String.join(" ", words)).append('\n');
                row += row < 0 || !line.isBlank() ? 1 : 0;
            }
        }
    }
}
