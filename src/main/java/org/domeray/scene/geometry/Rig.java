package org.domeray.scene.geometry;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.domeray.math.Vec3;
import org.domeray.reflect.Hashed;
import org.domeray.scene.geometry.Mesh.Attribute;
import org.joml.Matrix4dc;

/** How a mesh bends: morph targets first, then linear blend skinning, as in glTF. Equal only to itself. */
public final class Rig {
    /** What one morph target adds to the positions and, if the mesh has them, the normals. */
    @Hashed({"positions", "normals"})
    public record MorphTarget(float[] positions, float[] normals) {}

    /** The vertices that one joint moves, and by how much each. */
    @Hashed({"vertices", "weights"})
    public record Influence(int[] vertices, float[] weights) {}

    private final Mesh rest;
    private final List<MorphTarget> targets;
    private final List<Influence> joints;

    public Rig(Mesh rest, List<MorphTarget> targets, List<Influence> joints) {
        this.rest = rest;
        this.targets = List.copyOf(targets);
        this.joints = List.copyOf(joints);
    }

    public Mesh rest() {
        return rest;
    }

    public List<MorphTarget> targets() {
        return targets;
    }

    public List<Influence> joints() {
        return joints;
    }

    Mesh pose(RigPose rigPose) {
        float[] skin = blend(rigPose.joints());
        Map<Attribute, float[]> attributes = new EnumMap<>(Attribute.class);
        attributes.putAll(rest.attributes());
        attributes.computeIfPresent(
                Attribute.NORMAL, (name, normals) -> skinNormals(morph(normals, MorphTarget::normals, rigPose), skin));
        attributes.computeIfPresent(Attribute.TANGENT, (name, tangents) -> skin(tangents.clone(), 4, skin, 0));
        return new Mesh(
                skin(morph(rest.positions(), MorphTarget::positions, rigPose), 3, skin, 1),
                rest.indices(),
                attributes,
                rest.materials(),
                rest.firstTriangles());
    }

    float[] positions(RigPose rigPose) {
        return skin(morph(rest.positions(), MorphTarget::positions, rigPose), 3, blend(rigPose.joints()), 1);
    }

    private float[] morph(float[] base, Function<MorphTarget, float[]> part, RigPose rigPose) {
        float[] values = base.clone();
        for (int target = 0; target < Math.min(targets.size(), rigPose.weights().size()); target++) {
            float weight = rigPose.weights().get(target).floatValue();
            float[] change = part.apply(targets.get(target));
            for (int i = 0; weight != 0 && i < change.length; i++) {
                values[i] += weight * change[i];
            }
        }
        return values;
    }

    /** For each vertex, the four columns of its joints' weighted mean. Empty without joints. */
    private float[] blend(List<Matrix4dc> matrices) {
        int vertices = matrices.isEmpty() ? 0 : rest.positions().length / 3;
        float[] skin = new float[Math.multiplyExact(12, vertices)];
        float[] totals = new float[vertices];
        for (int joint = 0; joint < Math.min(joints.size(), matrices.size()); joint++) {
            double[] matrix = matrices.get(joint).get(new double[16]);
            Influence influence = joints.get(joint);
            for (int i = 0; i < influence.vertices.length; i++) {
                totals[influence.vertices[i]] += influence.weights[i];
                for (int element = 0; element < 12; element++) {
                    skin[12 * influence.vertices[i] + element] +=
                            (float) (influence.weights[i] * matrix[element + element / 3]);
                }
            }
        }
        for (int i = 0; i < skin.length; i++) {
            skin[i] = totals[i / 12] > 0 ? skin[i] / totals[i / 12] : i % 4 == 0 ? 1 : 0;
        }
        return skin;
    }

    /** In place. {@code w} is 1 for points and 0 for directions. */
    private static float[] skin(float[] values, int stride, float[] skin, float w) {
        for (int m = 0, at = 0; m < skin.length; m += 12, at += stride) {
            float x = values[at];
            float y = values[at + 1];
            float z = values[at + 2];
            for (int axis = 0; axis < 3; axis++) {
                values[at + axis] =
                        skin[m + axis] * x + skin[m + 3 + axis] * y + skin[m + 6 + axis] * z + skin[m + 9 + axis] * w;
            }
        }
        return values;
    }

    /** In place, by the cofactors, so that a joint may stretch. */
    private static float[] skinNormals(float[] normals, float[] skin) {
        for (int vertex = 0; vertex < skin.length / 12; vertex++) {
            Vec3 x = Vec3.at(skin, 4 * vertex);
            Vec3 y = Vec3.at(skin, 4 * vertex + 1);
            Vec3 z = Vec3.at(skin, 4 * vertex + 2);
            Vec3 n = Vec3.at(normals, vertex);
            Vec3 turned = y.cross(z)
                    .times(n.x())
                    .plus(z.cross(x).times(n.y()))
                    .plus(x.cross(y).times(n.z()));
            (turned.isZero() ? turned : turned.unit()).copyTo(normals, vertex);
        }
        return normals;
    }
}
