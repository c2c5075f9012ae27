package org.domeray.load.model.gltf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector4d;

/** The nodes of a glTF file's default scene, breadth first, with their skins and animations. */
public final class GltfNodes {
    /** The nodes that move a mesh, and for each the transform from the mesh's rest space into its own. */
    public record Skin(List<Integer> joints, List<Matrix4dc> inverseBinds) {
        public static final Skin NONE = new Skin(List.of(), List.of());
    }

    private final Fields root;
    private final GltfAccessors accessors;
    private final List<Value> all;
    private final List<Value> meshes;
    private final List<Fields> ordered = new ArrayList<>();
    private final List<NodeHierarchy.Entry> entries = new ArrayList<>();

    /** From a node's number in the file to its index in {@link #ordered}. */
    private final Map<Long, Integer> indices = new HashMap<>();

    GltfNodes(Fields root, GltfAccessors accessors) {
        this.root = root;
        this.accessors = accessors;
        this.all = root.list("nodes");
        this.meshes = root.list("meshes");
        List<Value> scenes = root.list("scenes");
        if (!scenes.isEmpty()) {
            root.find("scene")
                    .map(index -> GltfDocument.item(scenes, index))
                    .orElse(scenes.get(0).fields())
                    .list("nodes")
                    .forEach(index -> add(index, -1));
        }
        for (int parent = 0; parent < ordered.size(); parent++) {
            for (Value child : ordered.get(parent).list("children")) {
                add(child, parent);
            }
        }
    }

    List<Fields> ordered() {
        return ordered;
    }

    private void add(Value index, int parent) {
        Fields node = GltfDocument.item(all, index);
        if (indices.put(index.integer(0, all.size()), ordered.size()) != null) {
            throw index.error("the nodes form a loop, or one has two parents; export the model again");
        }
        Fields weighted = node.has("weights") || !node.has("mesh") ? node : GltfDocument.item(meshes, node.get("mesh"));
        ordered.add(node);
        entries.add(new NodeHierarchy.Entry(
                parent,
                node.has("matrix") ? affine(node.get("matrix").numbers(16, Range.ANY, false), 0) : new Matrix4d(),
                Map.of(
                        NodeHierarchy.Property.TRANSLATION, numbers(node, "translation", 0, 0, 0),
                        NodeHierarchy.Property.ROTATION, numbers(node, "rotation", 0, 0, 0, 1),
                        NodeHierarchy.Property.SCALE, numbers(node, "scale", 1, 1, 1),
                        NodeHierarchy.Property.WEIGHTS,
                                weighted.list("weights").stream()
                                        .mapToDouble(weight -> weight.number(Range.ANY))
                                        .toArray())));
    }

    private static double[] numbers(Fields node, String key, double... fallback) {
        return node.has(key) ? node.get(key).numbers(fallback.length, Range.ANY, false) : fallback;
    }

    private static Matrix4dc affine(double[] numbers, int first) {
        return new Matrix4d().set(numbers, first).setRow(3, new Vector4d(0, 0, 0, 1));
    }

    public Skin skinOf(int node) throws IOException {
        if (!ordered.get(node).has("skin")) {
            return Skin.NONE;
        }
        Fields skin = GltfDocument.item(root.list("skins"), ordered.get(node).get("skin"));
        double[] binds = skin.has("inverseBindMatrices") ? accessors.read(skin.get("inverseBindMatrices")) : null;
        Skin read = new Skin(new ArrayList<>(), new ArrayList<>());
        for (Value joint : skin.list("joints")) {
            Integer index = indices.get(joint.integer(0, all.size() - 1L));
            int first = 16 * read.joints.size();
            if (index == null || (binds != null && binds.length < first + 16)) {
                throw joint.error("this joint is not in the scene, or has no bind matrix; export the model again");
            }
            read.joints.add(index);
            read.inverseBinds.add(binds == null ? new Matrix4d() : affine(binds, first));
        }
        return read;
    }

    /** An animation without a name is called by its number. */
    public NodeHierarchy hierarchy() throws IOException {
        List<NodeHierarchy.Clip> clips = new ArrayList<>();
        for (Value animation : root.list("animations")) {
            Fields fields = animation.fields();
            List<Value> samplers = fields.list("samplers");
            Map<NodeHierarchy.Target, AnimationSampler> channels = new HashMap<>();
            for (Value channel : fields.list("channels")) {
                Fields target = channel.fields().get("target").fields();
                Integer node =
                        target.has("node") ? indices.get(target.get("node").integer(0, all.size() - 1L)) : null;
                if (node != null) {
                    NodeHierarchy.Property property = target.get("path").choice(NodeHierarchy.Property.class);
                    channels.put(
                            new NodeHierarchy.Target(node, property),
                            sampler(GltfDocument.item(samplers, channel.fields().get("sampler")), property));
                }
            }
            clips.add(new NodeHierarchy.Clip(
                    GltfDocument.nameOf(fields).orElse(Integer.toString(clips.size())), channels));
        }
        return new NodeHierarchy(entries, clips);
    }

    private AnimationSampler sampler(Fields sampler, NodeHierarchy.Property property) throws IOException {
        double[] times = accessors.read(sampler.get("input"));
        double[] values = accessors.read(sampler.get("output"));
        AnimationSampler.Interpolation interpolation = sampler.find("interpolation")
                .map(name -> name.choice(AnimationSampler.Interpolation.class))
                .orElse(AnimationSampler.Interpolation.LINEAR);
        int elements = times.length * (interpolation == AnimationSampler.Interpolation.CUBICSPLINE ? 3 : 1);
        int width = switch (property) {
            case TRANSLATION, SCALE -> 3;
            case ROTATION -> 4;
            case WEIGHTS -> values.length / elements;
        };
        if (values.length != elements * width
                || IntStream.range(1, times.length).anyMatch(i -> times[i] < times[i - 1])) {
            throw sampler.get("input").error("these times fall, or do not match their values; export the model again");
        }
        return new AnimationSampler(times, values, interpolation, property == NodeHierarchy.Property.ROTATION);
    }
}
