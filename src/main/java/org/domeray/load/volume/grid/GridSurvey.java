package org.domeray.load.volume.grid;

import java.math.BigDecimal;
import java.util.function.IntUnaryOperator;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.volume.GridStatistics;

/** Gathers a grid's statistics and bounds from its leaves, which may come from any thread. */
final class GridSurvey {
    /** In a well filled leaf, the histogram takes one voxel in so many. */
    private static final int STRIDE = 7;

    /** Of one leaf. {@code axes} has a byte for each axis, with a bit for each plane that has a value above 0. */
    private record Leaf(
            float least, float most, int finite, int positive, int negative, double sum, double squares, int axes) {
        static Leaf of(float[] values) {
            float least = Float.POSITIVE_INFINITY;
            float most = Float.NEGATIVE_INFINITY;
            int finite = 0;
            int positive = 0;
            int negative = 0;
            int axes = 0;
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < values.length; i++) {
                float value = values[i];
                if (Float.isFinite(value)) {
                    finite++;
                    least = value < least ? value : least;
                    most = value > most ? value : most;
                    if (value > 0) {
                        positive++;
                        sum += value;
                        axes |= 1 << (i & 7) | 1 << (8 + (i >> 3 & 7)) | 1 << (16 + (i >> 6));
                    } else if (value < 0) {
                        negative++;
                        squares += (double) value * value;
                    }
                }
            }
            return new Leaf(
                    least, most, finite, positive, negative, sum, squares, values.length == 1 ? 0xffffff : axes);
        }

        Box box(Vec3 corner) {
            IntUnaryOperator first = axis -> Integer.numberOfTrailingZeros(axes >> (8 * axis) & 255);
            IntUnaryOperator last = axis -> 31 - Integer.numberOfLeadingZeros(axes >> (8 * axis) & 255);
            return new Box(
                    corner.plus(new Vec3(first.applyAsInt(0), first.applyAsInt(1), first.applyAsInt(2))),
                    corner.plus(new Vec3(last.applyAsInt(0), last.applyAsInt(1), last.applyAsInt(2))));
        }
    }

    private final long[] histogram = new long[GridStatistics.BINS];
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
    private long finite;
    private long negative;

    /** Both are exact, so that the threads' order changes no bit. */
    private BigDecimal sum = BigDecimal.ZERO;

    private BigDecimal squares = BigDecimal.ZERO;
    private Box positive = Box.EMPTY;

    /** Takes a leaf as {@link Layer#add} does. False if it has no value above 0. */
    boolean add(int x, int y, int z, float[] values) {
        Leaf leaf = Leaf.of(values);
        merge(leaf, new Vec3(x, y, z).times(Layer.SIDE), values);
        return leaf.positive > 0;
    }

    private synchronized void merge(Leaf leaf, Vec3 corner, float[] values) {
        long each = Layer.VOXELS / values.length;
        least = Math.min(least, leaf.least);
        most = Math.max(most, leaf.most);
        finite += each * leaf.finite;
        negative += each * leaf.negative;
        squares = leaf.negative == 0 ? squares : squares.add(new BigDecimal(each * leaf.squares));
        if (leaf.positive > 0) {
            sum = sum.add(new BigDecimal(each * leaf.sum));
            positive = positive.union(leaf.box(corner));
            int stride = leaf.positive > 8 * STRIDE ? STRIDE : 1;
            for (int i = 0; i < values.length; i += stride) {
                if (values[i] > 0 && Float.isFinite(values[i])) {
                    histogram[GridStatistics.binOf(values[i])] += each * stride;
                }
            }
        }
    }

    /** Of the centres of the voxels above 0. */
    synchronized Box positive() {
        return positive;
    }

    synchronized GridStatistics statistics() {
        return new GridStatistics(
                finite == 0 ? 0 : least,
                finite == 0 ? 0 : most,
                finite,
                sum.doubleValue(),
                Math.sqrt(squares.doubleValue() / Math.max(negative, 1)),
                histogram);
    }
}
