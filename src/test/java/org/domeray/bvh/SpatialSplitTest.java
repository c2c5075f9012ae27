package org.domeray.bvh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Long triangles among small ones, as in a building. */
class SpatialSplitTest {
    private static final int TRIANGLES = 20_000;
    private static final int LONG_EVERY = 100;

    private final Random random = new Random(1);
    private final float[] corners = new float[9 * TRIANGLES];

    private BinaryBvh build(float longSize, boolean splittable) {
        random.setSeed(1);
        for (int i = 0; i < 3 * TRIANGLES; i++) {
            float centre = 10 * random.nextFloat();
            float size = i / 3 % LONG_EVERY == 0 ? longSize : 0.1f;
            for (int corner = 0; corner < 3; corner++) {
                corners[i / 3 * 9 + 3 * corner + i % 3] = centre + size * (random.nextFloat() - 0.5f);
            }
        }
        return BvhBuilder.build(TRIANGLES, this::box, 4, (triangle, into) -> {
            System.arraycopy(corners, 9 * triangle, into, 0, 9);
            return splittable;
        });
    }

    private boolean box(int triangle, float[] box) {
        for (int axis = 0, at = 9 * triangle; axis < 3; axis++, at++) {
            box[axis] = Math.min(corners[at], Math.min(corners[at + 3], corners[at + 6]));
            box[axis + 3] = Math.max(corners[at], Math.max(corners[at + 3], corners[at + 6]));
        }
        return true;
    }

    private static boolean finds(BinaryBvh tree, int node, int triangle, double[] point) {
        if (IntStream.range(0, 3).anyMatch(a -> point[a] < tree.low(node, a) || point[a] > tree.high(node, a))) {
            return false;
        }
        return tree.isLeaf(node)
                ? IntStream.range(0, tree.leafSize(node)).anyMatch(i -> tree.primitive(node, i) == triangle)
                : finds(tree, tree.lowChild(node), triangle, point)
                        || finds(tree, tree.lowChild(node) + 1, triangle, point);
    }

    /** In proportion to the boxes that a random line crosses. */
    private static double area(BinaryBvh tree, int node) {
        return Bounds.halfArea(tree.nodes, node * BinaryBvh.STRIDE)
                + (tree.isLeaf(node) ? 0 : area(tree, tree.lowChild(node)) + area(tree, tree.lowChild(node) + 1));
    }

    @Test
    void everyPointOfATriangleLiesInALeafThatHoldsIt() {
        BinaryBvh tree = build(8, true);
        assertThat(tree.primitives()).isBetween(TRIANGLES + 1000, TRIANGLES * 3 / 2);
        for (int trial = 0; trial < 60_000; trial++) {
            int triangle = trial < TRIANGLES ? trial : LONG_EVERY * random.nextInt(TRIANGLES / LONG_EVERY);
            double u = random.nextDouble();
            double v = trial % 2 * (1 - u) * random.nextDouble();
            double[] point = IntStream.range(9 * triangle, 9 * triangle + 3)
                    .mapToDouble(at -> (1 - u - v) * corners[at] + u * corners[at + 3] + v * corners[at + 6])
                    .toArray();
            assertThat(finds(tree, 0, triangle, point)).as("trial %d", trial).isTrue();
        }
    }

    @Test
    void aLineCrossesFewerBoxes() {
        assertThat(area(build(8, true), 0)).isLessThan(0.9 * area(BvhBuilder.build(TRIANGLES, this::box, 4), 0));
    }

    @Test
    void evenTrianglesAndThoseThatMustStayWholeAreNotSplit() {
        assertThat(build(0.1f, true).primitives()).isEqualTo(TRIANGLES);
        assertThat(build(8, false).primitives()).isEqualTo(TRIANGLES);
    }
}
