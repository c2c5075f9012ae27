package org.domeray.load.model.assimp;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.io.DamagedFileException;
import org.domeray.io.Decimals;
import org.domeray.io.TextFile;
import org.domeray.math.Vec3;

/** The layout of a PLY file, for what Assimp gets wrong: it makes up the rows that a file lacks, and reads doubles as floats. */
final class PlyFile {
    private static final Pattern ELEMENT = Pattern.compile("element\\s+(\\S+)\\s+(\\d{1,12})");
    private static final Pattern PROPERTY = Pattern.compile("property\\s+(?:list\\s+(\\S+)\\s+)?(\\S+)\\s+(\\S+)");
    private static final String END = "end_header";

    /** The bytes of a list's count, or 0 for a single value; and of each value. */
    private record Property(String name, int count, int value) {}

    private record Element(long rows, List<Property> properties) {}

    private final Path file;
    private final List<Element> elements = new ArrayList<>();
    private String format = "";
    private int headerLines;

    private PlyFile(Path file) {
        this.file = file;
    }

    static PlyFile of(Path file) throws IOException {
        PlyFile ply = new PlyFile(file);
        try (BufferedReader text = TextFile.open(file)) {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                ply.headerLines++;
                if (line.strip().equals(END)) {
                    return ply;
                }
                ply.declare(line.strip());
            }
        }
        throw new DamagedFileException("its header has no end");
    }

    private void declare(String line) {
        Matcher element = ELEMENT.matcher(line);
        Matcher property = PROPERTY.matcher(line);
        if (element.matches()) {
            elements.add(new Element(Long.parseLong(element.group(2)), new ArrayList<>()));
        } else if (property.matches() && !elements.isEmpty()) {
            elements.get(elements.size() - 1)
                    .properties
                    .add(new Property(
                            property.group(3),
                            property.group(1) == null ? 0 : bytesOf(property.group(1)),
                            bytesOf(property.group(2))));
        }
        format = line.startsWith("format") ? line : format;
    }

    private static int bytesOf(String type) {
        return type.matches("u?(char|int8)")
                ? 1
                : type.matches("u?(short|int16)") ? 2 : type.matches("double|float64") ? 8 : 4;
    }

    private boolean isText() {
        return format.contains("ascii");
    }

    void requireWhole() throws IOException {
        long declaredRows = elements.stream().mapToLong(Element::rows).sum();
        try (BufferedReader text = TextFile.open(file);
                FileChannel channel = FileChannel.open(file)) {
            if (isText()
                    ? text.lines()
                                    .skip(headerLines)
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
        ByteBuffer bytes = channel.map(mode, 0, Math.min(channel.size(), Integer.MAX_VALUE));
        String head = StandardCharsets.ISO_8859_1
                .decode(bytes.slice(0, Math.min(bytes.limit(), 1 << 20)))
                .toString();
        return bytes.position(head.indexOf('\n', head.indexOf(END)) + 1)
                .order(format.contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    private long endOfRows(ByteBuffer bytes) {
        long at = bytes.position();
        for (Element element : elements) {
            for (long row = 0; row < element.rows && at <= bytes.limit() && !element.properties.isEmpty(); row++) {
                for (Property property : element.properties) {
                    long count = property.count == 0 || at + property.count > bytes.limit()
                            ? 1
                            : switch (property.count) {
                                case 1 -> bytes.get((int) at) & 0xff;
                                case 2 -> bytes.getChar((int) at);
                                default -> Integer.toUnsignedLong(bytes.getInt((int) at));
                            };
                    at += property.count + count * property.value;
                }
            }
        }
        return at;
    }

    /** Writes a copy with its vertices changed. False if they are floats, or not first and of one length. */
    boolean shift(UnaryOperator<Vec3> change, Path copy) throws IOException {
        Element vertices = elements.get(0);
        List<Property> all = vertices.properties;
        int[] axes = Stream.of("x", "y", "z")
                .mapToInt(all.stream().map(Property::name).toList()::indexOf)
                .toArray();
        if (all.stream().anyMatch(property -> property.count > 0)
                || Arrays.stream(axes).anyMatch(i -> i < 0 || !(isText() || all.get(i).value == Double.BYTES))) {
            return false;
        }
        if (isText()) {
            shiftText(change, axes, copy);
            return true;
        }
        Files.write(copy, Files.readAllBytes(file));
        try (FileChannel channel = FileChannel.open(copy, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            ByteBuffer bytes = rowsOf(channel, FileChannel.MapMode.READ_WRITE);
            IntUnaryOperator offset =
                    count -> all.stream().limit(count).mapToInt(Property::value).sum();
            int[] offsets = Arrays.stream(axes).map(offset).toArray();
            int stride = offset.applyAsInt(all.size());
            for (int row = 0, at = bytes.position(); row < vertices.rows; row++, at += stride) {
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
            long row = -headerLines;
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                String[] words =
                        row >= 0 && row < elements.get(0).rows ? line.strip().split("\\s+", 0) : new String[] {line};
                if (words.length >= elements.get(0).properties.size()) {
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
