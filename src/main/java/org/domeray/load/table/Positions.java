package org.domeray.load.table;

import org.domeray.load.document.Range;
import org.domeray.math.FloatList;
import org.domeray.math.Vec3;

/** The x, y and z columns of a table, read without losing what floats drop far from the origin. */
final class Positions {
    private final Table table;
    private final int[] columns;
    private final double[] scales = new double[3];
    private final double[] row = new double[3];
    private final FloatList remainders = new FloatList();
    private int missing;

    Positions(Table table, int[] columns) {
        this.table = table;
        this.columns = columns;
        for (int axis = 0; axis < 3; axis++) {
            scales[axis] = scaleOf(columns[axis]);
            table.use("xyz".substring(axis, axis + 1), columns[axis], table.unit(columns[axis]));
        }
    }

    /** From a column's unit of length to that of x, which is the scene's. */
    double scaleOf(int column) {
        double ratio = Units.metres(table.unit(column)) / Units.metres(table.unit(columns[0]));
        return Double.isNaN(ratio) ? 1 : ratio;
    }

    /** Adds the row's three numbers. False if one is NaN, which is how a scanner says that it saw nothing. */
    boolean addTo(FloatList into) {
        for (int axis = 0; axis < 3; axis++) {
            row[axis] = table.parse(columns[axis]);
            if (!Range.ANY.holds(row[axis])) {
                if (!table.cell(columns[axis]).equalsIgnoreCase("nan")) {
                    throw table.expected(columns[axis], Range.ANY.words());
                }
                missing++;
                return false;
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            double value = scales[axis] * row[axis];
            into.add(value);
            remainders.add(value - (float) value);
        }
        return true;
    }

    /** Moves the finished rows to an origin of their own, in place. */
    void recentre(Vec3 origin, float[] rows, int stride) {
        if (missing > 0) {
            table.warn(missing + " of its rows have NaN for a position, and are left out");
        }
        float[] lost = origin.isZero() ? new float[0] : remainders.toArray();
        double[] centre = {origin.x(), origin.y(), origin.z()};
        for (int i = 0; i < lost.length; i++) {
            int at = i / 3 * stride + i % 3;
            rows[at] = (float) (rows[at] - centre[i % 3] + lost[i]);
        }
    }
}
