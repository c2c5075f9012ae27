package org.domeray.load.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.domeray.error.InputException;
import org.domeray.io.Decimals;
import org.domeray.io.TextFile;
import org.domeray.load.document.Place;
import org.domeray.load.document.Range;
import org.domeray.load.document.Suggestion;
import org.domeray.load.document.Value;

/** Rows of named columns, read one at a time from a CSV, speck or PLY file. */
abstract class Table implements Closeable {
    private static final Set<String> BLANKS = Set.of("", "null", "nan", "na", "n/a", "--", "none");
    private static final Pattern IGNORED_IN_NAMES = Pattern.compile("[\"#\\s\u00a0\u200b\ufeff]");

    final String file;
    final List<String> header = new ArrayList<>();

    Table(String file) {
        this.file = file;
    }

    /**
     * By the file's extension.
     *
     * @param isHeader picks a CSV file's header from among its first lines, by the {@link #plain} names
     * @param wanted the complaint if there is none
     */
    static Table open(Path file, Predicate<List<String>> isHeader, String wanted) throws IOException {
        return switch (TextFile.extension(file)) {
            case "speck" -> new SpeckTable(file);
            case "ply" -> new PlyTable(file);
            default -> new CsvTable(file.toString(), () -> TextFile.open(file), isHeader, wanted);
        };
    }

    /** A column's name without case, blanks and quotes. Only a capital tells an absolute magnitude from an apparent one. */
    static String plain(String name) {
        String bare = IGNORED_IN_NAMES.matcher(name).replaceAll("");
        return bare.equals("Mv") || bare.equals("M_V") ? "absmag" : bare.toLowerCase(Locale.ROOT);
    }

    /** Moves to the next row. False after the last. */
    abstract boolean next() throws IOException;

    /** Without blanks around it; empty if the row is too short. */
    abstract String cell(int column);

    abstract Place place(int column);

    /** NaN if the cell holds no number. */
    double parse(int column) {
        return Decimals.parse(cell(column), true);
    }

    /** Whether colours in this column run to 255, where the file's types say so. */
    boolean isByte(int column) {
        return false;
    }

    /** The first of some plain names that the header has, or -1. */
    final int column(String... names) {
        List<String> plain = header.stream().map(Table::plain).toList();
        for (String name : names) {
            if (plain.indexOf(name) != plain.lastIndexOf(name)) {
                throw Place.of(file).error("two columns are called '" + name + "'; rename one");
            }
            if (plain.contains(name)) {
                return plain.indexOf(name);
            }
        }
        return -1;
    }

    /** The column that the user named, in that letter case if there is one such. */
    final int column(Value named) {
        String name = named.text("the name of a column");
        int column = header.contains(name) ? header.indexOf(name) : column(plain(name));
        if (column < 0) {
            throw named.error(file + " has no column '" + name + "'; " + Suggestion.of(name, header));
        }
        return column;
    }

    /** Of no column, as -1 is, every cell is blank. */
    final boolean isBlank(int column) {
        return column < 0
                || (Double.isNaN(parse(column)) && BLANKS.contains(cell(column).toLowerCase(Locale.ROOT)));
    }

    final double number(int column, Range range) {
        double value = parse(column);
        if (!range.holds(value)) {
            throw expected(column, range.words());
        }
        return value;
    }

    final double number(int column, Range range, double ifBlank) {
        double value = column < 0 ? Double.NaN : parse(column);
        return range.holds(value) ? value : isBlank(column) ? ifBlank : number(column, range);
    }

    final InputException expected(int column, String wanted) {
        String text = cell(column).replaceAll("\\p{Cntrl}", " ");
        return place(column)
                .error((text.isEmpty() ? "found nothing" : "found '" + text + "'") + " for "
                        + header.get(column).strip() + "; write " + wanted);
    }
}
