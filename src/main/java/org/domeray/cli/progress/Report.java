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
import java.util.List;
import java.util.Locale;

/** Named results, printed as a table or as one JSON object. */
public final class Report {
    private record Row(String name, Object value) {}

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
            Object shown = row.value instanceof Double number && Double.isFinite(number)
                    ? new BigDecimal(number)
                            .round(new MathContext(6))
                            .stripTrailingZeros()
                            .toPlainString()
                    : row.value;
            out.printf(Locale.ROOT, "%-18s%s%n", row.name.replace('_', ' '), shown);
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
            } else {
                json.writeObjectField(
                        row.name, row.value instanceof Double number && !Double.isFinite(number) ? null : row.value);
            }
        }
        json.writeEndObject();
    }
}
