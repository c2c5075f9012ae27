package org.domeray.load.model;

import java.nio.FloatBuffer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.domeray.error.InputException;
import org.domeray.math.LocalOrigin;
import org.domeray.math.Vec3;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Mesh.Attribute;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** Makes one mesh of some parts. */
public final class MeshAssembler {
    /** A mesh whose positions count from {@code origin}. */
    public record Assembled(Mesh mesh, Vec3 origin) {
        public Instance placed(Matrix4dc transform, @Nullable Material material) {
            return new Instance(
                    mesh,
                    origin.isZero() ? transform : transform.mul(LocalOrigin.transform(origin), new Matrix4d()),
                    material,
                    null);
        }
    }

    private MeshAssembler() {}

    /** The parts' arrays, one after the other. A lone part is returned as it is. */
    public static MeshPart join(List<MeshPart> parts) {
        long corners = parts.stream()
                .mapToLong(part -> Math.max(part.vertices(), part.triangles()))
                .sum();
        if (corners > Integer.MAX_VALUE / 8) {
            throw new InputException("a mesh of " + corners
                    + " vertices or faces is beyond the limit of 2 GiB of geometry. Simplify it");
        }
        if (parts.size() == 1) {
            return parts.get(0);
        }
        int vertices = parts.stream().mapToInt(MeshPart::vertices).sum();
        MeshPart all = new MeshPart(
                new float[3 * vertices],
                new int[3 * parts.stream().mapToInt(MeshPart::triangles).sum()],
                new EnumMap<>(Attribute.class));
        int vertex = 0;
        int corner = 0;
        for (MeshPart part : parts) {
            System.arraycopy(part.positions(), 0, all.positions(), 3 * vertex, part.positions().length);
            for (Map.Entry<Attribute, float[]> values : part.attributes().entrySet()) {
                float[] into =
                        all.attributes().computeIfAbsent(values.getKey(), attribute -> attribute.blank(vertices));
                System.arraycopy(
                        values.getValue(), 0, into, values.getKey().floats() * vertex, values.getValue().length);
            }
            for (int index : part.indices()) {
                all.indices()[corner++] = vertex + index;
            }
            vertex += part.vertices();
        }
        return all;
    }

    /** Each part has its material. Tangents are computed where a normal map needs them, and a part has none of its own. */
    public static Mesh assemble(List<MeshPart> parts, List<Material> materials, boolean needsTangents) {
        MeshPart all = join(parts);
        int[] firstTriangles = new int[parts.size()];
        for (int i = 1; i < parts.size(); i++) {
            firstTriangles[i] = firstTriangles[i - 1] + parts.get(i - 1).triangles();
        }
        Map<Attribute, float[]> attributes = new EnumMap<>(all.attributes());
        attributes.remove(Attribute.TANGENT);
        if (needsTangents
                || materials.stream().anyMatch(material -> material.normalMap().isPresent())) {
            List<float[]> tangents = IntStream.range(0, parts.size())
                    .mapToObj(i -> tangentsOf(parts.get(i), materials.get(i)))
                    .toList();
            FloatBuffer joined = FloatBuffer.allocate(4 * all.vertices());
            tangents.forEach(joined::put);
            if (attributes.containsKey(Attribute.UV0) || attributes.containsKey(Attribute.UV1)) {
                attributes.put(Attribute.TANGENT, joined.array());
            }
        }
        return new Mesh(all.positions(), all.indices(), attributes, materials, firstTriangles);
    }

    private static float[] tangentsOf(MeshPart part, Material material) {
        float[] own = part.attributes().get(Attribute.TANGENT);
        boolean second = material.normalMap().filter(map -> map.uvSet() == 1).isPresent()
                && part.attributes().containsKey(Attribute.UV1);
        float[] uv = part.attributes().get(second ? Attribute.UV1 : Attribute.UV0);
        return own != null
                ? own
                : Tangents.of(part.positions(), uv == null ? Attribute.UV0.blank(part.vertices()) : uv, part.indices());
    }

    /** About an origin of its own, if it lies far from the file's. */
    public static Assembled recentred(Mesh mesh) {
        Vec3 origin = LocalOrigin.of(mesh.bounds());
        if (origin.isZero()) {
            return new Assembled(mesh, origin);
        }
        float[] positions = mesh.positions().clone();
        LocalOrigin.subtract(origin, positions, 3);
        return new Assembled(
                new Mesh(positions, mesh.indices(), mesh.attributes(), mesh.materials(), mesh.firstTriangles()),
                origin);
    }
}
