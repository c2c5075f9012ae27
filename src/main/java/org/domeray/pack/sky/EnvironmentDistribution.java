package org.domeray.pack.sky;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.domeray.image.Bitmap;
import org.domeray.pack.layout.StructLayout;

/** The piecewise-constant 2D distribution by which an environment map is importance sampled.
 *
 * @param cdf the marginal one over the rows, then the conditional one of each row, as the bits of floats
 * @param mean the map's radiance, averaged over the sphere */
record EnvironmentDistribution(int columns, int rows, int[] cdf, double mean) {
    private static final int MAX_COLUMNS = 1024;

    /** This much of the mean is left to BSDF sampling, which finds even light better (Karlik and others 2019). */
    private static final double MIS_COMPENSATION = 0.5;

    /** Every cell keeps this much of the mean. */
    private static final double FLOOR = 0.01;

    static EnvironmentDistribution of(Bitmap map) {
        int columns = Math.min(map.width(), MAX_COLUMNS);
        int rows = Math.min(map.height(), MAX_COLUMNS / 2);
        double[][] cells = IntStream.range(0, rows)
                .parallel()
                .mapToObj(row -> cellsOf(map, row, rows, columns))
                .toArray(double[][]::new);
        double[] rowWeights = new double[rows];
        double mean = 0;
        for (int row = 0; row < rows; row++) {
            rowWeights[row] = (StrictMath.cos(Math.PI * row / rows) - StrictMath.cos(Math.PI * (row + 1) / rows)) / 2;
            mean += rowWeights[row] * Arrays.stream(cells[row]).sum() / columns;
        }
        int[] cdf = new int[rows + 1 + rows * (columns + 1)];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                cells[row][column] =
                        mean > 0 ? Math.max(cells[row][column] - MIS_COMPENSATION * mean, FLOOR * mean) : 1;
            }
            rowWeights[row] *= writeCdf(cells[row], cdf, rows + 1 + row * (columns + 1));
        }
        writeCdf(rowWeights, cdf, 0);
        return new EnvironmentDistribution(columns, rows, cdf, mean);
    }

    /** The mean of the interpolated map in each cell of a row: a texel spills an eighth into each neighbour. */
    private static double[] cellsOf(Bitmap map, int row, int rows, int columns) {
        int top = (int) ((long) row * map.height() / rows);
        int bottom = (int) ((row + 1L) * map.height() / rows);
        double[] line = new double[map.width()];
        for (int y = top - 1; y <= bottom; y++) {
            int inside = Math.min(Math.max(y, 0), map.height() - 1);
            double weight = coverage(y, top, bottom) / 3;
            for (int x = 0; x < line.length; x++) {
                line[x] += weight * (map.linear(x, inside, 0) + map.linear(x, inside, 1) + map.linear(x, inside, 2));
            }
        }
        double[] cells = new double[columns];
        for (int column = 0; column < columns; column++) {
            int left = (int) ((long) column * line.length / columns);
            int right = (int) ((column + 1L) * line.length / columns);
            for (int x = left - 1; x <= right; x++) {
                cells[column] += coverage(x, left, right) * line[Math.floorMod(x, line.length)];
            }
        }
        return cells;
    }

    private static double coverage(int texel, int from, int to) {
        double weight =
                texel < from || texel >= to ? 0.125 : 1 - (texel == from ? 0.125 : 0) - (texel == to - 1 ? 0.125 : 0);
        return weight / (to - from);
    }

    private static double writeCdf(double[] weights, int[] into, int at) {
        double total = Arrays.stream(weights).sum();
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            into[at + i] = StructLayout.bits(sum / total);
            sum += weights[i];
        }
        into[at + weights.length] = StructLayout.bits(1);
        return total;
    }
}
