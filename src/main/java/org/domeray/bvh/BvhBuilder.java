package org.domeray.bvh;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.RecursiveAction;
import java.util.stream.IntStream;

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

    /** Below this depth runs are halved, which bounds the depth whatever the input. */
    private static final int MAX_SAH_DEPTH = 64;

    private final int[] references;
    private final int leafSize;

    private BvhBuilder(int[] references, int leafSize) {
        this.references = references;
        this.leafSize = leafSize;
    }

    /** Builds a tree whose leaves hold at most {@code leafSize} primitives. */
    public static BinaryBvh build(int count, Boxes boxes, int leafSize) {
        int[] references = new int[Math.multiplyExact(count, SahSplitter.REFERENCE)];
        int kept = gather(count, boxes, references);
        if (kept == 0) {
            return new BinaryBvh(new int[0], new int[0]);
        }
        Subtree root = new BvhBuilder(references, leafSize).new Subtree(0, kept, 0);
        root.invoke();
        int[] nodes = new int[root.size * BinaryBvh.STRIDE];
        root.copyTo(nodes, 0, 1);
        int[] primitives = new int[kept];
        Arrays.setAll(primitives, i -> references[i * SahSplitter.REFERENCE + 6]);
        return new BinaryBvh(nodes, primitives);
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
        private final int from;
        private final int to;
        private final int depth;
        private List<Subtree> halves = List.of();
        private int axis;
        private int[] nodes = new int[0];
        private int size = 1;

        Subtree(int from, int to, int depth) {
            this.from = from;
            this.to = to;
            this.depth = depth;
        }

        @Override
        protected void compute() {
            SahSplitter splitter = new SahSplitter(references, leafSize);
            if (to - from <= TASK_SIZE) {
                nodes = new int[(2 * (to - from) / leafSize + 2) * BinaryBvh.STRIDE];
                buildNode(splitter, 0, from, to, depth);
                return;
            }
            int middle = split(splitter, from, to, depth);
            axis = splitter.axis();
            halves = List.of(new Subtree(from, middle, depth + 1), new Subtree(middle, to, depth + 1));
            invokeAll(halves.get(0), halves.get(1));
            size += halves.get(0).size + halves.get(1).size;
        }

        private void buildNode(SahSplitter splitter, int node, int start, int end, int level) {
            int at = node * BinaryBvh.STRIDE;
            if (end - start <= leafSize) {
                Bounds.clear(nodes, at);
                for (int i = start; i < end; i++) {
                    Bounds.grow(nodes, at, references, i * SahSplitter.REFERENCE);
                }
                nodes[at + BinaryBvh.LINK] = start;
                nodes[at + BinaryBvh.SIZE] = end - start;
                return;
            }
            int middle = split(splitter, start, end, level);
            int along = splitter.axis();
            int child = size;
            size += 2;
            if (size * BinaryBvh.STRIDE > nodes.length) {
                nodes = Arrays.copyOf(nodes, (size + size / 2) * BinaryBvh.STRIDE);
            }
            buildNode(splitter, child, start, middle, level + 1);
            buildNode(splitter, child + 1, middle, end, level + 1);
            link(nodes, node, child, along);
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

    private static int split(SahSplitter splitter, int from, int to, int depth) {
        return depth < MAX_SAH_DEPTH ? splitter.split(from, to) : (from + to) >>> 1;
    }
}
