package org.domeray.pack;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.domeray.bvh.BinaryTree;
import org.domeray.bvh.TreeBuilder;
import org.domeray.bvh.WideTree;
import org.domeray.pack.Records.ShapeData;
import org.domeray.scene.Box;
import org.domeray.scene.Mesh;
import org.domeray.scene.Mesh.Attribute;
import org.domeray.scene.Shape;
import org.domeray.scene.Spheres;
import org.domeray.scene.Vec3;
import org.jspecify.annotations.Nullable;

/** The lower level: one hierarchy for each shape, built once and in parallel, and what the vertices carry. */
final class GeometryPack {
    /** A shape's boxes this far down its tree bound a rotated instance more tightly than its one box does. */
    private static final int HULL_DEPTH = 5;

    /** A packed shape. Its hull is empty if it has nothing to draw. */
    record Entry(ShapeData data, List<Box> hull) {}

    private final Map<Shape, Entry> entries = new HashMap<>();
    private final int[] geometry;
    private final int[] attributes;
    private final WideTree.Depth depth;
    private final Traversal traversal;
    private final Set<Feature> features = EnumSet.noneOf(Feature.class);

    GeometryPack(List<Shape> shapes, Target target) {
        traversal = target.traversal();
        List<WideTree> trees = shapes.parallelStream()
                .map(shape -> new WideTree(TreeBuilder.build(shape.size(), shape::box, traversal.leafSize())))
                .toList();
        List<Leaves> leaves = shapes.stream()
                .map(shape -> new Leaves(shape, traversal.lanes()))
                .toList();
        int[] bases = new int[shapes.size() + 1];
        int[] sweeps = new int[shapes.size()];
        bases[0] = target.lead();
        for (int i = 0; i < shapes.size(); i++) {
            int blocks = Words.requireFit(
                    (long) traversal.blocks(trees.get(i)) * leaves.get(i).words(), "geometry");
            sweeps[i] = leaves.get(i).isSwept() ? blocks : 0;
            long words = traversal.nodeWords(trees.get(i)) + blocks + sweeps[i];
            bases[i + 1] = Words.requireFit(bases[i] + (words + 15) / 16 * 16, "geometry");
        }
        geometry = new int[bases[shapes.size()]];
        int[] roots = IntStream.range(0, shapes.size())
                .parallel()
                .map(i -> write(trees.get(i), leaves.get(i), bases[i], sweeps[i]))
                .toArray();

        Words vertices = new Words("vertex attributes");
        for (int i = 0; i < shapes.size(); i++) {
            List<Box> hull = new ArrayList<>();
            if (!trees.get(i).binary().isEmpty()) {
                collectHull(trees.get(i).binary(), 0, HULL_DEPTH, hull);
            }
            entries.put(
                    shapes.get(i), new Entry(describe(shapes.get(i), bases[i], roots[i], sweeps[i], vertices), hull));
        }
        attributes = vertices.toArray();
        depth = trees.stream().map(WideTree::depth).reduce(new WideTree.Depth(0, 0), WideTree.Depth::max);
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

    WideTree.Depth depth() {
        return depth;
    }

    Set<Feature> features() {
        return features;
    }

    private int write(WideTree tree, Leaves leaves, int base, int sweep) {
        int firstBlock = (int) traversal.nodeWords(tree);
        return traversal.write(tree, geometry, base, base, (leaf, first, block) -> {
            int offset = firstBlock + block * leaves.words();
            leaves.write(tree.binary(), leaf, first, geometry, base + offset, sweep);
            return leaves.kind().at(offset);
        });
    }

    private static void collectHull(BinaryTree tree, int node, int depth, List<Box> hull) {
        if (depth == 0 || tree.isLeaf(node)) {
            hull.add(new Box(
                    new Vec3(tree.low(node, 0), tree.low(node, 1), tree.low(node, 2)),
                    new Vec3(tree.high(node, 0), tree.high(node, 1), tree.high(node, 2))));
        } else {
            collectHull(tree, tree.lowChild(node), depth - 1, hull);
            collectHull(tree, tree.lowChild(node) + 1, depth - 1, hull);
        }
    }

    private ShapeData describe(Shape shape, int base, int root, int sweep, Words vertices) {
        int none = Records.NONE;
        ShapeData data;
        if (shape instanceof Mesh mesh) {
            Map<Attribute, float[]> values = mesh.attributes();
            data = new ShapeData(
                    base,
                    root,
                    false,
                    sweep,
                    values.isEmpty() ? none : vertices.add(mesh.indices()),
                    add(vertices, values.get(Attribute.NORMAL)),
                    add(vertices, values.get(Attribute.UV0)),
                    add(vertices, values.get(Attribute.UV1)),
                    add(vertices, values.get(Attribute.COLOR)),
                    add(vertices, values.get(Attribute.TANGENT)));
        } else {
            data = new ShapeData(
                    base, root, true, 0, none, none, none, none, add(vertices, ((Spheres) shape).colors()), none);
        }
        features.add(data.spheres() ? Feature.SPHERES : Feature.TRIANGLES);
        if (data.normals() != none) {
            features.add(Feature.NORMALS);
        }
        if (data.colors() != none) {
            features.add(Feature.COLORS);
        }
        return data;
    }

    private static int add(Words vertices, float @Nullable [] values) {
        return values == null ? Records.NONE : vertices.add(values);
    }
}
