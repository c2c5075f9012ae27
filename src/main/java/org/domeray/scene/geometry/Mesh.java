package org.domeray.scene.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.reflect.Hashed;
import org.domeray.scene.material.Material;
import org.jspecify.annotations.Nullable;

/** Indexed triangles. */
public final class Mesh implements Shape {
    /** What a vertex may carry beside its position. */
    @Hashed({"NORMAL", "UV0", "UV1", "COLOR", "TANGENT"})
    public enum Attribute {
        /** Zero where the face is flat. */
        NORMAL(3),
        UV0(2),
        UV1(2),
        /** Linear RGB and alpha. */
        COLOR(4),
        /** The direction of growing u, and the sign of normal x tangent toward the top of the picture. */
        TANGENT(4);

        private final int floats;

        Attribute(int floats) {
            this.floats = floats;
        }

        public int floats() {
            return floats;
        }

        /** What vertices have that were given none. */
        public float[] blank(int vertices) {
            float[] values = new float[vertices * floats];
            Arrays.fill(values, this == COLOR ? 1 : 0);
            return values;
        }
    }

    private final float[] positions;
    private final int[] indices;
    private final Map<Attribute, float[]> attributes;
    private final List<Material> materials;
    private final int[] firstTriangles;
    private final Box bounds;
    private final @Nullable VertexMotion vertexMotion;
    private final List<Level> levels;

    /** A coarser stand-in, and the distance by which it may be off. */
    @Hashed({"mesh", "error"})
    public record Level(Mesh mesh, double error) {}

    /** The positions as the shutter opens and as it closes. Each vertex goes straight from one to the other. */
    public record VertexMotion(float[] opening, float[] closing) {}

    /** Takes the arrays over. Material i covers the triangles from {@code firstTriangles[i]}, which strictly ascend. */
    public Mesh(
            float[] positions,
            int[] indices,
            Map<Attribute, float[]> attributes,
            List<Material> materials,
            int[] firstTriangles) {
        this(positions, indices, attributes, materials, firstTriangles, null, List.of());
    }

    private Mesh(
            float[] positions,
            int[] indices,
            Map<Attribute, float[]> attributes,
            List<Material> materials,
            int[] firstTriangles,
            @Nullable VertexMotion vertexMotion,
            List<Level> levels) {
        this.vertexMotion = vertexMotion;
        this.levels = levels;
        this.positions = positions;
        this.indices = indices;
        this.attributes = attributes;
        this.materials = List.copyOf(materials);
        this.firstTriangles = firstTriangles;
        this.bounds = Box.ofPoints(positions, 3);
    }

    public Mesh withVertexMotion(VertexMotion through) {
        return new Mesh(positions, indices, attributes, materials, firstTriangles, through, levels);
    }

    /** Their errors must rise. */
    public Mesh withLevels(List<Level> coarser) {
        return new Mesh(positions, indices, attributes, materials, firstTriangles, vertexMotion, coarser);
    }

    /** Those that the user gave. */
    public List<Level> levels() {
        return levels;
    }

    public @Nullable VertexMotion vertexMotion() {
        return vertexMotion;
    }

    public float[] positions() {
        return positions;
    }

    public int[] indices() {
        return indices;
    }

    public Map<Attribute, float[]> attributes() {
        return attributes;
    }

    public int[] firstTriangles() {
        return firstTriangles;
    }

    @Override
    public int size() {
        return indices.length / 3;
    }

    @Override
    public Box bounds() {
        return bounds;
    }

    @Override
    public List<Material> materials() {
        return materials;
    }

    @Override
    public int materialOf(int triangle) {
        int found = Arrays.binarySearch(firstTriangles, triangle);
        return found >= 0 ? found : -found - 2;
    }

    public Vec3 corner(int triangle, int corner) {
        return Vec3.at(positions, indices[3 * triangle + corner]);
    }

    @Override
    public double area(int triangle) {
        Vec3 a = corner(triangle, 0);
        return corner(triangle, 1).minus(a).cross(corner(triangle, 2).minus(a)).length() / 2;
    }

    @Override
    public boolean box(int triangle, float[] into) {
        if (vertexMotion == null) {
            return box(positions, triangle, into);
        }
        float[] later = new float[6];
        boolean opens = box(vertexMotion.opening, triangle, into);
        boolean closes = box(vertexMotion.closing, triangle, later);
        for (int axis = 0; axis < 3; axis++) {
            into[axis] = Math.min(into[axis], later[axis]);
            into[3 + axis] = Math.max(into[3 + axis], later[3 + axis]);
        }
        return (opens || closes) && Float.isFinite(into[3] - into[0] + (into[4] - into[1]) + (into[5] - into[2]));
    }

    private boolean box(float[] positions, int triangle, float[] into) {
        int a = 3 * indices[3 * triangle];
        int b = 3 * indices[3 * triangle + 1];
        int c = 3 * indices[3 * triangle + 2];
        float spanned = 0;
        for (int axis = 0; axis < 3; axis++) {
            into[axis] = Math.min(positions[a + axis], Math.min(positions[b + axis], positions[c + axis]));
            into[3 + axis] = Math.max(positions[a + axis], Math.max(positions[b + axis], positions[c + axis]));
            int next = axis == 2 ? 0 : axis + 1;
            spanned += Math.abs((positions[b + axis] - positions[a + axis])
                            * (positions[c + next] - positions[a + next])
                    - (positions[b + next] - positions[a + next]) * (positions[c + axis] - positions[a + axis]));
        }
        return spanned > 0 && Float.isFinite(spanned);
    }
}
