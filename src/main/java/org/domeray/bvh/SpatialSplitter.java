package org.domeray.bvh;

import static org.domeray.bvh.SahSplitter.REFERENCE;

import java.util.Arrays;

/**
 * Spatial splits (SBVH; Stich, Friedrich and Dietrich 2009): a plane that cuts through triangles, so that a long one does not
 * widen the boxes of its small neighbours. Unlike the paper, it weighs planes by the boxes alone, and clips triangles only at
 * the one that it takes. One for each thread.
 */
final class SpatialSplitter {
    private static final int MAX_BINS = 32;
    private static final int BIN = 8;
    private static final int COUNT = 6;

    /** A triangle test rounds by the size of the corners, which may be far from a part's own box. */
    private static final double PADDING = 0x1p-21;

    private final int[] references;
    private final Triangles triangles;
    private final int leafSize;

    /** The boxes and counts of the references that start in each bin, and of those that end in it. */
    private final int[] entries = new int[MAX_BINS * BIN];

    private final int[] exits = new int[MAX_BINS * BIN];
    private final double[] highCosts = new double[MAX_BINS];
    private final int[] highCounts = new int[MAX_BINS];
    private final int[] box = new int[6];
    private final float[] corners = new float[9];
    private final double[] parts = new double[12];

    private double bestCost;
    private int axis;
    private float plane;

    SpatialSplitter(int[] references, Triangles triangles, int leafSize) {
        this.references = references;
        this.triangles = triangles;
        this.leafSize = leafSize;
    }

    int axis() {
        return axis;
    }

    float plane() {
        return plane;
    }

    /** Looks for a plane that costs less than {@code cost}, and cuts no more references than there is room for. */
    boolean find(Sample sample, Splitter.Run run, int[] bounds, double cost) {
        bestCost = cost;
        int size = Math.min(MAX_BINS, 4 + run.size() / 4);
        for (int candidate = 0; candidate < 3; candidate++) {
            float start = Bounds.toFloat(bounds[candidate]);
            float scale = size / Bounds.span(bounds[candidate], bounds[candidate + 3]);
            if (Float.isFinite(scale) && scale > 0) {
                fillBins(sample, candidate, size, start, scale);
                tryAxis(candidate, size, start, scale, run.limit() - run.from());
            }
        }
        return bestCost < cost;
    }

    private void fillBins(Sample sample, int along, int size, float start, float scale) {
        for (int bin = 0; bin < size * BIN; bin += BIN) {
            Bounds.clear(entries, bin);
            Bounds.clear(exits, bin);
            entries[bin + COUNT] = 0;
            exits[bin + COUNT] = 0;
        }
        for (int i = 0; i < sample.size(); i++) {
            int at = sample.offset(i);
            int first = binOf(references[at + along], size, start, scale);
            int last = binOf(references[at + along + 3], size, start, scale);
            Bounds.grow(entries, first, references, at);
            Bounds.grow(exits, last, references, at);
            entries[first + COUNT] += sample.weight(i);
            exits[last + COUNT] += sample.weight(i);
        }
    }

    private static int binOf(int side, int size, float start, float scale) {
        return BIN * Math.max(0, Math.min(size - 1, (int) ((Bounds.toFloat(side) - start) * scale)));
    }

    private void tryAxis(int along, int size, float start, float scale, int most) {
        Bounds.clear(box, 0);
        for (int bin = size - 1, count = 0; bin > 0; bin--) {
            Bounds.grow(box, 0, exits, bin * BIN);
            count += exits[bin * BIN + COUNT];
            box[along] = Math.max(box[along], Bounds.fromFloat(start + bin / scale));
            highCosts[bin] = costOf(count);
            highCounts[bin] = count;
        }
        Bounds.clear(box, 0);
        for (int bin = 1, count = 0; bin < size; bin++) {
            Bounds.grow(box, 0, entries, (bin - 1) * BIN);
            count += entries[(bin - 1) * BIN + COUNT];
            box[along + 3] = Math.min(box[along + 3], Bounds.fromFloat(start + bin / scale));
            double cost = costOf(count) + highCosts[bin];
            if (cost < bestCost && count + highCounts[bin] <= most) {
                bestCost = cost;
                axis = along;
                plane = start + bin / scale;
            }
        }
    }

    private double costOf(int count) {
        return count == 0
                ? Double.POSITIVE_INFINITY
                : Bounds.halfArea(box, 0) * Math.floorDiv(count + leafSize - 1, leafSize);
    }

    /** Cuts the references that cross the plane, puts their upper parts after the run, and returns its new end. */
    int cut(Splitter.Run run) {
        int ordered = Bounds.fromFloat(plane);
        int end = run.to();
        for (int at = run.from() * REFERENCE; at < run.to() * REFERENCE && end < run.limit(); at += REFERENCE) {
            if (references[at + axis] < ordered
                    && references[at + axis + 3] > ordered
                    && triangles.corners(references[at + SahSplitter.PRIMITIVE] & ~Sample.LARGE, corners)) {
                int upper = end * REFERENCE;
                System.arraycopy(references, at, references, upper, REFERENCE);
                references[at + axis + 3] = ordered;
                references[upper + axis] = ordered;
                double padding = clip();
                // A part that was cut before may lie on one side, though its box does not.
                boolean hasUpper = shrink(upper, 6, padding);
                if (shrink(at, 0, padding)) {
                    end += hasUpper ? 1 : 0;
                } else if (hasUpper) {
                    System.arraycopy(references, upper, references, at, REFERENCE);
                }
            }
        }
        return end;
    }

    /** Bounds the triangle's parts below and above the plane, and returns their padding. */
    private double clip() {
        for (int part = 0; part < parts.length; part += 6) {
            Arrays.fill(parts, part, part + 3, Double.POSITIVE_INFINITY);
            Arrays.fill(parts, part + 3, part + 6, Double.NEGATIVE_INFINITY);
        }
        double largest = 0;
        for (int a = 0, b = 6; a < 9; b = a, a += 3) {
            double height = (double) corners[a + axis] - plane;
            double other = (double) corners[b + axis] - plane;
            for (int k = 0; k < 3; k++) {
                largest = Math.max(largest, Math.abs(corners[a + k]));
                grow(k, corners[a + k], height <= 0, height >= 0);
                double crossing =
                        corners[a + k] + ((double) corners[b + k] - corners[a + k]) * height / (height - other);
                grow(k, crossing, height * other < 0, height * other < 0);
            }
        }
        return PADDING * largest;
    }

    private void grow(int along, double value, boolean lower, boolean upper) {
        for (int at = (lower ? 0 : 6) + along; at < (upper ? 12 : 6); at += 6) {
            parts[at] = Math.min(parts[at], value);
            parts[at + 3] = Math.max(parts[at + 3], value);
        }
    }

    /** Intersects a reference's box with one of the parts. False, and no change, if nothing is left. */
    private boolean shrink(int at, int part, double padding) {
        for (int k = 0; k < 3; k++) {
            box[k] = Math.max(references[at + k], Bounds.fromFloat((float) (parts[part + k] - padding)));
            box[k + 3] = Math.min(references[at + k + 3], Bounds.fromFloat((float) (parts[part + k + 3] + padding)));
            if (box[k] > box[k + 3]) {
                return false;
            }
        }
        System.arraycopy(box, 0, references, at, 6);
        return true;
    }
}
