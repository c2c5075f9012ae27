package org.domeray.pack.light;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.pack.light.LightTree.LightBounds;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Shape;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.material.Material;
import org.jspecify.annotations.Nullable;

/** For each emissive shape, a light tree over its primitives in object space. Instances share it. */
final class EmitterTrees {
    /**
     * One emissive primitive: a triangle's vertices in object space; a sphere's centre is {@code a} and its radius
     * {@code b.x}.
     */
    record EmitterData(int primitive, int material, Vec3 a, Vec3 b, Vec3 c) {}

    /** A shape that emits by its own materials or, if they are overridden, with radiance 1 all over. */
    record Source(Shape shape, boolean overridden) {
        static Source of(Instance instance) {
            return new Source(instance.shape(), instance.material() != null);
        }
    }

    /** A tree, and the offset of the link of each of the shape's primitives. */
    record Entry(LightTree.Root root, int links) {}

    private final Map<Source, Entry> entries = new HashMap<>();
    private final int[] emitters;

    EmitterTrees(List<Source> sources) {
        WordBuffer words = new WordBuffer("glowing surfaces");
        for (Source source : sources) {
            add(source, words);
        }
        emitters = words.toArray();
    }

    /** Null if no primitive with any area emits. */
    @Nullable
    Entry entry(Instance instance) {
        return entries.get(Source.of(instance));
    }

    int[] emitters() {
        return emitters;
    }

    private void add(Source source, WordBuffer words) {
        Shape shape = source.shape;
        float[] box = new float[6];
        int[] emissive = IntStream.range(0, shape.size())
                .filter(i -> radiance(source, i) > 0 && shape.box(i, box))
                .toArray();
        if (emissive.length == 0) {
            return;
        }
        int links = words.reserve(shape.size());
        List<LightBounds> lights = Arrays.stream(emissive)
                .mapToObj(i -> bounds(describe(shape, i), shape, radiance(source, i)))
                .toList();
        entries.put(
                source,
                new Entry(
                        LightTree.write(lights, words, (light, link) -> {
                            words.set(links + emissive[light], link);
                            return words.add(describe(shape, emissive[light]));
                        }),
                        links));
    }

    private static double radiance(Source source, int primitive) {
        Material own = source.shape.materials().get(source.shape.materialOf(primitive));
        return source.overridden ? 1 : own.emits() ? own.emission().mean() : 0;
    }

    private static EmitterData describe(Shape shape, int primitive) {
        if (shape instanceof Mesh mesh) {
            return new EmitterData(
                    primitive,
                    mesh.materialOf(primitive),
                    mesh.corner(primitive, 0),
                    mesh.corner(primitive, 1),
                    mesh.corner(primitive, 2));
        }
        float[] spheres = ((Spheres) shape).balls();
        int at = 4 * primitive;
        return new EmitterData(
                primitive,
                0,
                new Vec3(spheres[at], spheres[at + 1], spheres[at + 2]),
                Vec3.all(spheres[at + 3]),
                Vec3.ZERO);
    }

    /** Over all directions, a sphere shows a quarter of its surface and a triangle a half. */
    private static LightBounds bounds(EmitterData emitter, Shape shape, double radiance) {
        double power = radiance * shape.area(emitter.primitive());
        if (shape instanceof Spheres) {
            return LightBounds.omnidirectional(emitter.a(), emitter.b().x(), power / 4);
        }
        Vec3 centre = emitter.a().plus(emitter.b()).plus(emitter.c()).times(1.0 / 3);
        double radius = Math.max(
                emitter.a().minus(centre).length(),
                Math.max(
                        emitter.b().minus(centre).length(),
                        emitter.c().minus(centre).length()));
        return LightBounds.omnidirectional(centre, radius, power / 2);
    }
}
