package org.domeray.load.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Range;
import org.domeray.math.Box;
import org.domeray.math.FloatList;
import org.domeray.math.LocalOrigin;
import org.domeray.math.Vec3;

/** Reads a table with the transform of one instance in each row. */
public final class InstancesReader {
    public static final int MAX_INSTANCES = 5_000_000;
    public static final int STRIDE = 8;

    private static final List<String> NAMES = List.of("x", "y", "z", "scale", "rx", "ry", "rz", "object");

    private static final List<String> EXTRAS =
            List.of("scale_x", "scale_y", "scale_z", "velocity_x", "velocity_y", "velocity_z");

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

    /** The rows' positions count from {@code origin}. {@code extras} has each one's three scales and its velocity, or is empty. */
    public record Rows(float[] values, float[] extras, Vec3 origin) {}

    /** With {@code keepOrigin}, as copies that orbit it need, the positions count from 0. */
    public static Rows read(Path file, int prototypes, boolean keepOrigin, Assets assets) throws IOException {
        String wanted = "no header names the columns x, y and z; add the line 'x,y,z' above the rows";
        try (Table table = Table.open(file, Table.Wanted.columns(NAMES.subList(0, 3), wanted))) {
            int[] columns = NAMES.stream().mapToInt(table::column).toArray();
            if (Arrays.stream(columns, 0, 3).anyMatch(column -> column < 0)) {
                throw new IOException(wanted);
            }
            Positions positions = new Positions(table, columns);
            IntStream.range(3, STRIDE).forEach(i -> table.use(NAMES.get(i), columns[i], table.unit(columns[i])));
            double[] degrees = Arrays.stream(columns)
                    .mapToDouble(column -> Units.degrees(table.unit(column)))
                    .map(factor -> Double.isNaN(factor) ? 1 : factor)
                    .toArray();
            int[] optional = EXTRAS.stream()
                    .mapToInt(name -> table.column(name, name.replace("_", "")))
                    .toArray();
            IntStream.range(0, optional.length).forEach(i -> table.use(EXTRAS.get(i), optional[i], ""));
            int extrasInUse = Arrays.stream(optional).anyMatch(column -> column >= 0) ? optional.length : 0;
            FloatList extras = new FloatList();
            FloatList rows = new FloatList();
            while (table.next()) {
                if (rows.size() == STRIDE * MAX_INSTANCES) {
                    throw table.place(0).error("a scatter may hold " + MAX_INSTANCES + " copies; leave some out");
                }
                if (!positions.addTo(rows)) {
                    continue;
                }
                rows.add(table.number(columns[3], Range.NOT_NEGATIVE, 1));
                IntStream.range(4, 7).forEach(i -> rows.add(degrees[i] * table.number(columns[i], Range.ANY, 0)));
                double prototype = table.number(columns[7], Range.between(0, prototypes - 1), -1);
                if (prototype % 1 != 0) {
                    throw table.expected(columns[7], "a whole number, counting the scatter's objects from 0");
                }
                rows.add(prototype);
                for (int i = 0; i < extrasInUse; i++) {
                    extras.add(table.number(optional[i], Range.ANY, i < 3 ? 1 : 0));
                }
            }
            if (rows.size() == 0) {
                throw new IOException("it has no rows under its header. Add one for each copy");
            }
            float[] values = rows.toArray();
            Vec3 origin = keepOrigin ? Vec3.ZERO : LocalOrigin.of(Box.ofPoints(values, STRIDE));
            positions.recentre(origin, values, STRIDE);
            table.reportTo(assets);
            return new Rows(values, extras.toArray(), origin);
        }
    }
}
