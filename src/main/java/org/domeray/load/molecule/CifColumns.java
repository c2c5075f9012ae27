package org.domeray.load.molecule;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.io.Decimals;
import org.domeray.load.document.Range;
import org.domeray.math.Vec3;
import org.rcsb.cif.model.Block;
import org.rcsb.cif.model.Column;
import org.rcsb.cif.model.ValueKind;

/** The columns of one block of a CIF file. Small molecules' files join a category to its column with '_', and mmCIF with '.'. */
record CifColumns(Block block, String category) {
    /** The first of some columns that there is. */
    private Optional<Column<?>> find(String... names) {
        return Arrays.stream(names)
                .<Column<?>>flatMap(name -> Stream.of(
                        block.getCategory(category).getColumn(name),
                        block.getCategory(category + "_" + name).getColumn("")))
                .filter(Column::isDefined)
                .findFirst();
    }

    int rows(String... names) {
        return find(names).map(Column::getRowCount).orElse(0);
    }

    /** Missing values are empty. */
    IntFunction<String> text(String... names) {
        return find(names)
                .<IntFunction<String>>map(
                        column -> row -> column.getValueKind(row) == ValueKind.PRESENT ? column.getStringData(row) : "")
                .orElse(row -> "");
    }

    /** A number may end with its uncertainty in brackets. */
    double[] numbers(String name, int rows) throws IOException {
        IntFunction<String> column = text(name);
        double[] numbers = new double[rows];
        for (int row = 0; row < rows; row++) {
            String text = column.apply(row);
            numbers[row] = Decimals.parse(text.endsWith(")") ? text.replaceFirst("\\(\\d+\\)$", "") : text, true);
            if (!Range.ANY.holds(numbers[row])) {
                throw new IOException("row " + (row + 1) + " of " + category + " has '" + text + "' for " + name
                        + ". Write a number");
            }
        }
        return numbers;
    }

    /** {@code pattern} has a % where the names have x, y and z. */
    List<Vec3> points(String pattern) throws IOException {
        int rows = rows(pattern.replace('%', 'x'));
        double[] x = numbers(pattern.replace('%', 'x'), rows);
        double[] y = numbers(pattern.replace('%', 'y'), rows);
        double[] z = numbers(pattern.replace('%', 'z'), rows);
        return IntStream.range(0, rows)
                .mapToObj(row -> new Vec3(x[row], y[row], z[row]))
                .toList();
    }
}
