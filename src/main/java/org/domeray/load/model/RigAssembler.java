package org.domeray.load.model;

import static java.util.Objects.requireNonNull;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Rig;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIAnimMesh;
import org.lwjgl.assimp.AIBone;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.AIVertexWeight;
import org.lwjgl.system.MemoryUtil;

/** Copies the morph targets and skin weights of Assimp's meshes, for the one mesh that was made of them. */
final class RigAssembler {
    private RigAssembler() {}

    static boolean deforms(AIMesh mesh) {
        return mesh.mNumBones() > 0 || mesh.mNumAnimMeshes() > 0;
    }

    static Rig assemble(Mesh rest, List<AIMesh> parts) {
        List<Rig.MorphTarget> targets = new ArrayList<>();
        List<Rig.Influence> joints = new ArrayList<>();
        int floats = rest.positions().length;
        int first = 0;
        for (AIMesh part : parts) {
            for (int i = 0; i < part.mNumAnimMeshes(); i++) {
                if (i == targets.size()) {
                    boolean normals = rest.attributes().containsKey(Mesh.Attribute.NORMAL);
                    targets.add(new Rig.MorphTarget(new float[floats], new float[normals ? floats : 0]));
                }
                AIAnimMesh target =
                        AIAnimMesh.create(requireNonNull(part.mAnimMeshes()).get(i));
                subtract(target.mVertices(), part.mVertices(), targets.get(i).positions(), first);
                subtract(target.mNormals(), part.mNormals(), targets.get(i).normals(), first);
            }
            for (int i = 0; i < part.mNumBones(); i++) {
                if (i == joints.size()) {
                    joints.add(new Rig.Influence(new int[0], new float[0]));
                }
                joints.set(
                        i,
                        extended(
                                joints.get(i),
                                AIBone.create(requireNonNull(part.mBones()).get(i)),
                                first));
            }
            first += part.mNumVertices();
        }
        return new Rig(rest, targets, joints);
    }

    /** Assimp has added each target to the base. */
    private static void subtract(
            AIVector3D.@Nullable Buffer target, AIVector3D.@Nullable Buffer base, float[] into, int firstVertex) {
        if (target != null && base != null) {
            FloatBuffer moved = MemoryUtil.memFloatBuffer(target.address(), 3 * target.limit());
            FloatBuffer rest = MemoryUtil.memFloatBuffer(base.address(), 3 * base.limit());
            for (int i = 0; i < Math.min(moved.limit(), rest.limit()); i++) {
                into[3 * firstVertex + i] = moved.get(i) - rest.get(i);
            }
        }
    }

    private static Rig.Influence extended(Rig.Influence before, AIBone bone, int firstVertex) {
        int known = before.vertices().length;
        Rig.Influence after = new Rig.Influence(
                Arrays.copyOf(before.vertices(), known + bone.mNumWeights()),
                Arrays.copyOf(before.weights(), known + bone.mNumWeights()));
        for (int i = 0; i < bone.mNumWeights(); i++) {
            AIVertexWeight weight = requireNonNull(bone.mWeights()).get(i);
            after.vertices()[known + i] = firstVertex + weight.mVertexId();
            after.weights()[known + i] = weight.mWeight();
        }
        return after;
    }
}
