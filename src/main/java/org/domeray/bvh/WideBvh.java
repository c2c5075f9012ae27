package org.domeray.bvh;

import java.io.Serializable;
import java.util.Arrays;
import java.util.concurrent.ForkJoinTask;

/**
 * A {@link BinaryBvh} collapsed to eight children a node, with the least total surface area: the dynamic programme of
 * Ylitie, Karras and Laine (2017), except that the binary leaves are kept as they are. Wide nodes are a subset of the
 * binary ones, and keep their numbers.
 */
public final class WideBvh {
    public static final int WIDTH = 8;
    private static final int BITS = 3;

    /** Subtrees this far down are solved in parallel. */
    private static final int FORK_DEPTH = 5;

    /**
     * What a traversal's stack must hold.
     *
     * @param levels the most wide nodes on a way from the root to a leaf
     * @param maxPending the most children that can wait at once
     */
    public record Depth(int levels, int maxPending) implements Serializable {
        public Depth max(Depth other) {
            return new Depth(Math.max(levels, other.levels), Math.max(maxPending, other.maxPending));
        }
    }

    private final BinaryBvh binary;

    /** For each inner node and each number of slots from 1: how many go to the low child; 0 keeps the node whole. */
    private final int[] distributions;

    private final int[] wideNodes;
    private final int[] leaves;
    private final int maxPending;
    private int levels;

    public WideBvh(BinaryBvh binary) {
        this.binary = binary;
        distributions = new int[binary.capacity()];
        wideNodes = new int[binary.capacity()];
        leaves = new int[binary.capacity()];
        if (!binary.isEmpty()) {
            solveInParallel(0, 0);
        }
        maxPending = binary.isEmpty() ? 0 : countSubtree(0, 0, new int[WIDTH * 128]);
    }

    public BinaryBvh binary() {
        return binary;
    }

    /** The wide nodes at and below a wide node. */
    public int nodesUnder(int node) {
        return binary.isEmpty() ? 0 : wideNodes[node];
    }

    /** The leaves at and below a wide node. */
    public int leavesUnder(int node) {
        return binary.isEmpty() ? 0 : leaves[node];
    }

    public Depth depth() {
        return new Depth(levels, maxPending);
    }

    /** Writes the children of a wide node from {@code at} on, low sides first, and returns their number. */
    public int children(int node, int[] into, int at) {
        return collectChildren(node, WIDTH, into, at) - at;
    }

    /**
     * The order in which to stack a wide node's children, far side first, for rays whose direction is negative along
     * the axes whose bits are set in {@code octant}. The result has four bits for each child's place in
     * {@link #children}.
     */
    public int farToNear(int node, int octant) {
        return (int) order(node, WIDTH, octant, 0);
    }

    /** The places in the low word and their number in the high one. */
    private long order(int node, int slots, int octant, int first) {
        int lowSlots = lowSlots(node, slots);
        if (lowSlots == 0) {
            return 1L << 32 | first;
        }
        long low = order(binary.lowChild(node), lowSlots, octant, first);
        long high = order(binary.lowChild(node) + 1, slots - lowSlots, octant, first + (int) (low >> 32));
        boolean lowIsFar = (octant >> binary.splitAxis(node) & 1) != 0;
        long far = lowIsFar ? low : high;
        long near = lowIsFar ? high : low;
        return far + (near >> 32 << 32) + ((near & 0xffffffffL) << (4 * (far >> 32)));
    }

    private int lowSlots(int node, int slots) {
        return distributions[node] >>> (BITS * (slots - 1)) & WIDTH - 1;
    }

    private int collectChildren(int node, int slots, int[] into, int at) {
        int lowSlots = lowSlots(node, slots);
        if (lowSlots == 0) {
            into[at] = node;
            return at + 1;
        }
        int child = binary.lowChild(node);
        return collectChildren(child + 1, slots - lowSlots, into, collectChildren(child, lowSlots, into, at));
    }

    private double[] solveInParallel(int node, int depth) {
        if (depth == FORK_DEPTH || binary.isLeaf(node) || binary.capacity() < 4096) {
            double[] costs = new double[WIDTH * 256];
            solve(node, costs, 0);
            return costs;
        }
        ForkJoinTask<double[]> high = ForkJoinTask.adapt(() -> solveInParallel(binary.lowChild(node) + 1, depth + 1))
                .fork();
        double[] costs = solveInParallel(binary.lowChild(node), depth + 1);
        System.arraycopy(costs, 0, costs, WIDTH, WIDTH);
        System.arraycopy(high.join(), 0, costs, 2 * WIDTH, WIDTH);
        combine(node, costs, 0);
        return costs;
    }

    /** Leaves in {@code costs[at + i]} the least cost of the subtree as at most i + 1 children. */
    private void solve(int node, double[] costs, int at) {
        if (binary.isLeaf(node)) {
            Arrays.fill(costs, at, at + WIDTH, 0);
            return;
        }
        solve(binary.lowChild(node), costs, at + WIDTH);
        solve(binary.lowChild(node) + 1, costs, at + 2 * WIDTH);
        combine(node, costs, at);
    }

    private void combine(int node, double[] costs, int at) {
        double nodeCost = 0;
        int chosen = 0;
        for (int slots = WIDTH; slots > 1; slots--) {
            double best = Double.POSITIVE_INFINITY;
            int lowSlots = 1;
            for (int low = 1; low < slots; low++) {
                double cost = costs[at + WIDTH + low - 1] + costs[at + 2 * WIDTH + slots - low - 1];
                if (cost < best) {
                    best = cost;
                    lowSlots = low;
                }
            }
            if (slots == WIDTH) {
                nodeCost = best + Bounds.halfArea(binary.nodes, node * BinaryBvh.STRIDE);
            }
            costs[at + slots - 1] = Math.min(best, nodeCost);
            chosen |= (best <= nodeCost ? lowSlots : 0) << (BITS * (slots - 1));
        }
        costs[at] = nodeCost;
        distributions[node] = chosen;
    }

    private int countSubtree(int node, int at, int[] scratch) {
        if (binary.isLeaf(node)) {
            leaves[node] = 1;
            return 1;
        }
        int count = children(node, scratch, at);
        levels = Math.max(levels, at / WIDTH + 1);
        int deepest = 0;
        wideNodes[node] = 1;
        for (int i = at; i < at + count; i++) {
            deepest = Math.max(deepest, countSubtree(scratch[i], at + WIDTH, scratch));
            wideNodes[node] += wideNodes[scratch[i]];
            leaves[node] += leaves[scratch[i]];
        }
        return count - 1 + deepest;
    }
}
