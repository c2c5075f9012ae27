package org.domeray.pack.bvh;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import org.domeray.bvh.BinaryBvh;
import org.domeray.bvh.WideBvh;

/** Writes a {@link WideBvh} as nodes of eight boxes side by side, siblings next to each other. */
final class WideNodeWriter {
    /** The rows of a node, each with a word for every child. ORDER has one for every octant of direction, four bits a child. */
    enum Row {
        LOW_X,
        HIGH_X,
        LOW_Y,
        HIGH_Y,
        LOW_Z,
        HIGH_Z,
        CHILDREN,
        ORDER
    }

    static final int NODE_WORDS = Row.values().length * WideBvh.WIDTH;

    /** A triangle test rounds the corners, so a box is widened by this much of its coordinates. */
    static final float PADDING = 0x1p-22f;

    private static final long LANES = 0x76543210;
    private static final int PARALLEL_LEAVES = 4096;

    private final WideBvh tree;
    private final ReferenceKind kind;
    private final int[] words;
    private final int base;
    private final int first;
    private final Traversal.BlockWriter leaves;

    WideNodeWriter(WideBvh tree, ReferenceKind kind, int[] words, int base, int first, Traversal.BlockWriter leaves) {
        this.tree = tree;
        this.kind = kind;
        this.words = words;
        this.base = base;
        this.first = first;
        this.leaves = leaves;
    }

    void write() {
        writeNode(0, 0, 1, 0);
    }

    private void writeNode(int node, int index, int freeNode, int freeLeaf) {
        BinaryBvh binary = tree.binary();
        int at = first + index * NODE_WORDS;
        int[] children = new int[WideBvh.WIDTH];
        int count = tree.children(node, children, 0);
        int nextNode = freeNode;
        int nextLeaf = freeLeaf;
        for (int lane = 0; lane < WideBvh.WIDTH; lane++) {
            writeBox(at + lane, lane < count ? children[lane] : -1);
            if (lane < count) {
                words[at + row(Row.CHILDREN) + lane] = binary.isLeaf(children[lane])
                        ? leaves.write(children[lane], 0, nextLeaf++)
                        : kind.at(first - base + NODE_WORDS * nextNode++);
            }
        }
        for (int octant = 0; octant < 8; octant++) {
            words[at + row(Row.ORDER) + octant] = tree.farToNear(node, octant) | (int) (LANES & -1L << (4 * count));
        }

        List<ForkJoinTask<?>> forked = new ArrayList<>();
        int sibling = freeNode;
        for (int lane = 0; lane < count; lane++) {
            int child = children[lane];
            if (!binary.isLeaf(child)) {
                int own = sibling++;
                int nodesFrom = nextNode;
                int leavesFrom = nextLeaf;
                if (tree.leavesUnder(child) > PARALLEL_LEAVES) {
                    forked.add(ForkJoinTask.adapt(() -> writeNode(child, own, nodesFrom, leavesFrom)));
                } else {
                    writeNode(child, own, nodesFrom, leavesFrom);
                }
                nextNode += tree.nodesUnder(child) - 1;
                nextLeaf += tree.leavesUnder(child);
            }
        }
        ForkJoinTask.invokeAll(forked);
    }

    /**
     * The second padding is for the slab test, which scales a plane before it subtracts the origin. A missing child (-1) gets
     * a box turned inside out, which no ray enters.
     */
    private void writeBox(int lane, int child) {
        for (int axis = 0; axis < 3; axis++) {
            float low = Float.POSITIVE_INFINITY;
            float high = Float.NEGATIVE_INFINITY;
            if (child >= 0) {
                low = tree.binary().low(child, axis);
                high = tree.binary().high(child, axis);
                float padding = 2 * PADDING * (Math.abs(low) + Math.abs(high));
                low -= padding;
                high += padding;
            }
            words[lane + row(Row.LOW_X) + axis * row(Row.LOW_Y)] = Float.floatToRawIntBits(low);
            words[lane + row(Row.HIGH_X) + axis * row(Row.LOW_Y)] = Float.floatToRawIntBits(high);
        }
    }

    private static int row(Row row) {
        return row.ordinal() * WideBvh.WIDTH;
    }
}
