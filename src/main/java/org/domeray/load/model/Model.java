package org.domeray.load.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.load.model.gltf.AnimationOptions;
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
    /** A mesh on a node that may move or bend. */
    record Part(int node, Mesh mesh, @Nullable Rig rig, GltfNodes.Skin skin) {}

    /** A light in its node's space. */
    public record Fitting(int node, Light light) {}

    private final List<Instance> still;
    private final NodeHierarchy tree;
    private final List<Part> parts;
    private final List<Fitting> fittings;

    Model(List<Instance> still, NodeHierarchy tree, List<Part> parts, List<Fitting> fittings) {
        this.still = still;
        this.tree = tree;
        this.parts = parts;
        this.fittings = fittings;
    }

    public Animated<Contents> play(AnimationOptions playback) {
        Animated<NodeHierarchy.Pose> poses = tree.play(playback);
        List<Instance> atRest = parts.stream()
                .map(part -> new Instance(part.mesh, new Matrix4d(), null, null))
                .toList();
        List<Rig> rigs =
                parts.stream().flatMap(part -> Stream.ofNullable(part.rig)).toList();
        List<Light> lights = fittings.stream().map(Fitting::light).toList();
        return Animated.derived(
                time -> contents(poses.at(time)), poses, Animated.constant(List.of(still, atRest, rigs, lights)));
    }

    private Contents contents(NodeHierarchy.Pose pose) {
        List<Instance> instances = new ArrayList<>(still);
        for (Part part : parts) {
            List<Matrix4dc> joints = new ArrayList<>();
            for (int i = 0; i < part.skin.joints().size(); i++) {
                joints.add(pose.transforms()
                        .get(part.skin.joints().get(i))
                        .mul(part.skin.inverseBinds().get(i), new Matrix4d()));
            }
            List<Double> weights =
                    Arrays.stream(pose.weights().get(part.node)).boxed().toList();
            // A skinned mesh follows its joints alone, and not its own node.
            instances.add(new Instance(
                    part.mesh,
                    joints.isEmpty() ? pose.transforms().get(part.node) : new Matrix4d(),
                    null,
                    part.rig == null ? null : new RigPose(part.rig, joints, weights)));
        }
        return new Contents(
                instances,
                fittings.stream()
                        .map(fitting -> fitting.light.placed(pose.transforms().get(fitting.node)))
                        .toList());
    }
}
