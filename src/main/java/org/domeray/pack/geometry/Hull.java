package org.domeray.pack.geometry;

import java.io.Serializable;
import java.util.Arrays;
import org.domeray.bvh.BinaryBvh;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.joml.Matrix4dc;

/** The top levels of a shape's tree. They bound a rotated instance far more tightly than the shape's one box does. */
final class Hull implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int DEPTH = 11;

    /** For each node: its centre, its half sides, and the number of its first child or 0. */
    private static final int STRIDE = 7;

    private static final int CHILD = 6;

    private final double[] nodes;

    private Hull(double[] nodes) {
        this.nodes = nodes;
    }

    static Hull of(BinaryBvh tree) {
        if (tree.isEmpty()) {
            return new Hull(new double[0]);
        }
        double[] nodes = new double[STRIDE * (int) Math.min(2L * tree.primitives(), 2 << DEPTH)];
        return new Hull(Arrays.copyOf(nodes, STRIDE * copy(tree, 0, DEPTH, nodes, 0, 1)));
    }

    /** Returns the next free node. */
    private static int copy(BinaryBvh tree, int from, int depth, double[] nodes, int to, int free) {
        for (int axis = 0; axis < 3; axis++) {
            nodes[STRIDE * to + axis] = ((double) tree.high(from, axis) + tree.low(from, axis)) / 2;
            nodes[STRIDE * to + 3 + axis] = ((double) tree.high(from, axis) - tree.low(from, axis)) / 2;
        }
        if (depth == 0 || tree.isLeaf(from)) {
            return free;
        }
        nodes[STRIDE * to + CHILD] = free;
        int next = copy(tree, tree.lowChild(from), depth - 1, nodes, free, free + 2);
        return copy(tree, tree.lowChild(from) + 1, depth - 1, nodes, free + 1, next);
    }

    boolean isEmpty() {
        return nodes.length == 0;
    }

    Box bounds() {
        if (isEmpty()) {
            return Box.EMPTY;
        }
        Vec3 centre = new Vec3(nodes[0], nodes[1], nodes[2]);
        Vec3 half = new Vec3(nodes[3], nodes[4], nodes[5]);
        return new Box(centre.minus(half), centre.plus(half));
    }

    /** After an affine transform. It must not be empty. */
    Box transformed(Matrix4dc m) {
        return new Box(
                new Vec3(
                        m.m30() - support(-m.m00(), -m.m10(), -m.m20()),
                        m.m31() - support(-m.m01(), -m.m11(), -m.m21()),
                        m.m32() - support(-m.m02(), -m.m12(), -m.m22())),
                new Vec3(
                        m.m30() + support(m.m00(), m.m10(), m.m20()),
                        m.m31() + support(m.m01(), m.m11(), m.m21()),
                        m.m32() + support(m.m02(), m.m12(), m.m22())));
    }

    /** The greatest dot product of a direction with a point of the lowest boxes, by branch and bound. */
    private double support(double x, double y, double z) {
        return support(0, reach(0, x, y, z), Double.NEGATIVE_INFINITY, x, y, z);
    }

    private double support(int node, double reach, double best, double x, double y, double z) {
        int child = (int) nodes[STRIDE * node + CHILD];
        if (reach <= best || child == 0) {
            return Math.max(reach, best);
        }
        double first = reach(child, x, y, z);
        double second = reach(child + 1, x, y, z);
        return first > second
                ? support(child + 1, second, support(child, first, best, x, y, z), x, y, z)
                : support(child, first, support(child + 1, second, best, x, y, z), x, y, z);
    }

    private double reach(int node, double x, double y, double z) {
        int at = STRIDE * node;
        return x * nodes[at]
                + y * nodes[at + 1]
                + z * nodes[at + 2]
                + Math.abs(x) * nodes[at + 3]
                + Math.abs(y) * nodes[at + 4]
                + Math.abs(z) * nodes[at + 5];
    }
}
