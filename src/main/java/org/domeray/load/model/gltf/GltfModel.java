package org.domeray.load.model.gltf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Value;
import org.domeray.load.model.AnimationOptions;
import org.domeray.load.model.MeshAssembler;
import org.domeray.load.model.MeshGroup;
import org.domeray.load.model.Model;
import org.domeray.load.model.ModelFormat;
import org.domeray.load.table.InstancesReader;
import org.domeray.load.table.Units;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Rig;
import org.domeray.scene.geometry.RigPose;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** A glTF file as a model: its meshes on their nodes, and its lights. */
public final class GltfModel implements Model {
    private static final String INSTANCING = "EXT_mesh_gpu_instancing";

    /** The nodes that move a mesh, and for each the transform from the mesh's rest space into its own. */
    private record Skin(List<Integer> joints, List<Matrix4dc> inverseBinds) {}

    /**
     * A mesh that may move, deform or change its material.
     *
     * @param copies its transforms under its node
     * @param material the index of the one that is animated, or -1
     */
    private record Moving(
            int node,
            List<Matrix4dc> copies,
            MeshAssembler.Assembled shape,
            @Nullable Rig rig,
            Skin skin,
            int material) {}

    private record Rigged(List<Primitive> parts, int joints) {}

    private final GltfDocument document;
    private final GltfAccessors accessors;
    private final NodeHierarchy nodes;
    private final GltfAnimations animations;
    private final GltfLights lights;
    private final GltfMeshes meshes;
    private final List<Instance> still = new ArrayList<>();
    private final List<Moving> moving = new ArrayList<>();
    private final Map<Mesh, MeshAssembler.Assembled> recentred = new HashMap<>();
    private final Map<Rigged, Rig> rigs = new HashMap<>();
    private long copyCount;

    /** A failure's message has the reason and the remedy. */
    public static Model read(Path file, Options options, Assets assets) throws IOException {
        return new GltfModel(GltfDocument.read(file), options, assets);
    }

    private GltfModel(GltfDocument document, Options options, Assets assets) throws IOException {
        this.document = document;
        Set<String> unsupported = ConcurrentHashMap.newKeySet();
        unsupported.addAll(document.unsupportedExtensions());
        GltfBuffers buffers = new GltfBuffers(document, assets);
        accessors = new GltfAccessors(document, buffers);
        nodes = new NodeHierarchy(document);
        animations = new GltfAnimations(document, accessors);
        lights = new GltfLights(document, nodes);
        meshes = new GltfMeshes(document, buffers, accessors, options, assets, unsupported);
        List<List<Primitive>> parts = new ArrayList<>();
        for (int node = 0; node < nodes.size(); node++) {
            parts.add(
                    nodes.fields(node).has("mesh")
                            ? meshes.primitivesOf(nodes.fields(node).get("mesh"))
                            : List.of());
        }
        if (parts.stream().allMatch(List::isEmpty)) {
            throw Model.noTriangles(ModelFormat.GLTF);
        }
        meshes.readPictures();
        place(parts, options.materials());
        animations
                .targets()
                .filter(target -> !target.isSupported())
                .forEach(target ->
                        unsupported.add("animation of " + target.path().replaceAll("\\.\\d+", "")));
        if (lights.hasRange()) {
            unsupported.add("the range of lights");
        }
        Model.warnOfUnsupported(document.file(), unsupported, assets);
    }

    private void place(List<List<Primitive>> parts, boolean ownMaterials) throws IOException {
        BitSet driven = nodes.moving(animations.targets());
        Set<Integer> changing = animations
                .targets()
                .map(target -> target.indexIn("materials"))
                .filter(material -> ownMaterials && material >= 0)
                .collect(Collectors.toSet());
        NodeHierarchy.Pose rest = nodes.pose(AnimatedProperties.REST);
        List<Matrix4dc> rounded = nodes.rounded();
        List<MeshGroup<Primitive>> fixed = new ArrayList<>();
        for (int node = 0; node < nodes.size(); node++) {
            Skin skin = parts.get(node).isEmpty() ? new Skin(List.of(), List.of()) : skinOf(nodes.fields(node));
            List<Matrix4dc> copies =
                    copiesOf(nodes.fields(node), parts.get(node).size());
            Map<Integer, List<Primitive>> byMaterial = parts.get(node).stream()
                    .collect(Collectors.groupingBy(
                            part -> changing.contains(part.material()) ? part.material() : -1,
                            TreeMap::new,
                            Collectors.toList()));
            for (Map.Entry<Integer, List<Primitive>> group : byMaterial.entrySet()) {
                List<Primitive> own = group.getValue();
                if (own.stream().anyMatch(part -> part.deforms(skin.joints.size()))) {
                    Mesh mesh = meshes.meshOf(own);
                    Rig rig = rigs.computeIfAbsent(
                            new Rigged(own, skin.joints.size()), key -> Primitive.rig(mesh, own, key.joints));
                    moving.add(new Moving(
                            node, copies, new MeshAssembler.Assembled(mesh, Vec3.ZERO), rig, skin, group.getKey()));
                } else if (driven.get(node) || group.getKey() >= 0) {
                    moving.add(new Moving(node, copies, shapeOf(own), null, skin, group.getKey()));
                } else if (!rest.hidden().get(node)) {
                    Matrix4dc exact = rest.transforms().get(node);
                    Vec3 corner = Vec3.at(own.get(0).part().positions(), 0);
                    Matrix4dc transform =
                            StoredRounding.serves(rounded.get(node), exact, corner) ? rounded.get(node) : exact;
                    copies.forEach(copy -> fixed.add(new MeshGroup<>(own, transform.mul(copy, new Matrix4d()))));
                }
            }
        }
        MeshGroup.merged(fixed)
                .forEach(group -> still.add(shapeOf(group.parts()).placed(group.transform(), null)));
    }

