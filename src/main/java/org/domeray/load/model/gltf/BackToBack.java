package org.domeray.load.model.gltf;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.domeray.load.model.MeshPart;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.material.Material;

/**
 * Finds the sheets that a modeller has doubled, with each face turned the other way, to give each side its own material. They
 * rely on back-face culling. Other single-sided faces are left two-sided, as in most path tracers, so that they block light.
 */
final class BackToBack {
    /** The cosine below which two faces that share an edge are folded flat onto each other. */
    private static final double OPPOSITE = -0.99;

    /** So many of the edges at a vertex are compared, which keeps a fan linear. */
    private static final int MAX_VALENCE = 32;

    /** A test of two triangles. */
    @FunctionalInterface
    private interface TwoFaces {
        boolean test(int first, int second);
    }

    private BackToBack() {}

    /** Where they do not, it does not matter which a ray meets. */
    private static boolean mayLookDifferent(Mesh mesh, int first, int second) {
        Material material = mesh.materials().get(mesh.materialOf(first));
        return !material.equals(mesh.materials().get(mesh.materialOf(second)))
                || !material.maps().isEmpty()
                || material.emits()
                || material.dielectric().transmission() > 0
                || material.opacity().mode() != Material.AlphaMode.OPAQUE
                || mesh.attributes().containsKey(Mesh.Attribute.COLOR);
    }

    /** The triangles that lie on an opposite one along two edges. The two sides of a quad need not share their diagonal. */
    private static BitSet find(MeshPart part, TwoFaces differ) {
        int[] welded = part.welded();
        int[] indices = part.indices();
        // The edges that leave each vertex are linked in a list. An edge is its first corner, and 0 ends a list.
        int[] heads = new int[welded.length];
        int[] links = new int[indices.length];
        int[] ends = new int[indices.length];
        byte[] folds = new byte[part.triangles()];
        float[] normals = normals(part);
        for (int edge = 0; edge < indices.length; edge++) {
            int from = welded[indices[edge]];
            int to = welded[indices[edge % 3 == 2 ? edge - 2 : edge + 1]];
            int steps = 0;
            for (int other = heads[to] - 1; other >= 0 && steps++ < MAX_VALENCE; other = links[other] - 1) {
                if (ends[other] == from
                        && dot(normals, edge / 3, other / 3) < OPPOSITE
                        && differ.test(edge / 3, other / 3)) {
                    folds[edge / 3] |= (byte) (1 << edge % 3);
                    folds[other / 3] |= (byte) (1 << other % 3);
                }
            }
            ends[edge] = to;
            links[edge] = heads[from];
            heads[from] = edge + 1;
        }
        BitSet doubled = new BitSet();
        IntStream.range(0, folds.length)
                .filter(i -> Integer.bitCount(folds[i]) > 1)
                .forEach(doubled::set);
        return doubled;
    }

    private static float[] normals(MeshPart part) {
        float[] normals = new float[part.indices().length];
        IntStream.range(0, part.triangles())
                .parallel()
                .forEach(i -> part.faceNormal(i).unit().copyTo(normals, i));
        return normals;
    }

    private static float dot(float[] normals, int a, int b) {
        return normals[3 * a] * normals[3 * b]
                + normals[3 * a + 1] * normals[3 * b + 1]
                + normals[3 * a + 2] * normals[3 * b + 2];
    }

    /**
     * The mesh with its doubled faces one-sided, in those runs of one material that may be culled. A run that is mostly doubled
     * becomes so as a whole, since the sides of a larger polygon may be cut into different triangles.
     */
    static Mesh cull(Mesh mesh, IntPredicate mayCull) {
        int runs = mesh.materials().size();
        BitSet doubled = IntStream.range(0, runs).anyMatch(mayCull)
                ? find(
                        new MeshPart(mesh.positions(), mesh.indices(), new EnumMap<>(Mesh.Attribute.class)),
                        (first, second) -> mayLookDifferent(mesh, first, second))
                : new BitSet();
        if (doubled.isEmpty()) {
            return mesh;
        }
        IntBuffer indices = IntBuffer.allocate(mesh.indices().length);
        IntStream.Builder firsts = IntStream.builder();
        List<Material> materials = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            int from = mesh.firstTriangles()[run];
            int to = run + 1 < runs ? mesh.firstTriangles()[run + 1] : mesh.size();
            BitSet culled = mayCull.test(run) ? doubled.get(from, to) : new BitSet();
            culled.set(0, 2 * culled.cardinality() > to - from ? to - from : 0);
            for (boolean oneSided : List.of(false, true)) {
                int first = indices.position() / 3;
                IntStream.range(from, to)
                        .filter(i -> culled.get(i - from) == oneSided)
                        .forEach(i -> indices.put(mesh.indices(), 3 * i, 3));
                if (indices.position() / 3 > first) {
                    firsts.add(first);
                    materials.add(
                            oneSided
                                    ? mesh.materials().get(run).oneSided()
                                    : mesh.materials().get(run));
                }
            }
        }
        return new Mesh(
                mesh.positions(),
                indices.array(),
                mesh.attributes(),
                materials,
                firsts.build().toArray());
    }
}
