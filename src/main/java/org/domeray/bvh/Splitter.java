package org.domeray.bvh;

import static org.domeray.bvh.SahSplitter.REFERENCE;

/** Divides runs of references, by the better of an object split and a spatial one. One for each thread. */
final class Splitter {
    /** Below this depth runs are halved, which bounds the depth whatever the input. */
    private static final int MAX_SAH_DEPTH = 64;

    /** A spatial split adds references, so it must cost no more than this part of the other. */
    private static final double SPATIAL_COST = 0.97;

    /** The references from {@code from} to {@code to}. Spatial splits may add more, up to {@code limit}. */
    record Run(int from, int to, int limit) {
        int size() {
            return to - from;
        }
    }

    record Split(Run low, Run high, int axis) {}

    private final int[] references;
    private final double minSpatialArea;
    private final SahSplitter objects;
    private final SpatialSplitter space;
    private final Sample sample = new Sample();
    private final int[] box = new int[6];

    /** Runs whose half area is below {@code minSpatialArea} get no spatial splits. It is infinite if no box is large. */
    Splitter(int[] references, int leafSize, Triangles triangles, double minSpatialArea) {
        this.references = references;
        this.minSpatialArea = minSpatialArea;
        objects = new SahSplitter(references, leafSize);
        space = new SpatialSplitter(references, triangles, leafSize);
    }

    Split split(Run run, int depth) {
        if (depth >= MAX_SAH_DEPTH) {
            return divide(run.from, (run.from + run.to) >>> 1, run.to, run.to);
        }
        sample.draw(references, run.from, run.to, minSpatialArea < Double.POSITIVE_INFINITY);
        objects.find(sample, run.size());
        boolean spatial = run.limit > run.to && boundSample() > minSpatialArea;
        int end = run.to;
        if (spatial && space.find(sample, run, box, SPATIAL_COST * objects.cost())) {
            end = space.cut(run);
            objects.use(space.axis(), space.plane());
        }
        return divide(run.from, objects.split(run.from, end), end, spatial ? run.limit : end);
    }

    /** Returns the half area. */
    private double boundSample() {
        Bounds.clear(box, 0);
        for (int i = 0; i < sample.size(); i++) {
            Bounds.grow(box, 0, references, sample.offset(i));
        }
        return Bounds.halfArea(box, 0);
    }

    /** Shares the room after the end between the parts. */
    private Split divide(int from, int middle, int end, int limit) {
        int shift = (int) ((long) (limit - end) * (middle - from) / (end - from));
        int moved = Math.min(shift, end - middle);
        System.arraycopy(
                references, middle * REFERENCE, references, (end + shift - moved) * REFERENCE, moved * REFERENCE);
        return new Split(
                new Run(from, middle, middle + shift), new Run(middle + shift, end + shift, limit), objects.axis());
    }
}