    private MeshAssembler.Assembled shapeOf(List<Primitive> parts) {
        return recentred.computeIfAbsent(meshes.meshOf(parts), MeshAssembler::recentred);
    }

    /** Without bind matrices, each is the identity. */
    private Skin skinOf(Fields node) throws IOException {
        Skin read = new Skin(new ArrayList<>(), new ArrayList<>());
        if (!node.has("skin")) {
            return read;
        }
        Fields skin = document.item("skins", node.get("skin"));
        double[] binds = skin.has("inverseBindMatrices") ? accessors.finite(skin.get("inverseBindMatrices")) : null;
        for (Value joint : skin.list("joints")) {
            Optional<Integer> index = nodes.indexOf(document.indexIn("nodes", joint));
            int first = 16 * read.joints.size();
            if (index.isEmpty() || (binds != null && binds.length < first + 16)) {
                throw joint.error("this joint is not in the scene, or has no bind matrix; export the model again");
            }
            read.joints.add(index.get());
            read.inverseBinds.add(binds == null ? new Matrix4d() : NodeHierarchy.affine(binds, first));
        }
        return read;
    }

    /** One identity, for a node that is not instanced. */
    private List<Matrix4dc> copiesOf(Fields node, int primitives) throws IOException {
        Fields attributes =
                GltfDocument.extension(node, INSTANCING).get("attributes").fields();
        if (attributes.keys().isEmpty() || primitives == 0) {
            return List.of(new Matrix4d());
        }
        Value first = attributes.get(attributes.keys().iterator().next());
        int count = accessors.blank(first).count();
        copyCount += count;
        if (copyCount > InstancesReader.MAX_INSTANCES) {
            throw first.error("a model may hold " + InstancesReader.MAX_INSTANCES + " instances; leave some out");
        }
        IntFunction<double[]> translation = column(attributes, "TRANSLATION", count, 0, 0, 0);
        IntFunction<double[]> rotation = column(attributes, "ROTATION", count, 0, 0, 0, 1);
        IntFunction<double[]> scale = column(attributes, "SCALE", count, 1, 1, 1);
        return IntStream.range(0, count)
                .<Matrix4dc>mapToObj(
                        i -> NodeHierarchy.compose(translation.apply(i), rotation.apply(i), scale.apply(i)))
                .toList();
    }

    private IntFunction<double[]> column(Fields attributes, String name, int count, double... fallback)
            throws IOException {
        if (!attributes.has(name)) {
            return copy -> fallback;
        }
        double[] values = accessors.finite(attributes.get(name));
        if (values.length != count * fallback.length) {
            throw attributes.get(name).error("it does not have one value for each instance; export the model again");
        }
        return copy -> Arrays.copyOfRange(values, copy * fallback.length, (copy + 1) * fallback.length);
    }

    @Override
    public Optional<Units> units() {
        return Optional.of(Units.METRES);
    }

    @Override
    public Animated<Contents> play(AnimationOptions animation, Consumer<String> warnings) {
        Animated<AnimatedProperties> instants = animations.play(animation, warnings);
        List<Instance> shapes = moving.stream()
                .map(mesh -> new Instance(mesh.shape.mesh(), new Matrix4d(), null, null))
                .toList();
        List<Rig> used =
                moving.stream().flatMap(mesh -> Stream.ofNullable(mesh.rig)).toList();
        List<Light> lit = lights.at(AnimatedProperties.REST, nodes.pose(AnimatedProperties.REST));
        return instants.isConstant()
                ? Animated.constant(contents(AnimatedProperties.REST))
                : Animated.derived(
                        time -> contents(instants.at(time)),
                        instants,
                        Animated.constant(List.of(still, shapes, used, lit)));
    }

    private Contents contents(AnimatedProperties instant) {
        NodeHierarchy.Pose pose = nodes.pose(instant);
        List<Instance> instances = new ArrayList<>(still);
        Map<Integer, Material> materials = new HashMap<>();
        for (Moving mesh : moving) {
            Material material = mesh.material < 0
                    ? null
                    : materials.computeIfAbsent(mesh.material, index -> meshes.materialAt(index, instant));
            RigPose rigPose = mesh.rig == null ? null : poseOf(mesh, mesh.rig, pose);
            // A skinned mesh follows its joints alone, and not its own node.
            Matrix4dc transform = rigPose == null
                            || rigPose.joints().isEmpty()
                            || pose.hidden().get(mesh.node)
                    ? pose.placing(mesh.node)
                    : new Matrix4d();
            for (Matrix4dc copy : mesh.copies) {
                Instance placed = mesh.shape.placed(transform.mul(copy, new Matrix4d()), material);
                instances.add(new Instance(placed.shape(), placed.transform(), material, rigPose));
            }
        }
        return new Contents(instances, lights.at(instant, pose));
    }

    private static RigPose poseOf(Moving mesh, Rig rig, NodeHierarchy.Pose pose) {
        List<Matrix4dc> joints = new ArrayList<>();
        for (int i = 0; i < rig.joints().size(); i++) {
            joints.add(
                    pose.transforms().get(mesh.skin.joints.get(i)).mul(mesh.skin.inverseBinds.get(i), new Matrix4d()));
        }
        return new RigPose(
                rig,
                joints,
                Arrays.stream(pose.weights().get(mesh.node)).boxed().toList());
    }
}
