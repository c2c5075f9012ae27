package org.domeray.load.asset;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.domeray.error.InputException;
import org.domeray.load.text.Decimals;
import org.domeray.load.text.Place;
import org.domeray.load.text.Range;
import org.domeray.load.text.TextFile;
import org.domeray.scene.Spheres;
import org.domeray.scene.Transfer;

/** Reads a CSV file with one sphere in each row. */
public final class PointsReader {
    private static final int LONGEST_PREAMBLE = 1 << 15;
    private static final int MOST_POINTS = 50_000_000;
    private static final Pattern HEX_COLOR = Pattern.compile("#?(\\p{XDigit}{6})");

    private final Path file;
    private final char separator;
    private final List<String> header;
    private final int[] position;
    private final int[] color;
    private final int hexColor;
    private final int radius;
    private float[] balls = new float[1024];
    private float[] colors = new float[0];
    private int count;

    private PointsReader(Path file, char separator, CsvRecord headerRow) {
        this.file = file;
        this.separator = separator;
        this.header = names(headerRow.getFields());
        position = new int[] {column("x"), column("y"), column("z")};
        int[] rgb = {column("red", "r"), column("green", "g"), column("blue", "b")};
        color = Arrays.stream(rgb).allMatch(column -> column >= 0) ? rgb : new int[0];
        hexColor = color.length > 0 ? -1 : column("color", "colour");
        radius = color.length > 0 && header.get(rgb[0]).equals("r") ? column("radius") : column("radius", "r");
    }

    /** Rows without a radius of their own get {@code fallbackRadius}. */
    public static Spheres read(Path file, float fallbackRadius) throws IOException {
        try (BufferedReader text = TextFile.open(file)) {
            char separator = separatorOf(file, text);
            PointsReader points = null;
            for (CsvRecord row : CsvReader.builder()
                    .fieldSeparator(separator)
                    .commentStrategy(CommentStrategy.NONE)
                    .ofCsvRecord(text)) {
                if (points != null) {
                    points.add(row, fallbackRadius);
                } else if (isHeader(row.getFields())) {
                    points = new PointsReader(file, separator, row);
                }
            }
            if (points == null || points.count == 0) {
                throw new IOException("it has no rows under its header. Add one for each sphere");
            }
            return points.spheres();
        } catch (CsvParseException e) {
            throw new IOException("it is not valid CSV (" + e.getMessage() + "). Check its quotes", e);
        }
    }

    /** Finds the header, perhaps under a title, and goes back to the start. */
    private static char separatorOf(Path file, BufferedReader text) throws IOException {
        char[] head = new char[LONGEST_PREAMBLE];
        text.mark(head.length);
        int length = Math.max(0, text.read(head));
        text.reset();
        for (String line : new String(head, 0, length).lines().toList()) {
            for (char separator : ",;\t|".toCharArray()) {
                if (isHeader(List.of(line.split(Pattern.quote(String.valueOf(separator)), -1)))) {
                    return separator;
                }
            }
        }
        throw new Place(file.toString(), 1, 1)
                .error("no header names the columns x, y and z; add the line 'x,y,z' above the rows");
    }

    private static boolean isHeader(List<String> fields) {
        return names(fields).containsAll(List.of("x", "y", "z"));
    }

    private static List<String> names(List<String> fields) {
        return fields.stream()
                .map(field -> field.replaceAll("[\"#\\s\u00a0\u200b\ufeff]", "").toLowerCase(Locale.ROOT))
                .toList();
    }

    private int column(String... names) {
        for (String name : names) {
            if (header.indexOf(name) != header.lastIndexOf(name)) {
                throw Place.of(file.toString()).error("two columns are called '" + name + "'; rename one");
            }
            if (header.contains(name)) {
                return header.indexOf(name);
            }
        }
        return -1;
    }

    private void add(CsvRecord row, float fallbackRadius) {
        String first = row.getField(0);
        if ((first.startsWith("#") && hexColor != 0)
                || (first.isBlank() && row.getFields().stream().allMatch(String::isBlank))) {
            return;
        }
        for (int extra = header.size(); extra < row.getFieldCount(); extra++) {
            if (!row.getField(extra).isBlank()) {
                throw error(
                        row,
                        extra,
                        "the row has more values than the header's " + header.size()
                                + "; write decimals with a point, or separate the columns with ';'");
            }
        }
        if (count == MOST_POINTS) {
            throw error(row, 0, "a file may hold " + MOST_POINTS + " points; split it");
        }
        if (4 * count == balls.length) {
            balls = Arrays.copyOf(balls, 2 * balls.length);
        }
        for (int axis = 0; axis < 3; axis++) {
            balls[4 * count + axis] = number(row, position[axis], Range.ANY);
        }
        balls[4 * count + 3] =
                radius < 0 || cell(row, radius).isEmpty() ? fallbackRadius : number(row, radius, Range.NOT_NEGATIVE);
        if (color.length > 0 || hexColor >= 0) {
            addColor(row);
        }
        count++;
    }

    private void addColor(CsvRecord row) {
        if (colors.length < balls.length / 4 * 3) {
            colors = Arrays.copyOf(colors, balls.length / 4 * 3);
        }
        Matcher hex = HEX_COLOR.matcher(hexColor < 0 ? "" : cell(row, hexColor));
        if (hexColor >= 0 && !hex.matches()) {
            throw error(row, hexColor, "found '" + cell(row, hexColor) + "'; write a colour like #ff8800");
        }
        for (int i = 0; i < 3; i++) {
            colors[3 * count + i] = hexColor < 0
                    ? number(row, color[i], Range.between(0, 255))
                    : Transfer.srgbToLinear((Integer.parseInt(hex.group(1), 16) >> (16 - 8 * i) & 255) / 255f);
        }
    }

    private static String cell(CsvRecord row, int column) {
        return column < row.getFieldCount() ? row.getField(column).strip() : "";
    }

    private float number(CsvRecord row, int column, Range range) {
        String text = cell(row, column);
        double value = Decimals.parse(text, separator != ',');
        if (!range.holds(value)) {
            throw error(
                    row,
                    column,
                    (text.isEmpty() ? "found nothing" : "found '" + text + "'") + " for " + header.get(column)
                            + "; write " + range.words());
        }
        return (float) value;
    }

    private InputException error(CsvRecord row, int column, String message) {
        return new Place(file.toString(), (int) row.getStartingLineNumber(), column + 1).error(message);
    }

    /** Colours that pass 1 anywhere are 8-bit sRGB throughout. */
    private Spheres spheres() {
        float[] kept = Arrays.copyOf(colors, colors.length == 0 ? 0 : 3 * count);
        if (IntStream.range(0, kept.length).anyMatch(i -> kept[i] > 1)) {
            for (int i = 0; i < kept.length; i++) {
                kept[i] = Transfer.srgbToLinear(kept[i] / 255);
            }
        }
        return new Spheres(Arrays.copyOf(balls, 4 * count), kept.length == 0 ? null : kept);
    }
}
