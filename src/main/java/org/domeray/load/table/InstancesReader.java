package org.domeray.load.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.domeray.load.document.Range;
import org.domeray.math.FloatList;
import org.domeray.math.Vec3;

/** Reads a table with the transform of one instance in each row. */
public final class InstancesReader {
    public static final int MAX_INSTANCES = 5_000_000;
    public static final int STRIDE = 8;

    /** {@code rotate} is in degrees about X, Y and Z. {@code prototype} is -1 for any. */
    public record Row(Vec3 position, double scale, Vec3 rotate, int prototype) {
        public static Row at(float[] rows, int index) {
            int at = STRIDE * index;
            return new Row(
                    new Vec3(rows[at], rows[at + 1], rows[at + 2]),
                    rows[at + 3],
                    new Vec3(rows[at + 4], rows[at + 5], rows[at + 6]),
                    (int) rows[at + 7]);
        }
    }

    private InstancesReader() {}

    public static float[] read(Path file, int prototypes) throws IOException {
        String wanted = "no header names the columns x, y and z; add the line 'x,y,z' above the rows";
        try (Table table = Table.open(file, names -> names.containsAll(List.of("x", "y", "z")), wanted)) {
            int[] columns = Stream.of("x", "y", "z", "scale", "rx", "ry", "rz", "object")
                    .mapToInt(table::column)
                    .toArray();
            if (Arrays.stream(columns, 0, 3).anyMatch(column -> column < 0)) {
                throw new IOException(wanted);
            }
            FloatList rows = new FloatList();
            while (table.next()) {
                if (rows.size() == STRIDE * MAX_INSTANCES) {
                    throw table.place(0).error("a scatter may hold " + MAX_INSTANCES + " copies; leave some out");
                }
                Arrays.stream(columns, 0, 3).forEach(column -> rows.add(table.number(column, Range.ANY)));
                rows.add(table.number(columns[3], Range.NOT_NEGATIVE, 1));
                Arrays.stream(columns, 4, 7).forEach(column -> rows.add(table.number(column, Range.ANY, 0)));
                double prototype = table.number(columns[7], Range.between(0, prototypes - 1), -1);
                if (prototype % 1 != 0) {
                    throw table.expected(columns[7], "a whole number, counting the scatter's objects from 0");
                }
                rows.add(prototype);
            }
            if (rows.size() == 0) {
                throw new IOException("it has no rows under its header. Add one for each copy");
            }
            return rows.toArray();
        }
    }
}
