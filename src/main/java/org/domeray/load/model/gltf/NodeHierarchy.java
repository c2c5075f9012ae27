package org.domeray.load.model.gltf;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.animation.AnimationSampler;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector4d;

/** The nodes of a file's default scene, breadth first, so that parents come before their children. */
final class NodeHierarchy {
    /** A property of a node, and its value where no channel drives it. */
    private record Property(Pointer pointer, double[] rest) {
        static Property of(Fields owner, String key, double... fallback) {
            return new Property(Pointer.of(owner.get(key)), AnimatedProperties.REST.numbers(owner, key, fallback));
        }

        double[] at(AnimatedProperties instant) {
            return instant.animated(pointer, rest, true);
        }
    }

    /** {@code parent} is -1 for a root. Its transform is the matrix, times what the properties make. */
    private record Entry(
            Fields fields,
            int parent,
            Matrix4dc matrix,
            Property translation,
            Property rotation,
            Property scale,
            Property weights,
            Property visible) {}

    /** For each node: its transform in the model's space, the weights of its morph targets, and whether it shows. */
    record Pose(List<Matrix4dc> transforms, List<double[]> weights, BitSet hidden) {
        /** What a hidden node holds is scaled to nothing. */
        Matrix4dc placing(int node) {
            return hidden.get(node) ? transforms.get(node).scale(0, new Matrix4d()) : transforms.get(node);
        }
    }

    private final GltfDocument document;
    private final List<Entry> nodes = new ArrayList<>();
    /** From a node's number in the file to its index here. */
    private final Map<Integer, Integer> indices = new HashMap<>();

    /** A file without scenes is a library of parts. All its nodes are shown, as other programs do. */
    NodeHierarchy(GltfDocument document) {
        this.document = document;
        List<Value> scenes = document.list("scenes");
        if (scenes.isEmpty()) {
            Set<Integer> children = document.list("nodes").stream()
                    .flatMap(node -> node.fields().list("children").stream())
                    .map(child -> document.indexIn("nodes", child))
                    .collect(Collectors.toSet());
            IntStream.range(0, document.list("nodes").size())
                    .filter(node -> !children.contains(node))
                    .forEach(node -> add(node, -1));
        } else {
            document.root()
                    .find("scene")
                    .map(index -> document.item("scenes", index))
                    .orElse(scenes.get(0).fields())
                    .list("nodes")
                    .forEach(index -> add(document.indexIn("nodes", index), -1));
        }
        for (int parent = 0; parent < nodes.size(); parent++) {
            for (Value child : fields(parent).list("children")) {
                add(document.indexIn("nodes", child), parent);
            }
        }
    }

    private void add(int number, int parent) {
        Value value = document.list("nodes").get(number);
        if (indices.put(number, nodes.size()) != null) {
            throw value.error("the nodes form a loop, or one has two parents; export the model again");
        }
        Fields node = value.fields();
        Fields weighted = node.has("weights") || !node.has("mesh") ? node : document.item("meshes", node.get("mesh"));
        Value visible = GltfDocument.extension(node, "KHR_node_visibility").get("visible");
        nodes.add(new Entry(
                node,
                parent,
                node.has("matrix") ? affine(node.get("matrix").numbers(16, Range.ANY, false), 0) : new Matrix4d(),
                Property.of(node, "translation", 0, 0, 0),
                Property.of(node, "rotation", 0, 0, 0, 1),
                Property.of(node, "scale", 1, 1, 1),
                new Property(
                        Pointer.of(node.get("weights")),
                        weighted.list("weights").stream()
                                .mapToDouble(weight -> weight.number(Range.ANY))
                                .toArray()),
                new Property(Pointer.of(visible), new double[] {visible.isNull() || visible.flag() ? 1 : 0})));
    }

    static Matrix4dc affine(double[] numbers, int first) {
        return new Matrix4d().set(numbers, first).setRow(3, new Vector4d(0, 0, 0, 1));
    }

    static Matrix4d compose(double[] translation, double[] rotation, double[] scale) {
        return new Matrix4d()
                .translationRotateScale(
                        new Vector3d(translation), AnimationSampler.quaternion(rotation), new Vector3d(scale));
    }

    int size() {
        return nodes.size();
    }

    Fields fields(int node) {
        return nodes.get(node).fields;
    }

    /** Of the node with a number in the file, if it is in the scene. */
    Optional<Integer> indexOf(int number) {
        return Optional.ofNullable(indices.get(number));
    }

    /** The nodes that some channel drives, or whose ancestors it does. */
    BitSet moving(Stream<Pointer> targets) {
        BitSet moving = new BitSet();
        targets.forEach(target -> indexOf(target.indexIn("nodes")).ifPresent(moving::set));
        for (int node = 0; node < nodes.size(); node++) {
            if (nodes.get(node).parent >= 0 && moving.get(nodes.get(node).parent)) {
                moving.set(node);
            }
        }
        return moving;
    }

    Pose pose(AnimatedProperties instant) {
        Pose pose = new Pose(new ArrayList<>(), new ArrayList<>(), new BitSet());
        for (Entry node : nodes) {
            Matrix4d parent = node.parent < 0 ? new Matrix4d() : new Matrix4d(pose.transforms.get(node.parent));
            pose.hidden.set(
                    pose.transforms.size(),
                    node.visible.at(instant)[0] == 0 || (node.parent >= 0 && pose.hidden.get(node.parent)));
            pose.transforms.add(parent.mul(node.matrix)
                    .mul(compose(node.translation.at(instant), node.rotation.at(instant), node.scale.at(instant))));
            pose.weights.add(node.weights.at(instant));
        }
        return pose;
    }

    /** The transforms at rest, with {@link StoredRounding}. */
    List<Matrix4dc> rounded() {
        List<Matrix4dc> transforms = new ArrayList<>();
        for (Entry node : nodes) {
            Matrix4d parent = node.parent < 0 ? new Matrix4d() : new Matrix4d(transforms.get(node.parent));
            transforms.add(parent.mul(
                    StoredRounding.local(node.matrix, node.translation.rest, node.rotation.rest, node.scale.rest)));
        }
        return transforms;
    }
}
