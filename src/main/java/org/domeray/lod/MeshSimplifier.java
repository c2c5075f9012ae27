package org.domeray.lod;

import static java.util.Objects.requireNonNull;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.domeray.math.Vec3;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Mesh.Attribute;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;

/** Makes coarser levels of a mesh with meshoptimizer's quadrics, each from the one before. */
final class MeshSimplifier {
    private static final int SHRINK = 3;
    private static final int FEWEST_TRIANGLES = 40;

    /** No level is off by more than this part of the mesh's width. Coarser ones would change its brightness. */
    private static final float COARSEST = 0.06f;

    /** What a change in each attribute counts for, beside a shift by the mesh's width. */
    private static final Map<Attribute, Float> WEIGHTS =
            new EnumMap<>(Map.of(Attribute.NORMAL, 0.5f, Attribute.UV0, 1f, Attribute.COLOR, 0.5f));

    private MeshSimplifier() {}

    static List<Mesh.Level> levelsOf(Mesh whole) {
        List<Mesh.Level> levels = new ArrayList<>();
        double width = 2 * whole.bounds().radius();
        if (whole.size() < 2 * FEWEST_TRIANGLES
                || !IntStream.range(0, whole.positions().length).allMatch(i -> Float.isFinite(whole.positions()[i]))) {
            return levels;
        }
        double volume = closedVolume(whole);
        Mesh.Level level = new Mesh.Level(whole, 0);
        while (level.mesh().size() >= 2 * FEWEST_TRIANGLES) {
            Mesh.Level next = simplify(level, (float) (COARSEST * width - level.error()));
            if (next.mesh().size() == 0
                    || next.mesh().size() > 0.75 * level.mesh().size()) {
                break;
            }
            levels.add(new Mesh.Level(inflated(next, volume), next.error()));
            level = next;
        }
        return levels;
    }

    private static Mesh.Level simplify(Mesh.Level level, float allowed) {
        Mesh mesh = level.mesh();
        int vertices = mesh.positions().length / 3;
        List<Attribute> kept =
                WEIGHTS.keySet().stream().filter(mesh.attributes()::containsKey).toList();
        int stride = kept.stream().mapToInt(Attribute::floats).sum();
        FloatBuffer positions = MemoryUtil.memAllocFloat(3 * vertices).put(0, mesh.positions());
        FloatBuffer attributes = MemoryUtil.memAllocFloat(stride * vertices + 1);
        IntBuffer indices = MemoryUtil.memAllocInt(mesh.indices().length).put(0, mesh.indices());
        try (MemoryStack stack = MemoryStack.stackPush()) {
            FloatBuffer weights = stack.mallocFloat(stride);
            for (Attribute attribute : kept) {
                float[] values = requireNonNull(mesh.attributes().get(attribute));
                for (int i = 0; i < values.length; i++) {
                    attributes.put(
                            i / attribute.floats() * stride + weights.position() + i % attribute.floats(),
                            Float.isFinite(values[i]) ? values[i] : 0);
                }
                IntStream.range(0, attribute.floats())
                        .forEach(i -> weights.put(requireNonNull(WEIGHTS.get(attribute))));
            }
            weights.flip();
            FloatBuffer found = stack.callocFloat(1);
            int[] firsts = mesh.firstTriangles();
            List<int[]> parts = new ArrayList<>();
            double error = 0;
            for (int part = 0; part < firsts.length; part++) {
                int count = (part + 1 < firsts.length ? firsts[part + 1] : mesh.size()) - firsts[part];
                IntBuffer own = indices.slice(3 * firsts[part], 3 * count);
                // Where materials meet, both keep their edge, so that no crack opens.
                int options = MeshOptimizer.meshopt_SimplifyErrorAbsolute
                        | MeshOptimizer.meshopt_SimplifyPermissive
                        | (firsts.length > 1 ? MeshOptimizer.meshopt_SimplifyLockBorder : 0);
                int left = (int) MeshOptimizer.meshopt_simplifyWithAttributes(
                        own,
                        own,
                        positions,
                        vertices,
                        3 * Float.BYTES,
                        attributes,
                        (long) stride * Float.BYTES,
                        weights,
                        null,
                        3L * Math.max(count / SHRINK, FEWEST_TRIANGLES),
                        allowed,
                        options,
                        found);
                int[] result = new int[left];
                own.get(0, result);
                // A material keeps its place in the list, which needs a triangle.
                parts.add(
                        left > 0 ? result : Arrays.copyOfRange(mesh.indices(), 3 * firsts[part], 3 * firsts[part] + 3));
                error = Math.max(error, found.get(0));
            }
            return new Mesh.Level(compact(mesh, parts), level.error() + error);
        } finally {
            MemoryUtil.memFree(positions);
            MemoryUtil.memFree(attributes);
            MemoryUtil.memFree(indices);
        }
    }

