package org.domeray.load.model.gltf;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.domeray.animation.Animated;
import org.domeray.load.document.Suggestion;
import org.domeray.load.document.Value;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;

/** A model's nodes, parents before children, and the animations that move them. */
public record NodeHierarchy(List<Entry> nodes, List<Clip> clips) {
    public static final NodeHierarchy NONE = new NodeHierarchy(List.of(), List.of());

    /** What a channel can drive. */
    enum Property {
        TRANSLATION,
        ROTATION,
        SCALE,
        WEIGHTS
    }

    /** A node. {@code parent} is -1 for a root. Its transform is the matrix, times what the properties make. */
    record Entry(int parent, Matrix4dc matrix, Map<Property, double[]> rest) {}

    record Target(int node, Property property) {}

    record Clip(String name, Map<Target, AnimationSampler> channels) {}

    /** For each node, its transform in the model's space and the weights of its morph targets. */
    public record Pose(List<Matrix4dc> transforms, List<double[]> weights) {}

    /** The nodes that some animation moves, or whose ancestors it moves. */
    public BitSet moving() {
        BitSet moving = new BitSet();
        clips.forEach(clip -> clip.channels.keySet().forEach(target -> moving.set(target.node)));
        for (int node = 0; node < nodes.size(); node++) {
            if (nodes.get(node).parent >= 0 && moving.get(nodes.get(node).parent)) {
                moving.set(node);
            }
        }
        return moving;
    }

    public Animated<Pose> play(AnimationOptions animation) {
        Map<Target, AnimationSampler> channels = new HashMap<>();
        // Blender writes one animation for each object, and a character's alternatives contend for the same nodes.
        for (Clip clip : chosen(animation.name())) {
            if (Collections.disjoint(channels.keySet(), clip.channels.keySet())) {
                channels.putAll(clip.channels);
            }
        }
        double duration = channels.values().stream()
                .mapToDouble(AnimationSampler::end)
                .max()
                .orElse(0);
        return channels.isEmpty()
                ? Animated.constant(pose(channels, 0))
                : time -> pose(channels, animation.clipTime(time, duration));
    }

    private List<Clip> chosen(Value name) {
        if (name.isNull()) {
            return clips;
        }
        String wanted = name.text("the name of an animation, or none");
        List<Clip> named =
                clips.stream().filter(clip -> clip.name.equals(wanted)).toList();
        if (named.isEmpty() && !wanted.equalsIgnoreCase("none")) {
            throw name.error("the model has no glTF animation '" + wanted + "'; "
                    + Suggestion.of(wanted, clips.stream().map(Clip::name).toList()));
        }
        return named;
    }

    private Pose pose(Map<Target, AnimationSampler> channels, double time) {
        Pose pose = new Pose(new ArrayList<>(), new ArrayList<>());
        for (Entry node : nodes) {
            int index = pose.transforms.size();
            Function<Property, double[]> value = property -> {
                AnimationSampler channel = channels.get(new Target(index, property));
                return channel == null ? requireNonNull(node.rest.get(property)) : channel.at(time);
            };
            Matrix4d local = new Matrix4d()
                    .translationRotateScale(
                            new Vector3d(value.apply(Property.TRANSLATION)),
                            AnimationSampler.quaternion(value.apply(Property.ROTATION)),
                            new Vector3d(value.apply(Property.SCALE)));
            Matrix4d parent = node.parent < 0 ? new Matrix4d() : new Matrix4d(pose.transforms.get(node.parent));
            pose.transforms.add(parent.mul(node.matrix).mul(local));
            pose.weights.add(value.apply(Property.WEIGHTS));
        }
        return pose;
    }
}
