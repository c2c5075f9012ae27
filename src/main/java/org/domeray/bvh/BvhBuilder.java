package org.domeray.bvh;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.RecursiveAction;
import java.util.stream.IntStream;
import org.domeray.bvh.Splitter.Run;
import org.domeray.bvh.Splitter.Split;

/** Builds a {@link BinaryBvh} top-down and in parallel. Its shape does not depend on the threads. */
public final class BvhBuilder {
    /** The primitives to build over. */
    @FunctionalInterface
    public interface Boxes {
        /** Writes a primitive's finite box into six floats, or returns false to leave the primitive out. */
        boolean get(int primitive, float[] box);
    }

    /** Runs shorter than this are built by one thread. */
    private static final int TASK_SIZE = 8192;

    /** A box is large if it has this many times the mean area. */
    private static final double LARGE_AREA = 4;

    /** Spatial splits are tried if large boxes have this part of all the area. A mesh of even triangles gains nothing. */
    private static final double LARGE_SHARE = 0.25;

    /** They are tried on runs with this part of the whole's area, and add at most half as many references again. */
    private static final double SPATIAL_AREA = 1e-4;

    /** Larger meshes get none, so that they do not lower the limit on triangles. */
    private static final int MOST_SPLIT = 1 << 24;

    private static final Triangles WHOLE = (primitive, corners) -> false;

    private final int leafSize;
    private final Triangles triangles;
    private int[] references;
    private double minSpatialArea = Double.POSITIVE_INFINITY;

    private BvhBuilder(int count, int leafSize, Triangles triangles) {
        this.references = new int[Math.multiplyExact(count, SahSplitter.REFERENCE)];
        this.leafSize = leafSize;
        this.triangles = triangles;
    }

    /** Builds a tree whose leaves hold at most {@code leafSize} primitives. */
    public static BinaryBvh build(int count, Boxes boxes, int leafSize) {
        return new BvhBuilder(count, leafSize, WHOLE).build(count, boxes, false);
    }

    /** As the other, with spatial splits where they pay. */
    public static BinaryBvh build(int count, Boxes boxes, int leafSize, Triangles triangles) {
        return new BvhBuilder(count, leafSize, triangles).build(count, boxes, count <= MOST_SPLIT);
    }

    private BinaryBvh build(int count, Boxes boxes, boolean splittable) {
        int kept = gather(count, boxes, references);
        if (kept == 0) {
            return new BinaryBvh(new int[0], new int[0], 0);
        }
        int limit = kept;
        if (markLarge(kept)) {
            minSpatialArea = SPATIAL_AREA * Bounds.halfArea(bound(0, kept, new int[6], 0), 0);
            limit += splittable ? kept / 2 : 0;
            references = splittable ? Arrays.copyOf(references, limit * SahSplitter.REFERENCE) : references;
        }
        Subtree root = new Subtree(new Run(0, kept, limit), 0);
        root.invoke();
        int[] nodes = new int[root.size * BinaryBvh.STRIDE];
        root.copyTo(nodes, 0, 1);
        int[] primitives = new int[limit];
        Arrays.setAll(primitives, i -> references[i * SahSplitter.REFERENCE + SahSplitter.PRIMITIVE] & ~Sample.LARGE);
        return new BinaryBvh(nodes, primitives, root.used);
    }

    /** Returns whether the large boxes count for much. */
    private boolean markLarge(int count) {
        double total = 0;
        for (int i = 0; i < count; i++) {
            total += Bounds.halfArea(references, i * SahSplitter.REFERENCE);
        }
        double large = 0;
        for (int i = 0; i < count; i++) {
            double area = Bounds.halfArea(references, i * SahSplitter.REFERENCE);
            if (area * count > LARGE_AREA * total) {
                references[i * SahSplitter.REFERENCE + SahSplitter.PRIMITIVE] |= Sample.LARGE;
                large += area;
            }
        }
        return large > LARGE_SHARE * total;
    }

    private int[] bound(int from, int to, int[] box, int at) {
        Bounds.clear(box, at);
        for (int i = from; i < to; i++) {
            Bounds.grow(box, at, references, i * SahSplitter.REFERENCE);
        }
        return box;
    }

