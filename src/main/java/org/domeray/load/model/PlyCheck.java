package org.domeray.load.model;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.domeray.io.TextFile;
import org.domeray.load.asset.DamagedFileException;

/** Assimp makes up the rows that a PLY file lacks, so they are counted here first. */
final class PlyCheck {
    private static final Pattern ELEMENT = Pattern.compile("element\\s+(\\S+)\\s+(\\d{1,12})");
    private static final Pattern PROPERTY = Pattern.compile("property\\s+(?:list\\s+(\\S+)\\s+)?(\\S+)\\s+\\S+");

    /** The bytes of a list's count, or 0 for a single value; and of each value. */
    private record Property(int count, int value) {}

    private record Element(long rows, List<Property> properties) {}

    private PlyCheck() {}

    static void requireWhole(Path file) throws IOException {
        List<Element> elements = new ArrayList<>();
        String format = "";
        try (BufferedReader text = TextFile.open(file)) {
            String line = text.readLine();
            for (; line != null && !line.strip().equals("end_header"); line = text.readLine()) {
                Matcher element = ELEMENT.matcher(line.strip());
                Matcher property = PROPERTY.matcher(line.strip());
                if (element.matches()) {
                    elements.add(new Element(Long.parseLong(element.group(2)), new ArrayList<>()));
                } else if (property.matches() && !elements.isEmpty()) {
                    elements.get(elements.size() - 1)
                            .properties
                            .add(new Property(
                                    property.group(1) == null ? 0 : bytesOf(property.group(1)),
                                    bytesOf(property.group(2))));
                }
                format = line.strip().startsWith("format") ? line : format;
            }
            if (line == null) {
                throw new DamagedFileException("its header has no end");
            }
            long declaredRows = elements.stream().mapToLong(Element::rows).sum();
            if (format.contains("ascii")
                    ? text.lines().filter(row -> !row.isBlank()).count() < declaredRows
                    : !holds(file, elements, format.contains("big"))) {
                throw new DamagedFileException("its header promises " + declaredRows + " rows, and it has fewer");
            }
        }
    }

    private static int bytesOf(String type) {
        return type.matches("u?(char|int8)")
                ? 1
                : type.matches("u?(short|int16)") ? 2 : type.matches("double|float64") ? 8 : 4;
    }

    private static boolean holds(Path file, List<Element> elements, boolean bigEndian) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer bytes =
                    channel.map(FileChannel.MapMode.READ_ONLY, 0, Math.min(channel.size(), Integer.MAX_VALUE));
            String head = StandardCharsets.ISO_8859_1
                    .decode(bytes.slice(0, Math.min(bytes.limit(), 1 << 20)))
                    .toString();
            long at = head.indexOf('\n', head.indexOf("end_header")) + 1L;
            for (Element element : elements) {
                for (long row = 0; row < element.rows && at <= bytes.limit() && !element.properties.isEmpty(); row++) {
                    for (Property property : element.properties) {
                        long count = property.count == 0 ? 1 : 0;
                        for (int i = 0; i < Math.min(property.count, 4) && at + property.count <= bytes.limit(); i++) {
                            count |=
                                    (bytes.get((int) at + (bigEndian ? property.count - 1 - i : i)) & 0xffL) << (8 * i);
                        }
                        at += property.count + count * property.value;
                    }
                }
            }
            return at <= channel.size();
        }
    }
}
