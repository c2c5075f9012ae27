package org.domeray.pack.sky;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.domeray.image.Bitmap;

/**
 * The cumulative odds with which the cells of a sky map are sampled: over the rows, then within each row.
 *
 * @param mean the map's radiance, averaged over the sphere
 */
public record EnvironmentDistribution(int columns, int rows, float[] cumulative, double mean) {
    private static final int MOST_COLUMNS = 1024;

    /** This much of the mean is left to the BSDF's samples, which find an even glow better (Karlik and others 2019). */
    private static final double COMPENSATION = 0.5;

    /** Every cell keeps this much of the mean. */
    private static final double FLOOR = 0.01;

    public static EnvironmentDistribution of(Bitmap map) {
        int columns = Math.min(map.width(), MOST_COLUMNS);
        int rows = Math.min(map.height(), MOST_COLUMNS / 2);
        double[][] cells = IntStream.range(0, rows)
                .parallel()
                .mapToObj(row -> cellsOf(map, row, rows, columns))
                .toArray(double[][]::new);
        double[] heights = new double[rows];
        double mean = 0;
        for (int row = 0; row < rows; row++) {
            heights[row] = (StrictMath.cos(Math.PI * row / rows) - StrictMath.cos(Math.PI * (row + 1) / rows)) / 2;
            mean += heights[row] * Arrays.stream(cells[row]).sum() / columns;
        }
        float[] cumulative = new float[rows + 1 + rows * (columns + 1)];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                cells[row][column] = mean > 0 ? Math.max(cells[row][column] - COMPENSATION * mean, FLOOR * mean) : 1;
            }
            heights[row] *= accumulate(cells[row], cumulative, rows + 1 + row * (columns + 1));
        }
        accumulate(heights, cumulative, 0);
        return new EnvironmentDistribution(columns, rows, cumulative, mean);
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
        double share =
                texel < from || texel >= to ? 0.125 : 1 - (texel == from ? 0.125 : 0) - (texel == to - 1 ? 0.125 : 0);
        return share / (to - from);
    }

    private static double accumulate(double[] weights, float[] into, int at) {
        double total = Arrays.stream(weights).sum();
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            into[at + i] = (float) (sum / total);
            sum += weights[i];
        }
        into[at + weights.length] = 1;
        return total;
    }
}
