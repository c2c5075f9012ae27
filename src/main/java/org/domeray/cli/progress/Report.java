package org.domeray.cli.progress;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.math.Box;

/** Named results, printed as a table or as one JSON object. */
public final class Report {
    private record Row(String name, Object value) {
        String text() {
            return value instanceof Double number
                    ? brief(number)
                    : value instanceof Box box ? brief(box) : value.toString();
        }
    }

    private record Items(List<Report> reports) {}

    private final List<Row> rows = new ArrayList<>();

    public Report add(String name, long value) {
        return row(name, value);
    }

    public Report add(String name, double value) {
        return row(name, value);
    }

    public Report add(String name, boolean value) {
        return row(name, value);
    }

    public Report add(String name, String value) {
        return row(name, value);
    }

    /** JSON has its two corners, or null if it is empty. */
    public Report add(String name, Box value) {
        return row(name, value);
    }

    /** To six digits. */
    public static String brief(double number) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        BigDecimal rounded = new BigDecimal(number).round(new MathContext(6)).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 12
                ? rounded.toString().replace("E+", "e").replace('E', 'e')
                : rounded.toPlainString();
    }

    public static String brief(Box box) {
        return box.isEmpty()
                ? "none"
                : Stream.of(box.low(), box.high())
                        .map(corner -> Arrays.stream(corner.toArray())
                                .mapToObj(Report::brief)
                                .toList()
                                .toString())
                        .collect(Collectors.joining(" to "));
    }

    /** Only JSON shows these. */
    public Report add(String name, List<Report> items) {
        return row(name, new Items(List.copyOf(items)));
    }

    private Report row(String name, Object value) {
        rows.add(new Row(name, value));
        return this;
    }

    public void print(PrintWriter out, boolean json) {
        if (json) {
            out.println(json());
            return;
        }
        for (Row row : rows) {
            out.printf(Locale.ROOT, "%-18s%s%n", row.name.replace('_', ' '), row.text());
        }
    }

    /** Prints reports that have the same names as the lines of one table, under those names. */
    public static void printTable(List<Report> reports, PrintWriter out) {
        List<List<String>> lines = Stream.concat(
                        reports.stream()
                                .limit(1)
                                .map(report ->
                                        report.rows.stream().map(Row::name).toList()),
                        reports.stream()
                                .map(report ->
                                        report.rows.stream().map(Row::text).toList()))
                .toList();
        int[] widths = new int[lines.isEmpty() ? 0 : lines.get(0).size()];
        Arrays.setAll(
                widths,
                column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElse(0));
        for (List<String> line : lines) {
            out.println(IntStream.range(0, widths.length)
                    .mapToObj(i ->
                            line.get(i) + " ".repeat(widths[i] - line.get(i).length()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing());
        }
    }

    private String json() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            write(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(Box box, JsonGenerator json) throws IOException {
        if (box.isEmpty()) {
            json.writeNull();
            return;
        }
        json.writeStartArray();
        json.writeArray(box.low().toArray(), 0, 3);
        json.writeArray(box.high().toArray(), 0, 3);
        json.writeEndArray();
    }

    /** JSON has no infinity, so that is null. */
    private void write(JsonGenerator json) throws IOException {
        json.writeStartObject();
        for (Row row : rows) {
            if (row.value instanceof Items items) {
                json.writeArrayFieldStart(row.name);
                for (Report item : items.reports) {
                    item.write(json);
                }
                json.writeEndArray();
            } else if (row.value instanceof Box box) {
                json.writeFieldName(row.name);
                write(box, json);
            } else {
                json.writeObjectField(
                        row.name, row.value instanceof Double number && !Double.isFinite(number) ? null : row.value);
            }
        }
        json.writeEndObject();
    }
}
