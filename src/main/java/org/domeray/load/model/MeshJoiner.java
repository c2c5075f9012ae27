package org.domeray.load.model;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.domeray.math.Vec3;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Mesh.Attribute;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** Makes one mesh of a model's instances, with their transforms applied. */
public final class MeshJoiner {
    private MeshJoiner() {}

    public static Mesh join(List<Instance> instances) {
        List<Mesh> parts = instances.stream()
                .map(instance -> instance.rigPose() == null
                        ? (Mesh) instance.shape()
                        : instance.rigPose().mesh())
                .toList();
        int vertices =
                parts.stream().mapToInt(part -> part.positions().length / 3).reduce(0, Math::addExact);
        float[] positions = new float[3 * vertices];
        Map<Attribute, float[]> attributes = new EnumMap<>(Attribute.class);
        IntStream.Builder indices = IntStream.builder();
        IntStream.Builder firsts = IntStream.builder();
        List<Material> materials = new ArrayList<>();
        int vertex = 0;
        int triangle = 0;
        for (int i = 0; i < parts.size(); i++) {
            Mesh part = parts.get(i);
            Matrix4dc transform = instances.get(i).transform();
            for (int own = 0; own < part.positions().length / 3; own++) {
                Vec3.at(part.positions(), own).asPoint(transform).copyTo(positions, vertex + own);
            }
            for (Map.Entry<Attribute, float[]> values : part.attributes().entrySet()) {
                copy(
                        values.getKey(),
                        values.getValue(),
                        transform,
                        attributes.computeIfAbsent(values.getKey(), name -> name.blank(vertices)),
                        vertex);
            }
            // A mirror turns the corners' order round, and with it the outside.
            boolean mirrored = transform.determinant3x3() < 0;
            for (int corner = 0; corner < part.indices().length; corner++) {
                indices.add(vertex + part.indices()[mirrored ? corner + 2 - 2 * (corner % 3) : corner]);
            }
            for (int first : part.firstTriangles()) {
                firsts.add(triangle + first);
            }
            materials.addAll(part.materials());
            vertex += part.positions().length / 3;
            triangle += part.size();
        }
        return new Mesh(
                positions,
                indices.build().toArray(),
                attributes,
                materials,
                firsts.build().toArray());
    }

    private static void copy(Attribute attribute, float[] values, Matrix4dc transform, float[] into, int firstVertex) {
        int floats = attribute.floats();
        System.arraycopy(values, 0, into, floats * firstVertex, values.length);
        Matrix4dc turn = attribute == Attribute.NORMAL ? transform.normal(new Matrix4d()) : transform;
        for (int at = 0;
                (attribute == Attribute.NORMAL || attribute == Attribute.TANGENT) && at < values.length;
                at += floats) {
            Vec3 turned = new Vec3(values[at], values[at + 1], values[at + 2]).asDirection(turn);
            turned = turned.length() > 0 ? turned.unit() : Vec3.ZERO;
            float[] own = {
                (float) turned.x(),
                (float) turned.y(),
                (float) turned.z(),
                values[at + floats - 1] * (float) Math.signum(transform.determinant3x3())
            };
            System.arraycopy(own, 0, into, floats * firstVertex + at, floats);
        }
    }
}