    private static int gather(int count, Boxes boxes, int[] references) {
        int[] ends = IntStream.range(0, (count + TASK_SIZE - 1) / TASK_SIZE)
                .parallel()
                .map(run -> {
                    float[] box = new float[6];
                    int at = run * TASK_SIZE * SahSplitter.REFERENCE;
                    for (int i = run * TASK_SIZE; i < Math.min(count, (run + 1) * TASK_SIZE); i++) {
                        if (boxes.get(i, box)) {
                            for (float side : box) {
                                references[at++] = Bounds.fromFloat(side);
                            }
                            references[at++] = i;
                        }
                    }
                    return at;
                })
                .toArray();
        int used = 0;
        for (int run = 0; run < ends.length; run++) {
            int start = run * TASK_SIZE * SahSplitter.REFERENCE;
            if (start != used) {
                System.arraycopy(references, start, references, used, ends[run] - start);
            }
            used += ends[run] - start;
        }
        return used / SahSplitter.REFERENCE;
    }

    /** Either two further subtrees, or a short run built into nodes of its own. */
    @SuppressWarnings("serial") // A task never leaves this process.
    private final class Subtree extends RecursiveAction {
        private final Run run;
        private final int depth;
        private List<Subtree> halves = List.of();
        private int axis;
        private int[] nodes = new int[0];
        private int size = 1;
        private int used;

        Subtree(Run run, int depth) {
            this.run = run;
            this.depth = depth;
        }

        @Override
        protected void compute() {
            Splitter splitter = new Splitter(references, leafSize, triangles, minSpatialArea);
            if (run.size() <= TASK_SIZE) {
                nodes = new int[(2 * run.size() / leafSize + 2) * BinaryBvh.STRIDE];
                buildNode(splitter, 0, run, depth);
                return;
            }
            Split split = splitter.split(run, depth);
            axis = split.axis();
            halves = List.of(new Subtree(split.low(), depth + 1), new Subtree(split.high(), depth + 1));
            invokeAll(halves.get(0), halves.get(1));
            size += halves.get(0).size + halves.get(1).size;
            used = halves.get(0).used + halves.get(1).used;
        }

        private void buildNode(Splitter splitter, int node, Run part, int level) {
            int at = node * BinaryBvh.STRIDE;
            if (part.size() <= leafSize) {
                bound(part.from(), part.to(), nodes, at);
                nodes[at + BinaryBvh.LINK] = part.from();
                nodes[at + BinaryBvh.SIZE] = part.size();
                used += part.size();
                return;
            }
            Split split = splitter.split(part, level);
            int child = size;
            size += 2;
            if (size * BinaryBvh.STRIDE > nodes.length) {
                nodes = Arrays.copyOf(nodes, (size + size / 2) * BinaryBvh.STRIDE);
            }
            buildNode(splitter, child, split.low(), level + 1);
            buildNode(splitter, child + 1, split.high(), level + 1);
            link(nodes, node, child, split.axis());
        }

        /** Puts the root at {@code root} and the other nodes from {@code rest} on. */
        void copyTo(int[] all, int root, int rest) {
            if (!halves.isEmpty()) {
                halves.get(0).copyTo(all, rest, rest + 2);
                halves.get(1).copyTo(all, rest + 1, rest + 1 + halves.get(0).size);
                link(all, root, rest, axis);
                return;
            }
            for (int at = 0; at < size * BinaryBvh.STRIDE; at += BinaryBvh.STRIDE) {
                nodes[at + BinaryBvh.LINK] += nodes[at + BinaryBvh.SIZE] < 0 ? rest - 1 : 0;
            }
            System.arraycopy(nodes, 0, all, root * BinaryBvh.STRIDE, BinaryBvh.STRIDE);
            System.arraycopy(nodes, BinaryBvh.STRIDE, all, rest * BinaryBvh.STRIDE, (size - 1) * BinaryBvh.STRIDE);
        }

        private static void link(int[] nodes, int node, int child, int axis) {
            int at = node * BinaryBvh.STRIDE;
            System.arraycopy(nodes, child * BinaryBvh.STRIDE, nodes, at, BinaryBvh.LINK);
            Bounds.grow(nodes, at, nodes, (child + 1) * BinaryBvh.STRIDE);
            nodes[at + BinaryBvh.LINK] = child;
            nodes[at + BinaryBvh.SIZE] = ~axis;
        }
    }
}
