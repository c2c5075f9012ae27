package org.domeray.load.table;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.domeray.io.Decimals;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Place;

/** A table with a header, perhaps under a title or comments, and commas, semicolons, tabs or bars between its cells. */
final class CsvTable extends Table {
    /** The Gaia archive's files start with a thousand lines of comments. */
    private static final int MAX_PREAMBLE_LINES = 4000;

    private final char separator;
    private final int skipped;
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> rows;
    private List<String> cells = List.of();
    private long line;
    private boolean points;
    private boolean commas;

    CsvTable(String file, Assets.Reading<BufferedReader> source, Predicate<List<String>> isHeader, String wanted)
            throws IOException {
        super(file);
        BufferedReader text = source.read();
        int lines = 0;
        Optional<Character> found = Optional.empty();
        try {
            while (found.isEmpty()) {
                String next = text.readLine();
                if (next == null || ++lines > MAX_PREAMBLE_LINES) {
                    throw new Place(file, 1, 1).error(wanted);
                }
                found = Stream.of(',', ';', '\t', '|')
                        .filter(mark -> isHeader.test(
                                split(next, mark).stream().map(Table::plain).toList()))
                        .findFirst();
                found.ifPresent(mark -> header.addAll(split(next, mark)));
            }
        } catch (IOException | RuntimeException e) {
            text.close();
            throw e;
        }
        separator = found.get();
        skipped = lines;
        reader = builder(separator).ofCsvRecord(text);
        rows = reader.iterator();
    }

    private static CsvReader.CsvReaderBuilder builder(char separator) {
        return CsvReader.builder().fieldSeparator(separator);
    }

    private static List<String> split(String line, char separator) {
        return line.indexOf(separator) < 0
                ? List.of()
                : builder(separator).ofCsvRecord(line).stream()
                        .flatMap(row -> row.getFields().stream())
                        .toList();
    }

    @Override
    boolean next() throws IOException {
        try {
            while (rows.hasNext()) {
                CsvRecord row = rows.next();
                cells = row.getFields();
                line = skipped + row.getStartingLineNumber();
                if (!isComment() && !cells.stream().allMatch(cell -> cell.isBlank() || cell.equals("\u001a"))) {
                    requireWidth();
                    return true;
                }
            }
            return false;
        } catch (CsvParseException e) {
            throw new IOException(
                    "it is not valid CSV after line " + line + " (" + e.getMessage() + "). Check its quotes", e);
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    /** A row may start with a colour such as #ff8800, or with a spreadsheet's error such as #DIV/0!. */
    private boolean isComment() {
        return cells.get(0).startsWith("#")
                && !(cells.size() >= header.size() && cells.get(0).matches("#(\\p{XDigit}+|[A-Z/0]+[!?]|N/A)\\s*"));
    }

    private void requireWidth() {
        for (int column = 0; column < cells.size(); column++) {
            if (column >= header.size() && !cells.get(column).isBlank()) {
                throw place(column)
                        .error("the row has more values than the header's " + header.size()
                                + "; write decimals with a point, or separate the columns with ';'");
            }
        }
        if (cells.get(0).equalsIgnoreCase("total")) {
            throw place(0).error("this row is a total, and no point; remove it");
        }
        String last = cells.get(cells.size() - 1);
        if (last.indexOf('\n') >= 0
                && last.indexOf(separator) >= 0
                && (last.endsWith("\n") || cells.size() < header.size())) {
            throw place(cells.size() - 1).error("a quote opens here and swallows the rows after it; close it");
        }
    }

    @Override
    String cell(int column) {
        return column < cells.size() ? cells.get(column).replace('\u00a0', ' ').strip() : "";
    }

    @Override
    double parse(int column) {
        String text = cell(column);
        double value = Decimals.parse(text, separator != ',');
        if (separator != ',' && !Double.isNaN(value)) {
            points |= text.indexOf('.') >= 0;
            commas |= text.indexOf(',') >= 0;
            if (points && commas) {
                throw place(column)
                        .error(
                                "found '" + text
                                        + "', and the table has numbers with points and with commas; leave out the marks between thousands");
            }
        }
        return value;
    }

    @Override
    Place place(int column) {
        return new Place(file, (int) line, column + 1);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