    /** With only the vertices that the parts use. */
    private static Mesh compact(Mesh from, List<int[]> parts) {
        int[] indices = parts.stream().flatMapToInt(Arrays::stream).toArray();
        int[] used = Arrays.stream(indices).sorted().distinct().toArray();
        Arrays.setAll(indices, i -> Arrays.binarySearch(used, indices[i]));
        int[] firsts = new int[parts.size()];
        for (int part = 1; part < firsts.length; part++) {
            firsts[part] = firsts[part - 1] + parts.get(part - 1).length / 3;
        }
        Map<Attribute, float[]> attributes = new EnumMap<>(Attribute.class);
        from.attributes()
                .forEach((attribute, values) -> attributes.put(attribute, gather(values, attribute.floats(), used)));
        return new Mesh(gather(from.positions(), 3, used), indices, attributes, from.materials(), firsts);
    }

    private static float[] gather(float[] values, int floats, int[] vertices) {
        float[] gathered = new float[floats * vertices.length];
        for (int i = 0; i < vertices.length; i++) {
            System.arraycopy(values, floats * vertices[i], gathered, floats * i, floats);
        }
        return gathered;
    }

    /** Zero for a mesh whose faces do not close. */
    private static double closedVolume(Mesh mesh) {
        Vec3 centre = mesh.bounds().centre();
        Vec3 gap = Vec3.ZERO;
        double area = 0;
        double volume = 0;
        for (int triangle = 0; triangle < mesh.size(); triangle++) {
            Vec3 a = mesh.corner(triangle, 0);
            Vec3 normal = mesh.corner(triangle, 1)
                    .minus(a)
                    .cross(mesh.corner(triangle, 2).minus(a));
            gap = gap.plus(normal);
            area += normal.length();
            volume += normal.dot(a.minus(centre)) / 6;
        }
        return gap.length() < 1e-3 * area ? volume : 0;
    }

    /** A level's corners lie on the surface, so it shrinks, and a crowd of them would darken. It gets its volume back. */
    private static Mesh inflated(Mesh.Level level, double volume) {
        Mesh mesh = level.mesh();
        double growth = StrictMath.cbrt(volume / closedVolume(mesh));
        if (!(growth > 0 && Double.isFinite(growth))) {
            return mesh;
        }
        double most = level.error() / mesh.bounds().radius();
        double scale = Math.min(Math.max(growth, 1 - most), 1 + most);
        Vec3 centre = mesh.bounds().centre();
        float[] positions = new float[mesh.positions().length];
        for (int vertex = 0; vertex < positions.length / 3; vertex++) {
            Vec3.at(mesh.positions(), vertex)
                    .minus(centre)
                    .times(scale)
                    .plus(centre)
                    .copyTo(positions, vertex);
        }
        return new Mesh(positions, mesh.indices(), mesh.attributes(), mesh.materials(), mesh.firstTriangles());
    }
}
