package org.domeray.load.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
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
        List<MeshPart> parts = new ArrayList<>();
        IntStream.Builder firsts = IntStream.builder();
        List<Material> materials = new ArrayList<>();
        int triangle = 0;
        for (Instance instance : instances) {
            Mesh mesh = instance.rigPose() == null
                    ? (Mesh) instance.shape()
                    : instance.rigPose().mesh();
            parts.add(transformed(mesh, instance.transform()));
            for (int first : mesh.firstTriangles()) {
                firsts.add(triangle + first);
            }
            materials.addAll(mesh.materials());
            triangle += mesh.size();
        }
        MeshPart all = MeshAssembler.join(parts);
        return new Mesh(
                all.positions(),
                all.indices(),
                all.attributes(),
                materials,
                firsts.build().toArray());
    }

    private static MeshPart transformed(Mesh mesh, Matrix4dc transform) {
        MeshPart part = new MeshPart(
                new float[mesh.positions().length], new int[mesh.indices().length], new EnumMap<>(Attribute.class));
        for (int vertex = 0; vertex < part.vertices(); vertex++) {
            Vec3.at(mesh.positions(), vertex).asPoint(transform).copyTo(part.positions(), vertex);
        }
        // A mirror turns the corners' order round, and with it the outside.
        boolean mirrored = transform.determinant3x3() < 0;
        Arrays.setAll(part.indices(), corner -> mesh.indices()[mirrored ? corner + 2 - 2 * (corner % 3) : corner]);
        mesh.attributes()
                .forEach((attribute, values) ->
                        part.attributes().put(attribute, transformed(attribute, values, transform)));
        return part;
    }

    private static float[] transformed(Attribute attribute, float[] values, Matrix4dc transform) {
        int floats = attribute.floats();
        float[] into = values.clone();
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
            System.arraycopy(own, 0, into, at, floats);
        }
        return into;
    }
}
