package org.domeray.pack.geometry;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.domeray.bvh.WideBvh;
import org.domeray.io.cache.DiskCache;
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
    /** A packed shape. {@code splittable} is whether it was allowed spatial splits. */
    record Entry(ShapeData data, Blas blas, boolean splittable) {}

    private final Map<Shape, Entry> entries = new HashMap<>();
    private final int[] geometry;
    private final int[] attributes;

    private BlasPack(
            Map<Shape, Boolean> splittable, KernelTarget target, @Nullable BlasPack previous, DiskCache cache) {
        List<Shape> shapes = List.copyOf(splittable.keySet());
        List<Blas.Pending> pending = shapes.parallelStream()
                .map(shape -> {
                    boolean splits = requireNonNull(splittable.get(shape));
                    return previous != null && previous.holds(shape, splits)
                            ? previous.copyOf(shape)
                            : Blas.build(shape, splits, target.traversal(), cache);
                })
                .toList();
        int[] bases = new int[shapes.size() + 1];
        bases[0] = target.cacheLineOffset();
        for (int i = 0; i < shapes.size(); i++) {
            bases[i + 1] = WordBuffer.requireFit(bases[i] + pending.get(i).words(), "geometry");
        }
        geometry = new int[bases[shapes.size()]];
        List<Blas> written = IntStream.range(0, shapes.size())
                .parallel()
                .mapToObj(i -> pending.get(i).writer().apply(new Blas.Place(geometry, bases[i])))
                .toList();
        WordBuffer vertices = new WordBuffer("vertex attributes");
        for (int i = 0; i < shapes.size(); i++) {
            Shape shape = shapes.get(i);
            ShapeData data = describe(shape, bases[i], written.get(i), vertices);
            entries.put(shape, new Entry(data, written.get(i), requireNonNull(splittable.get(shape))));
        }
        attributes = vertices.toArray();
    }

    static BlasPack empty(KernelTarget target) {
        return new BlasPack(Map.of(), target, null, DiskCache.NONE);
    }

    /**
     * This pack, if it holds just these shapes. Otherwise only those that it lacks are built.
     *
     * @param splittable the shapes in their order, and whether each may have spatial splits
     */
    BlasPack with(Map<Shape, Boolean> splittable, KernelTarget target, DiskCache cache) {
        return entries.size() == splittable.size()
                        && splittable.entrySet().stream().allMatch(shape -> holds(shape.getKey(), shape.getValue()))
                ? this
                : new BlasPack(splittable, target, this, cache);
    }

    private boolean holds(Shape shape, boolean splittable) {
        Entry entry = entries.get(shape);
        return entry != null && entry.splittable == splittable;
    }

    private Blas.Pending copyOf(Shape shape) {
        return entry(shape)
                .blas
                .copyFrom(new Blas.Place(geometry, entry(shape).data.base()));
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
        return entries.values().stream()
                .map(entry -> entry.blas.depth())
                .reduce(new WideBvh.Depth(0, 0), WideBvh.Depth::max);
    }

    private static ShapeData describe(Shape shape, int base, Blas written, WordBuffer vertices) {
        Map<Attribute, float[]> values = shape instanceof Mesh mesh ? mesh.attributes() : Map.of();
        return new ShapeData(
                base,
                written.root(),
                shape instanceof Spheres,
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
