package org.domeray.bvh;

import java.util.stream.IntStream;

/**
 * Divides a run of boxes in two by the binned surface area heuristic (SAH; Wald 2007). Unlike the paper, it bins only a
 * sample of a long run, and it counts leaves rather than primitives, as a leaf is tested in one go. One for each
 * thread.
 */
final class SahSplitter {
    /** Ints for each reference: its box and its primitive. */
    static final int REFERENCE = 7;

    static final int PRIMITIVE = 6;

    private static final int MAX_BINS = 32;
    private static final int BIN = 8;
    private static final int AXIS = MAX_BINS * BIN;
    private static final int[] EMPTY = IntStream.range(0, AXIS)
            .map(i -> i % BIN < 3 ? Integer.MAX_VALUE : i % BIN < 6 ? Integer.MIN_VALUE : 0)
            .toArray();
    private static final int COUNT = 6;

    private final int[] references;
    private final int leafSize;
    private final double leavesPerPrimitive;
    private final int[] bins = new int[3 * AXIS];
    private final double[] lowCosts = new double[MAX_BINS];
    private final double[] highCosts = new double[MAX_BINS];
    private final float[] starts = new float[3];
    private final float[] scales = new float[3];

    private double bestCost;
    private int axis;
    private float plane;

    SahSplitter(int[] references, int leafSize) {
        this.references = references;
        this.leafSize = leafSize;
        this.leavesPerPrimitive = 1.0 / leafSize;
    }

    /** The axis of the last split. */
    int axis() {
        return axis;
    }

    /** The cost of the last plane that was found: its parts' areas times their leaves. */
    double cost() {
        return bestCost;
    }

    /** Finds a plane between the centroids of a run of {@code count}. */
    void find(Sample sample, int count) {
        int size = Math.min(MAX_BINS, 4 + count / 4);
        boundCentroids(sample, size);
        fillBins(sample, size);
        bestCost = Double.POSITIVE_INFINITY;
        axis = 0;
        for (int candidate = 0; candidate < 3; candidate++) {
            if (scales[candidate] > 0) {
                tryAxis(candidate, size);
            }
        }
    }

    /** Takes another plane than the one that was found. */
    void use(int along, float position) {
        bestCost = 0;
        axis = along;
        plane = 2 * position;
    }

    /** Reorders the run, and returns where its second part starts. Neither part is empty. */
    int split(int from, int to) {
        int middle = bestCost < Double.POSITIVE_INFINITY ? partition(from, to) : from;
        return middle > from && middle < to ? middle : from + (to - from) / 2;
    }

    /** An axis along which the centroids do not differ gets the scale 0. */
    private void boundCentroids(Sample sample, int size) {
        for (int a = 0; a < 3; a++) {
            int low = Integer.MAX_VALUE;
            int high = Integer.MIN_VALUE;
            for (int i = 0; i < sample.size(); i++) {
                int centroid = Bounds.fromFloat(Bounds.doubledCentroid(references, sample.offset(i), a));
                low = Math.min(low, centroid);
                high = Math.max(high, centroid);
            }
            starts[a] = Bounds.toFloat(low);
            float scale = size * 0.9999f / (Bounds.toFloat(high) - starts[a]);
            scales[a] = Float.isFinite(scale) ? scale : 0;
        }
    }

    private void fillBins(Sample sample, int size) {
        for (int a = 0; a < 3; a++) {
            System.arraycopy(EMPTY, 0, bins, a * AXIS, size * BIN);
        }
        for (int i = 0; i < sample.size(); i++) {
            int at = sample.offset(i);
            int x = binOf(at, 0);
            int y = binOf(at, 1);
            int z = binOf(at, 2);
            for (int side = 0; side < 3; side++) {
                int low = references[at + side];
                int high = references[at + side + 3];
                growBin(x, side, low, high);
                growBin(y, side, low, high);
                growBin(z, side, low, high);
            }
            bins[x + COUNT] += sample.weight(i);
            bins[y + COUNT] += sample.weight(i);
            bins[z + COUNT] += sample.weight(i);
        }
    }

    private int binOf(int at, int a) {
        return a * AXIS + BIN * (int) ((Bounds.doubledCentroid(references, at, a) - starts[a]) * scales[a]);
    }

    private void growBin(int bin, int side, int low, int high) {
        bins[bin + side] = Math.min(bins[bin + side], low);
        bins[bin + side + 3] = Math.max(bins[bin + side + 3], high);
    }

    private void tryAxis(int candidate, int size) {
        sweep(candidate * AXIS + (size - 1) * BIN, -BIN, size - 1, highCosts);
        sweep(candidate * AXIS, BIN, size - 1, lowCosts);
        for (int bin = 1; bin < size; bin++) {
            double cost = lowCosts[bin - 1] + highCosts[size - 1 - bin];
            if (cost < bestCost) {
                bestCost = cost;
                axis = candidate;
                plane = starts[candidate] + bin / scales[candidate];
            }
        }
    }

    /** The cost of the first bin, of the first two, and so on. The box is kept in variables, which are much faster. */
    private void sweep(int first, int stride, int count, double[] costs) {
        int lowX = Integer.MAX_VALUE;
        int lowY = lowX;
        int lowZ = lowX;
        int highX = Integer.MIN_VALUE;
        int highY = highX;
        int highZ = highX;
        int primitives = 0;
        for (int i = 0, at = first; i < count; i++, at += stride) {
            lowX = Math.min(lowX, bins[at]);
            lowY = Math.min(lowY, bins[at + 1]);
            lowZ = Math.min(lowZ, bins[at + 2]);
            highX = Math.max(highX, bins[at + 3]);
            highY = Math.max(highY, bins[at + 4]);
            highZ = Math.max(highZ, bins[at + 5]);
            primitives += bins[at + COUNT];
            costs[i] = Bounds.halfArea(Bounds.span(lowX, highX), Bounds.span(lowY, highY), Bounds.span(lowZ, highZ))
                    * (int) ((primitives + leafSize - 0.5) * leavesPerPrimitive);
        }
    }

    private int partition(int from, int to) {
        int low = from;
        int high = to - 1;
        while (true) {
            while (low <= high && Bounds.doubledCentroid(references, low * REFERENCE, axis) < plane) {
                low++;
            }
            while (low <= high && Bounds.doubledCentroid(references, high * REFERENCE, axis) >= plane) {
                high--;
            }
            if (low >= high) {
                return low;
            }
            for (int k = 0; k < REFERENCE; k++) {
                int kept = references[low * REFERENCE + k];
                references[low * REFERENCE + k] = references[high * REFERENCE + k];
                references[high * REFERENCE + k] = kept;
            }
            low++;
            high--;
        }
    }
}
