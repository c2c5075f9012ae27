package org.domeray.load.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.domeray.io.DamagedFileException;
import org.domeray.io.TextFile;
import org.domeray.math.NumberType;
import org.jspecify.annotations.Nullable;

/**
 * The header of a PLY file.
 *
 * @param order null if the rows are text
 * @param lines how many it takes
 */
public record PlyHeader(@Nullable ByteOrder order, List<Element> elements, int lines) {
    private static final String END = "end_header";
    private static final int MAX_BYTES = 1 << 20;
    private static final Pattern HIDDEN_KEYWORD = Pattern.compile(
            "(\\h|\\e\\[[\\d;]*m)*(format|element|property|end_header)(\\h|\\e|$)", Pattern.CASE_INSENSITIVE);

    /** {@code count} is the type of a list's length, and null for a single value. */
    public record Property(String name, @Nullable NumberType count, NumberType type) {}

    /** {@code line} is the one that declares it. */
    public record Element(String name, long rows, List<Property> properties, int line) {}

    public static PlyHeader of(Path file) throws IOException {
        ByteOrder order = null;
        List<Element> elements = new ArrayList<>();
        try (BufferedReader text = TextFile.open(file)) {
            int line = 1;
            for (String next = text.readLine(); next != null; next = text.readLine(), line++) {
                String[] words = next.strip().split("\\s+", 0);
                switch (words[0].toLowerCase(Locale.ROOT)) {
                    case END -> {
                        return new PlyHeader(order, elements, line);
                    }
                    case "format" -> order = orderOf(next.toLowerCase(Locale.ROOT));
                    case "element" -> elements.add(element(words, line));
                    case "property" -> {
                        if (!elements.isEmpty()) {
                            elements.get(elements.size() - 1).properties.add(property(words, order == null, line));
                        }
                    }
                    default -> refuseHiddenKeyword(words[0], line);
                }
            }
        }
        throw new DamagedFileException("its PLY header has no end");
    }

    /** Text that was copied from a web page or a terminal may look right, and not be. */
    private static void refuseHiddenKeyword(String word, int line) throws IOException {
        if (HIDDEN_KEYWORD.matcher(word).lookingAt()) {
            throw new IOException("line " + line + " of its header has "
                    + (word.indexOf('\u001b') >= 0
                            ? "a terminal's colour code. Remove such codes"
                            : "a no-break space. Use plain spaces"));
        }
    }

    private static @Nullable ByteOrder orderOf(String format) {
        return format.contains("ascii")
                ? null
                : format.contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    private static Element element(String[] words, int line) throws DamagedFileException {
        if (words.length < 3 || !words[2].matches("\\d{1,15}")) {
            throw new DamagedFileException("the element in line " + line + " has no count");
        }
        return new Element(words[1].toLowerCase(Locale.ROOT), Long.parseLong(words[2]), new ArrayList<>(), line);
    }

    private static Property property(String[] words, boolean text, int line) throws IOException {
        boolean list = words.length > 1 && words[1].equalsIgnoreCase("list");
        if (words.length < (list ? 5 : 3)) {
            throw new DamagedFileException("the property in line " + line + " lacks its type or its name");
        }
        return new Property(
                words[words.length - 1],
                list ? typeOf(words[2], text, line) : null,
                typeOf(words[list ? 3 : 1], text, line));
    }

    /** In a text file, a type of unknown size does no harm. */
    private static NumberType typeOf(String word, boolean text, int line) throws IOException {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "char", "int8" -> NumberType.INT8;
            case "uchar", "uint8" -> NumberType.UINT8;
            case "short", "int16" -> NumberType.INT16;
            case "ushort", "uint16" -> NumberType.UINT16;
            case "int", "int32" -> NumberType.INT32;
            case "uint", "uint32" -> NumberType.UINT32;
            case "float", "float32" -> NumberType.FLOAT32;
            case "double", "float64" -> NumberType.FLOAT64;
            default -> {
                if (text) {
                    yield NumberType.FLOAT64;
                }
                throw new IOException("line " + line + " has the type '" + word
                        + "', which is not PLY's. Export it with int, float or double");
            }
        };
    }

    /** Reads a binary file up to its first row, and returns the number of bytes before that. */
    public static int skip(InputStream file) throws IOException {
        StringBuilder line = new StringBuilder();
        int bytes = 1;
        for (int next = file.read(); next >= 0 && bytes < MAX_BYTES; next = file.read(), bytes++) {
            if (next != '\n') {
                line.append((char) next);
            } else if (line.toString().strip().equalsIgnoreCase(END)) {
                return bytes;
            } else {
                line.setLength(0);
            }
        }
        throw new DamagedFileException("its PLY header has no end");
    }
}
