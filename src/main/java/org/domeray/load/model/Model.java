package org.domeray.load.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.load.model.gltf.AnimationOptions;
import org.domeray.load.model.gltf.GltfDocument;
import org.domeray.load.model.gltf.GltfNodes;
import org.domeray.load.model.gltf.NodeHierarchy;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Rig;
import org.domeray.scene.geometry.RigPose;
import org.domeray.scene.light.Light;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** What a model file holds. It is read once, and each object that shows it plays it at its own time. */
public final class Model {
    /** A mesh on a node that may move or deform. */
    record AnimatedMesh(int node, Mesh mesh, @Nullable Rig rig, GltfNodes.Skin skin) {}

    private final List<Instance> staticInstances;
    private final NodeHierarchy hierarchy;
    private final List<AnimatedMesh> animatedMeshes;
    private final List<GltfDocument.NodeLight> lights;

    Model(
            List<Instance> staticInstances,
            NodeHierarchy hierarchy,
            List<AnimatedMesh> animatedMeshes,
            List<GltfDocument.NodeLight> lights) {
        this.staticInstances = staticInstances;
        this.hierarchy = hierarchy;
        this.animatedMeshes = animatedMeshes;
        this.lights = lights;
    }

    public Animated<Contents> play(AnimationOptions animation) {
        Animated<NodeHierarchy.Pose> poses = hierarchy.play(animation);
        List<Instance> atRest = animatedMeshes.stream()
                .map(animated -> new Instance(animated.mesh, new Matrix4d(), null, null))
                .toList();
        List<Rig> rigs = animatedMeshes.stream()
                .flatMap(animated -> Stream.ofNullable(animated.rig))
                .toList();
        List<Light> lightsAtRest =
                lights.stream().map(GltfDocument.NodeLight::light).toList();
        return Animated.derived(
                time -> contents(poses.at(time)),
                poses,
                Animated.constant(List.of(staticInstances, atRest, rigs, lightsAtRest)));
    }

    private Contents contents(NodeHierarchy.Pose pose) {
        List<Instance> instances = new ArrayList<>(staticInstances);
        for (AnimatedMesh animated : animatedMeshes) {
            List<Matrix4dc> joints = new ArrayList<>();
            for (int i = 0; i < animated.skin.joints().size(); i++) {
                joints.add(pose.transforms()
                        .get(animated.skin.joints().get(i))
                        .mul(animated.skin.inverseBinds().get(i), new Matrix4d()));
            }
            List<Double> weights =
                    Arrays.stream(pose.weights().get(animated.node)).boxed().toList();
            // A skinned mesh follows its joints alone, and not its own node.
            instances.add(new Instance(
                    animated.mesh,
                    joints.isEmpty() ? pose.transforms().get(animated.node) : new Matrix4d(),
                    null,
                    animated.rig == null ? null : new RigPose(animated.rig, joints, weights)));
        }
        return new Contents(
                instances,
                lights.stream()
                        .map(attached ->
                                attached.light().placed(pose.transforms().get(attached.node())))
                        .toList());
    }
}
