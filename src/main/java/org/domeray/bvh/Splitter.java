package org.domeray.bvh;

/**
 * Divides a run of boxes in two by the binned surface area heuristic (Wald 2007). Unlike the paper, it bins only a
 * sample of a long run, and it counts leaves rather than primitives, as a leaf is tested in one go. One for each thread.
 */
final class Splitter {
    /** Ints for each reference: its box and its primitive. */
    static final int REFERENCE = 7;

    private static final int MOST_BINS = 32;
    private static final int BIN = 7;
    private static final int COUNT = 6;
    private static final int LEAST_SAMPLE = 256;

    private final int[] references;
    private final int leafSize;
    private final double leavesPerPrimitive;
    private final int[] bins = new int[MOST_BINS * BIN];
    private final int[] sweep = new int[BIN];
    private final double[] highCosts = new double[MOST_BINS];
    private final float[] lowest = new float[3];
    private final float[] highest = new float[3];

    private double bestCost;
    private int axis;
    private float plane;

    Splitter(int[] references, int leafSize) {
        this.references = references;
        this.leafSize = leafSize;
        this.leavesPerPrimitive = 1.0 / leafSize;
    }

    /** The axis of the last split. */
    int axis() {
        return axis;
    }

    /** Reorders the run, and returns where its second part starts. Neither part is empty. */
    int split(int from, int to) {
        int count = to - from;
        int step =
                count < 2 * LEAST_SAMPLE ? 1 : Math.min(count / LEAST_SAMPLE, 1 + (int) Math.sqrt(count / 128.0)) | 1;
        measureCentres(from, to, step);
        bestCost = Double.POSITIVE_INFINITY;
        axis = 0;
        for (int candidate = 0; candidate < 3; candidate++) {
            tryAxis(candidate, from, to, step);
        }
        int middle = bestCost < Double.POSITIVE_INFINITY ? partition(from, to) : from;
        return middle > from && middle < to ? middle : from + count / 2;
    }

    private void measureCentres(int from, int to, int step) {
        for (int a = 0; a < 3; a++) {
            int low = Integer.MAX_VALUE;
            int high = Integer.MIN_VALUE;
            for (int i = from; i < to; i += step) {
                int centre = Bounds.fromFloat(Bounds.middle(references, i * REFERENCE, a));
                low = Math.min(low, centre);
                high = Math.max(high, centre);
            }
            lowest[a] = Bounds.toFloat(low);
            highest[a] = Bounds.toFloat(high);
        }
    }

    private void tryAxis(int candidate, int from, int to, int step) {
        int size = Math.min(MOST_BINS, 4 + (to - from) / 4);
        float start = lowest[candidate];
        float scale = size * 0.9999f / (highest[candidate] - start);
        if (!Float.isFinite(scale)) {
            return;
        }
        for (int bin = 0; bin < size; bin++) {
            empty(bins, bin * BIN);
        }
        for (int i = from; i < to; i += step) {
            int bin = BIN * (int) ((Bounds.middle(references, i * REFERENCE, candidate) - start) * scale);
            Bounds.grow(bins, bin, references, i * REFERENCE);
            bins[bin + COUNT] += step;
        }
        empty(sweep, 0);
        for (int bin = size - 1; bin > 0; bin--) {
            highCosts[bin] = sweepOver(bin);
        }
        empty(sweep, 0);
        for (int bin = 1; bin < size; bin++) {
            double cost = sweepOver(bin - 1) + highCosts[bin];
            if (cost < bestCost) {
                bestCost = cost;
                axis = candidate;
                plane = start + bin / scale;
            }
        }
    }

    private static void empty(int[] bin, int at) {
        Bounds.clear(bin, at);
        bin[at + COUNT] = 0;
    }

    private double sweepOver(int bin) {
        Bounds.grow(sweep, 0, bins, bin * BIN);
        sweep[COUNT] += bins[bin * BIN + COUNT];
        return Bounds.area(sweep, 0) * (int) ((sweep[COUNT] + leafSize - 0.5) * leavesPerPrimitive);
    }

    private int partition(int from, int to) {
        int low = from;
        int high = to - 1;
        while (true) {
            while (low <= high && Bounds.middle(references, low * REFERENCE, axis) < plane) {
                low++;
            }
            while (low <= high && Bounds.middle(references, high * REFERENCE, axis) >= plane) {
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
