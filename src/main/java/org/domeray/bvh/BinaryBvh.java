package org.domeray.bvh;

/**
 * A binary bounding volume hierarchy (BVH). Node 0 is the root, unless the tree is empty. A box is six floats: low x,
 * y, z and high x, y, z.
 */
public final class BinaryBvh {
    /** For each node: its box, then its first child or first primitive, then its size or the complement of its axis. */
    static final int STRIDE = 8;

    static final int LINK = 6;
    static final int SIZE = 7;

    final int[] nodes;
    private final int[] primitives;
    private final int references;

    BinaryBvh(int[] nodes, int[] primitives, int references) {
        this.references = references;
        this.nodes = nodes;
        this.primitives = primitives;
    }

    public boolean isEmpty() {
        return primitives.length == 0;
    }

    /** In all leaves. One that was split counts in each of its leaves. */
    public int primitives() {
        return references;
    }

    public boolean isLeaf(int node) {
        return nodes[node * STRIDE + SIZE] > 0;
    }

    /** The child on the low side of the split; the other is the next node. */
    public int lowChild(int node) {
        return nodes[node * STRIDE + LINK];
    }

    public int splitAxis(int node) {
        return ~nodes[node * STRIDE + SIZE];
    }

    public int leafSize(int leaf) {
        return nodes[leaf * STRIDE + SIZE];
    }

    /** The index, among the boxes given to the builder, of a leaf's i-th primitive. */
    public int primitive(int leaf, int i) {
        return primitives[nodes[leaf * STRIDE + LINK] + i];
    }

    public float low(int node, int axis) {
        return Bounds.toFloat(nodes[node * STRIDE + axis]);
    }

    public float high(int node, int axis) {
        return Bounds.toFloat(nodes[node * STRIDE + 3 + axis]);
    }

    int capacity() {
        return nodes.length / STRIDE;
    }
}
