package org.domeray.bvh;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.RecursiveAction;
import java.util.stream.IntStream;

/** Builds a {@link BinaryTree} top-down and in parallel. Its shape does not depend on the threads. */
public final class TreeBuilder {
    /** The primitives to build over. */
    @FunctionalInterface
    public interface Boxes {
        /** Writes a primitive's finite box into six floats, or returns false to leave the primitive out. */
        boolean get(int primitive, float[] box);
    }

    /** Runs shorter than this are built by one thread. */
    private static final int TASK_SIZE = 8192;

    /** Below this depth runs are halved, which bounds the depth whatever the input. */
    private static final int DEEPEST_HEURISTIC = 64;

    private final int[] references;
    private final int leafSize;

    private TreeBuilder(int[] references, int leafSize) {
        this.references = references;
        this.leafSize = leafSize;
    }

    /** Builds a tree whose leaves hold at most {@code leafSize} primitives. */
    public static BinaryTree build(int count, Boxes boxes, int leafSize) {
        int[] references = new int[Math.multiplyExact(count, Splitter.REFERENCE)];
        int kept = gather(count, boxes, references);
        if (kept == 0) {
            return new BinaryTree(new int[0], new int[0]);
        }
        Subtree root = new TreeBuilder(references, leafSize).new Subtree(0, kept, 0);
        root.invoke();
        int[] nodes = new int[root.size * BinaryTree.STRIDE];
        root.copyTo(nodes, 0, 1);
        int[] primitives = new int[kept];
        Arrays.setAll(primitives, i -> references[i * Splitter.REFERENCE + 6]);
        return new BinaryTree(nodes, primitives);
    }

    private static int gather(int count, Boxes boxes, int[] references) {
        int[] ends = IntStream.range(0, (count + TASK_SIZE - 1) / TASK_SIZE)
                .parallel()
                .map(run -> {
                    float[] box = new float[6];
                    int at = run * TASK_SIZE * Splitter.REFERENCE;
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
            int start = run * TASK_SIZE * Splitter.REFERENCE;
            if (start != used) {
                System.arraycopy(references, start, references, used, ends[run] - start);
            }
            used += ends[run] - start;
        }
        return used / Splitter.REFERENCE;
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
            Splitter splitter = new Splitter(references, leafSize);
            if (to - from <= TASK_SIZE) {
                nodes = new int[(2 * (to - from) / leafSize + 2) * BinaryTree.STRIDE];
                buildNode(splitter, 0, from, to, depth);
                return;
            }
            int middle = split(splitter, from, to, depth);
            axis = splitter.axis();
            halves = List.of(new Subtree(from, middle, depth + 1), new Subtree(middle, to, depth + 1));
            invokeAll(halves.get(0), halves.get(1));
            size += halves.get(0).size + halves.get(1).size;
        }

        private void buildNode(Splitter splitter, int node, int start, int end, int level) {
            int at = node * BinaryTree.STRIDE;
            if (end - start <= leafSize) {
                Bounds.clear(nodes, at);
                for (int i = start; i < end; i++) {
                    Bounds.grow(nodes, at, references, i * Splitter.REFERENCE);
                }
                nodes[at + BinaryTree.LINK] = start;
                nodes[at + BinaryTree.SIZE] = end - start;
                return;
            }
            int middle = split(splitter, start, end, level);
            int along = splitter.axis();
            int child = size;
            size += 2;
            if (size * BinaryTree.STRIDE > nodes.length) {
                nodes = Arrays.copyOf(nodes, (size + size / 2) * BinaryTree.STRIDE);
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
            for (int at = 0; at < size * BinaryTree.STRIDE; at += BinaryTree.STRIDE) {
                nodes[at + BinaryTree.LINK] += nodes[at + BinaryTree.SIZE] < 0 ? rest - 1 : 0;
            }
            System.arraycopy(nodes, 0, all, root * BinaryTree.STRIDE, BinaryTree.STRIDE);
            System.arraycopy(nodes, BinaryTree.STRIDE, all, rest * BinaryTree.STRIDE, (size - 1) * BinaryTree.STRIDE);
        }

        private static void link(int[] nodes, int node, int child, int axis) {
            int at = node * BinaryTree.STRIDE;
            System.arraycopy(nodes, child * BinaryTree.STRIDE, nodes, at, BinaryTree.LINK);
            Bounds.grow(nodes, at, nodes, (child + 1) * BinaryTree.STRIDE);
            nodes[at + BinaryTree.LINK] = child;
            nodes[at + BinaryTree.SIZE] = ~axis;
        }
    }

    private static int split(Splitter splitter, int from, int to, int depth) {
        return depth < DEEPEST_HEURISTIC ? splitter.split(from, to) : (from + to) >>> 1;
    }
}
