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
import java.util.stream.IntStream;
import org.domeray.io.Decimals;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Place;
import org.jspecify.annotations.Nullable;

/** A table as text, with commas, semicolons, tabs, bars or blanks between its cells. */
final class CsvTable extends Table {
    private final TextLayout layout;
    private final char separator;
    private final BufferedReader text;
    /** Null between blanks, where each line is a row. */
    private final @Nullable Iterator<CsvRecord> rows;

    private List<String> cells = List.of();
    private long line;
    private boolean points;
    private boolean commas;

    CsvTable(String file, Assets.Reading<BufferedReader> source, Wanted wanted) throws IOException {
        super(file);
        try (BufferedReader head = source.read()) {
            layout = TextLayout.of(file, head, wanted);
        }
        header.addAll(layout.columns());
        separator = layout.separator();
        text = source.read();
        for (line = 0; line < layout.skipped(); line++) {
            text.readLine();
        }
        rows = separator == ' '
                ? null
                : CsvReader.builder()
                        .fieldSeparator(separator)
                        .ofCsvRecord(text)
                        .iterator();
    }

    @Override
    public boolean next() throws IOException {
        try {
            while (rows == null ? readLine() : readRecord(rows)) {
                // VizieR writes all the tables of a catalogue into one file.
                if (!cells.isEmpty()
                        && (cells.get(0).equals("#Table") || cells.get(0).startsWith("#Table\t"))) {
                    warnOfOtherTables(1);
                    break;
                }
                if (!cells.stream().allMatch(cell -> cell.isBlank() || cell.equals("\u001a"))
                        && !isComment()
                        && !isRule()) {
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

    private boolean readLine() throws IOException {
        String next = text.readLine();
        line++;
        cells = next == null ? List.of() : TextLayout.words(next);
        return next != null;
    }

    private boolean readRecord(Iterator<CsvRecord> records) {
        if (!records.hasNext()) {
            return false;
        }
        CsvRecord row = records.next();
        cells = row.getFields();
        line = layout.skipped() + row.getStartingLineNumber();
        return true;
    }

    private boolean isRule() {
        String last = cells.get(cells.size() - 1);
        return (last.isEmpty() || last.endsWith("-") || last.endsWith("="))
                && TextLayout.RULE.matcher(String.join(" ", cells)).matches();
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
        if (separator == ' ' && cells.size() < header.size()) {
            throw place(cells.size())
                    .error("the row has " + cells.size() + " of its " + header.size()
                            + " values; write nan for one that is missing");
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
    public String cell(int column) {
        return column < cells.size() ? cells.get(column).replace('\u00a0', ' ').strip() : "";
    }

    @Override
    public double parse(int column) {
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
    public Place place(int column) {
        return new Place(file, (int) line, column + 1);
    }

    @Override
    Report report() {
        if (!layout.named()
                && header.size() > 3
                && IntStream.range(3, header.size()).noneMatch(this::isUsed)) {
            warn("it has no header, so only x, y and z are read, from the first three of its " + header.size()
                    + " columns. Add a header, or number the others, as in 'columns: {red: 4, green: 5, blue: 6}'");
        }
        return super.report();
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
