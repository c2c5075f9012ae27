package org.domeray.load.model;

import java.io.Serializable;
import java.util.EnumMap;
import org.domeray.math.Vec3;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.material.Material;

/** Triangles of one material, as a file has them. Texture coordinates start at a picture's top, and colours are linear. */
public record MeshPart(float[] positions, int[] indices, EnumMap<Mesh.Attribute, float[]> attributes)
        implements Serializable {
    public int vertices() {
        return positions.length / 3;
    }

    public int triangles() {
        return indices.length / 3;
    }

    /** For one that its file gives none. */
    public Material defaultMaterial() {
        return attributes.containsKey(Mesh.Attribute.COLOR) ? Material.VERTEX_COLORED : Material.DEFAULT;
    }

    /** For each vertex, the first one that has its position. */
    public int[] welded() {
        int[] first = new int[vertices()];
        int[] slots = new int[Integer.highestOneBit(Math.max(1, vertices())) * 4];
        for (int vertex = 0; vertex < first.length; vertex++) {
            int hash = 0;
            for (int axis = 0; axis < 3; axis++) {
                hash = (hash ^ Float.floatToRawIntBits(positions[3 * vertex + axis] + 0f)) * 0x9e3779b1;
                hash ^= hash >>> 15;
            }
            int slot = hash & slots.length - 1;
            while (slots[slot] != 0 && !coincide(vertex, slots[slot] - 1)) {
                slot = slot + 1 & slots.length - 1;
            }
            slots[slot] = slots[slot] == 0 ? vertex + 1 : slots[slot];
            first[vertex] = slots[slot] - 1;
        }
        return first;
    }

    private boolean coincide(int a, int b) {
        for (int axis = 0; axis < 3; axis++) {
            if (Float.compare(positions[3 * a + axis] + 0f, positions[3 * b + axis] + 0f) != 0) {
                return false;
            }
        }
        return true;
    }

    /** Of any length. */
    public Vec3 faceNormal(int triangle) {
        Vec3 a = Vec3.at(positions, indices[3 * triangle]);
        return Vec3.at(positions, indices[3 * triangle + 1])
                .minus(a)
                .cross(Vec3.at(positions, indices[3 * triangle + 2]).minus(a));
    }

    /** Gives it normals: the mean of the faces at each position, weighted by their angles. */
    public void smooth() {
        int[] welded = welded();
        float[] normals = new float[positions.length];
        for (int corner = 0; corner < indices.length; corner++) {
            int face = corner - corner % 3;
            Vec3 at = Vec3.at(positions, indices[corner]);
            Vec3 next = Vec3.at(positions, indices[face + (corner + 1) % 3]).minus(at);
            Vec3 last = Vec3.at(positions, indices[face + (corner + 2) % 3]).minus(at);
            Vec3 normal = next.cross(last);
            if (normal.length() > 0) {
                int vertex = welded[indices[corner]];
                Vec3.at(normals, vertex)
                        .plus(normal.unit().times(StrictMath.atan2(normal.length(), next.dot(last))))
                        .copyTo(normals, vertex);
            }
        }
        for (int vertex = 0; vertex < welded.length; vertex++) {
            Vec3 sum = Vec3.at(normals, welded[vertex]);
            (sum.isZero() ? sum : sum.unit()).copyTo(normals, vertex);
        }
        attributes.put(Mesh.Attribute.NORMAL, normals);
    }
}
