package org.domeray.load.table;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.domeray.error.InputException;
import org.domeray.io.Decimals;
import org.domeray.io.TextFile;
import org.domeray.load.asset.Assets;
import org.domeray.load.asset.ColumnUse;
import org.domeray.load.document.Place;
import org.domeray.load.document.Range;
import org.domeray.load.document.Suggestion;
import org.domeray.load.document.Value;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.ValueType;

/** Rows of named columns, read one at a time. A column is its index, and -1 stands for none. */
public abstract class Table implements Closeable {
    /** How a scene names a column. */
    public static final ValueType<Value> COLUMN_NAME = ValueType.raw(new Syntax.Text("a column's name", true));

    private static final Set<String> BLANKS = Set.of("", "null", "nan", "na", "n/a", "--", "none", "~");

    /**
     * The table that a reader looks for in a file.
     *
     * @param isHeader picks it from among a text's first lines, or a file's several tables
     * @param complaint if there is none
     * @param mayLackHeader whether bare rows of numbers will do, with x, y and z first
     */
    public record Wanted(Predicate<List<TableColumn>> isHeader, String complaint, boolean mayLackHeader) {
        /** One that has some plain names. It may lack a header if those are x, y and z. */
        public static Wanted columns(List<String> names, String complaint) {
            return new Wanted(
                    columns -> columns.stream()
                            .map(TableColumn::plainName)
                            .toList()
                            .containsAll(names),
                    complaint,
                    names.equals(List.of("x", "y", "z")));
        }
    }

    final String file;
    final List<TableColumn> header = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<ColumnUse> uses = new ArrayList<>();

    Table(String file) {
        this.file = file;
    }

    /** By the file's first bytes, or its extension. */
    public static Table open(Path file, Wanted wanted) throws IOException {
        char[] head = new char[256];
        try (Reader text = TextFile.open(file)) {
            String start = new String(head, 0, Math.max(0, text.read(head))).stripLeading();
            if (start.startsWith("SIMPLE  =")) {
                return new FitsTable(file, wanted);
            }
            if (start.matches("(?s)<(\\?xml|!--|!DOCTYPE|(\\w+:)?VOTABLE).*")) {
                return new VoTable(file, wanted);
            }
        }
        return switch (TextFile.extension(file)) {
            case "speck" -> new SpeckTable(file);
            case "ply" -> new PlyTable(file);
            default -> ofText(file.toString(), () -> TextFile.open(file), wanted);
        };
    }

    /** The source is opened twice. */
    public static Table ofText(String name, Assets.Reading<BufferedReader> source, Wanted wanted) throws IOException {
        return new CsvTable(name, source, wanted);
    }

    /** Moves to the next row. False after the last. */
    public abstract boolean next() throws IOException;

    /** Without blanks around it; empty if the row is too short. */
    public abstract String cell(int column);

    public abstract Place place(int column);

    /** NaN if the cell holds no number. */
    public double parse(int column) {
        return Decimals.parse(cell(column), true);
    }

    /** Whether colours in this column run to 255, where the file's types say so. */
    boolean isByte(int column) {
        return false;
    }

    public boolean isSpeck() {
        return false;
    }

    public final List<TableColumn> columns() {
        return Collections.unmodifiableList(header);
    }

    public final List<String> names() {
        return header.stream().map(column -> column.name().strip()).toList();
    }

    public final String unit(int column) {
        return column < 0 ? "" : header.get(column).unit();
    }

    /** The first of some names that the header has, in any letter case. Where two differ only in that, as it is given here. */
    public final int column(String... names) {
        for (String name : names) {
            int[] found = matching(column -> column.plainName().equalsIgnoreCase(name));
            int[] exact = matching(column -> column.bareName().equals(name));
            if (found.length > 1 && exact.length != 1) {
                throw Place.of(file)
                        .error("two columns are called '" + name + "'; rename one, or name yours under 'columns'");
            }
            if (found.length > 0) {
                return found.length == 1 ? found[0] : exact[0];
            }
        }
        return -1;
    }

    public final int[] matching(Predicate<TableColumn> test) {
        return IntStream.range(0, header.size())
                .filter(i -> test.test(header.get(i)))
                .toArray();
    }

    /** The column that the user named, in that letter case if there is one such. A number counts from 1. */
    public final int column(Value named) {
        String name = named.text("the name of a column");
        int column = names().contains(name) ? names().indexOf(name) : column(TableColumn.plain(name));
        if (column < 0 && named.isNumber()) {
            return (int) named.integer(1, header.size()) - 1;
        }
        if (column < 0) {
            throw named.error(file + " has no column '" + name + "'; " + Suggestion.of(name, names()));
        }
        return column;
    }

    /** Of no column, every cell is blank. */
    public final boolean isBlank(int column) {
        return column < 0
                || (Double.isNaN(parse(column)) && BLANKS.contains(cell(column).toLowerCase(Locale.ROOT)));
    }

    public final double number(int column, Range range) {
        double value = parse(column);
        if (!range.holds(value)) {
            throw expected(column, range.words());
        }
        return value;
    }

    public final double number(int column, Range range, double ifBlank) {
        double value = column < 0 ? Double.NaN : parse(column);
        return range.holds(value) ? value : isBlank(column) ? ifBlank : number(column, range);
    }

    public final InputException expected(int column, String wanted) {
        String text = cell(column).replaceAll("\\p{Cntrl}", " ");
        return place(column)
                .error((text.isEmpty() ? "found nothing" : "found '" + text + "'") + " for " + names().get(column)
                        + "; write " + wanted);
    }

    /** A fault of the table as a whole. */
    public final InputException error(String message) {
        return Place.of(file).error(message);
    }

    public final void warn(String warning) {
        warnings.add(file + ": " + warning);
    }

    /** Notes what a column was taken for, if there is one. */
    public final void use(String role, int column, String unit) {
        if (column >= 0) {
            uses.add(new ColumnUse(file, role, names().get(column), unit));
        }
    }

    /** Once its rows are read. */
    public final void reportTo(Assets assets) {
        report().addTo(assets);
    }

    /** What a user should hear of the reading. */
    record Report(List<String> warnings, List<ColumnUse> uses) implements Serializable {
        void addTo(Assets assets) {
            warnings.forEach(assets::warn);
            uses.forEach(assets::noteColumn);
        }
    }

    Report report() {
        return new Report(List.copyOf(warnings), List.copyOf(uses));
    }

    final boolean isUsed(int column) {
        return uses.stream().anyMatch(use -> use.column().equals(names().get(column)));
    }

    final void warnOfOtherTables(int others) {
        if (others > 0) {
            warn("another table follows the one that is read, and is left out. Save each in a file of its own");
        }
    }
}
