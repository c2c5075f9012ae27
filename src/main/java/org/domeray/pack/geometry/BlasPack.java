package org.domeray.pack.geometry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.bvh.BinaryBvh;
import org.domeray.bvh.BvhBuilder;
import org.domeray.bvh.WideBvh;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.pack.bvh.Traversal;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Mesh.Attribute;
import org.domeray.scene.geometry.Shape;
import org.domeray.scene.geometry.Spheres;
import org.jspecify.annotations.Nullable;

/** The bottom level: a BVH (BLAS) for each shape, built in parallel, and the vertex attributes. */
final class BlasPack {
    /** A shape's boxes this far down its tree bound a rotated instance more tightly than its one box does. */
    private static final int HULL_DEPTH = 5;

    /**
     * A packed shape.
     *
     * @param hull empty if it has nothing to draw
     * @param radius of its bounding sphere, around the centre of its hull
     */
    record Entry(ShapeData data, List<Box> hull, double radius, int words, WideBvh.Depth depth) {}

    private final Map<Shape, Entry> entries = new HashMap<>();
    private final int[] geometry;
    private final int[] attributes;
    private final Traversal traversal;

    private BlasPack(List<Shape> shapes, KernelTarget target, @Nullable BlasPack previous) {
        traversal = target.traversal();
        Map<Shape, Entry> reusable = previous == null ? Map.of() : previous.entries;
        Map<Shape, WideBvh> trees = shapes.parallelStream()
                .filter(shape -> !reusable.containsKey(shape))
                .collect(Collectors.toMap(
                        shape -> shape,
                        shape -> new WideBvh(BvhBuilder.build(shape.size(), shape::box, traversal.leafSize()))));
        int[] bases = new int[shapes.size() + 1];
        bases[0] = target.cacheLineOffset();
        for (int i = 0; i < shapes.size(); i++) {
            Entry old = reusable.get(shapes.get(i));
            bases[i + 1] = WordBuffer.requireFit(
                    bases[i]
                            + (old != null
                                    ? old.words
                                    : wordsOf(shapes.get(i), requireNonNull(trees.get(shapes.get(i))))),
                    "geometry");
        }
        geometry = new int[bases[shapes.size()]];
        List<Entry> placed = IntStream.range(0, shapes.size())
                .parallel()
                .mapToObj(i -> {
                    Entry old = reusable.get(shapes.get(i));
                    if (old == null || previous == null) {
                        return write(
                                shapes.get(i),
                                requireNonNull(trees.get(shapes.get(i))),
                                bases[i],
                                bases[i + 1] - bases[i]);
                    }
                    // References count from a shape's own base, so it can be moved as it is.
                    System.arraycopy(previous.geometry, old.data.base(), geometry, bases[i], old.words);
                    return old;
                })
                .toList();
        WordBuffer vertices = new WordBuffer("vertex attributes");
        for (int i = 0; i < shapes.size(); i++) {
            Entry entry = placed.get(i);
            entries.put(
                    shapes.get(i),
                    new Entry(
                            describe(shapes.get(i), bases[i], entry.data, vertices),
                            entry.hull,
                            entry.radius,
                            entry.words,
                            entry.depth));
        }
        attributes = vertices.toArray();
    }

    /** The previous pack, if it holds just these shapes. Otherwise only those that it lacks are built. */
    static BlasPack of(List<Shape> shapes, KernelTarget target, @Nullable BlasPack previous) {
        return previous != null && previous.entries.keySet().equals(Set.copyOf(shapes))
                ? previous
                : new BlasPack(shapes, target, previous);
    }

    Entry entry(Shape shape) {
        return requireNonNull(entries.get(shape));
    }

    int[] geometry() {
        return geometry;
    }

    int[] attributes() {
        return attributes;
    }

    WideBvh.Depth depth() {
        return entries.values().stream().map(Entry::depth).reduce(new WideBvh.Depth(0, 0), WideBvh.Depth::max);
    }

    private long wordsOf(Shape shape, WideBvh tree) {
        LeafBlocks leaves = new LeafBlocks(shape, traversal.lanes());
        return (traversal.nodeWords(tree)
                        + (leaves.hasVertexMotion() ? 2L : 1L) * traversal.blocks(tree) * leaves.words()
                        + 15)
                / 16
                * 16;
    }

    private Entry write(Shape shape, WideBvh tree, int base, int words) {
        LeafBlocks leaves = new LeafBlocks(shape, traversal.lanes());
        int firstBlock = (int) traversal.nodeWords(tree);
        int motionOffset = leaves.hasVertexMotion() ? traversal.blocks(tree) * leaves.words() : 0;
        int root = traversal.write(tree, geometry, base, base, (leaf, first, block) -> {
            int offset = firstBlock + block * leaves.words();
            leaves.write(tree.binary(), leaf, first, geometry, base + offset, motionOffset);
            return leaves.kind().at(offset);
        });
        List<Box> hull = new ArrayList<>();
        if (!tree.binary().isEmpty()) {
            collectHull(tree.binary(), 0, HULL_DEPTH, hull);
        }
        int none = Offsets.NONE;
        return new Entry(
                new ShapeData(base, root, shape instanceof Spheres, motionOffset, none, none, none, none, none, none),
                hull,
                radiusOf(shape, hull),
                words,
                tree.depth());
    }

    private static double radiusOf(Shape shape, List<Box> hull) {
        Box whole = hull.stream().reduce(Box.EMPTY, Box::union);
        if (!(shape instanceof Mesh mesh) || mesh.vertexMotion() != null) {
            return whole.radius();
        }
        Vec3 centre = whole.centre();
        return Math.min(
                whole.radius(),
                IntStream.range(0, mesh.positions().length / 3)
                        .mapToDouble(vertex ->
                                Vec3.at(mesh.positions(), vertex).minus(centre).length())
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0));
    }

    private static void collectHull(BinaryBvh tree, int node, int depth, List<Box> hull) {
        if (depth == 0 || tree.isLeaf(node)) {
            hull.add(new Box(
                    new Vec3(tree.low(node, 0), tree.low(node, 1), tree.low(node, 2)),
                    new Vec3(tree.high(node, 0), tree.high(node, 1), tree.high(node, 2))));
        } else {
            collectHull(tree, tree.lowChild(node), depth - 1, hull);
            collectHull(tree, tree.lowChild(node) + 1, depth - 1, hull);
        }
    }

    private static ShapeData describe(Shape shape, int base, ShapeData written, WordBuffer vertices) {
        Map<Attribute, float[]> values = shape instanceof Mesh mesh ? mesh.attributes() : Map.of();
        return new ShapeData(
                base,
                written.root(),
                written.spheres(),
                written.motionOffset(),
                shape instanceof Mesh mesh && !values.isEmpty() ? vertices.add(mesh.indices()) : Offsets.NONE,
                add(vertices, values.get(Attribute.NORMAL)),
                add(vertices, values.get(Attribute.UV0)),
                add(vertices, values.get(Attribute.UV1)),
                add(vertices, shape instanceof Spheres spheres ? spheres.colors() : values.get(Attribute.COLOR)),
                add(vertices, values.get(Attribute.TANGENT)));
    }

    private static int add(WordBuffer vertices, float @Nullable [] values) {
        return values == null ? Offsets.NONE : vertices.add(values);
    }
}
