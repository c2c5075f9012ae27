package org.domeray.load.geometry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.load.animation.Timeline;
import org.domeray.load.annotation.LabelReader;
import org.domeray.load.annotation.LineReader;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Node;
import org.domeray.load.document.Suggestion;
import org.domeray.load.document.Value;
import org.domeray.load.geometry.ObjectKeys.ObjectType;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Variants;
import org.domeray.load.light.LightReader;
import org.domeray.load.material.MaterialReader;
import org.domeray.load.table.InstancesReader;
import org.domeray.load.volume.VolumeFile;
import org.domeray.load.volume.VolumeReader;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.Ids;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * Walks the tree of {@code objects}. Each is first checked, which gives a supplier, and that then reads its files. So a
 * slip in the last object does not wait for the first one's model.
 */
public final class ObjectReader {
    /** Through aliases, a few lines of groups can stand for any number. */
    private static final int MAX_OBJECTS = 500_000;

    private static final int MAX_DEPTH = 32;

    /** What an object takes from the groups that it is in. */
    private record Parent(@Nullable Animated<Material> material, Animated<Matrix4dc> toWorld, boolean scattered) {}

    private final Map<String, Animated<Material>> materials;
    private final Assets assets;
    private final Timeline timeline;
    private final ModelReader models;
    private final PointCloudReader pointClouds;
    private final MoleculeReader molecules;
    private final VolumeReader volumes;
    private final Map<String, Animated<Box>> named = new HashMap<>();
    private final List<Animated<Contents>> leaves = new ArrayList<>();
    private long scatteredInstances;

    public ObjectReader(Map<String, Animated<Material>> materials, Assets assets, Timeline timeline) {
        this.materials = materials;
        this.assets = assets;
        this.timeline = timeline;
        models = new ModelReader(assets);
        pointClouds = new PointCloudReader(assets);
        molecules = new MoleculeReader(assets);
        volumes = new VolumeReader(assets, timeline);
    }

    public Animated<Contents> readAll(List<Value> objects) {
        count(objects, 0, 0);
        List<Supplier<Animated<Contents>>> checked =
                check(objects, new Parent(null, Animated.constant(new Matrix4d()), false));
        return Contents.together(load(checked));
    }

    /** The bounds of the objects that have names, once they are read. */
    public Map<String, Animated<Box>> named() {
        return named;
    }

    /** Once the objects are read. */
    public List<VolumeFile> volumeFiles() {
        return volumes.files();
    }

    /** Once the objects are read. A group has no number of its own, and a scatter has one for all its copies. */
    public Ids ids(List<Animated<Contents>> following) {
        return Ids.of(Stream.concat(leaves.stream(), following.stream())
                .map(leaf -> leaf.at(0))
                .toList());
    }

    /** Returns the total, with those that were counted before. A scatter lists its objects as a group does. */
    private static int count(List<Value> objects, int before, int depth) {
        int total = before;
        for (Value object : objects) {
            if (total > MAX_OBJECTS || depth > MAX_DEPTH) {
                throw object.node()
                        .place()
                        .error("the limits are " + MAX_OBJECTS + " objects and lights, and groups " + MAX_DEPTH
                                + " deep; put the rest in a model or a table of points");
            }
            Fields fields = object.fields();
            total = count(
                    items(ObjectKeys.MEMBERS, fields),
                    total + 1 + items(ObjectKeys.LIGHTS, fields).size(),
                    depth + 1);
        }
        return total;
    }

    /** What is no list is refused later. */
    private static List<Value> items(Key<List<Value>> key, Fields fields) {
        return fields.nodeOf(key.name()) instanceof Node.Sequence
                ? key.in(fields).items()
                : List.of();
    }

    private List<Supplier<Animated<Contents>>> check(List<Value> objects, Parent parent) {
        return objects.stream()
                .map(object -> check(ObjectKeys.TYPES.read(object), parent))
                .toList();
    }

    private static List<Animated<Contents>> load(List<Supplier<Animated<Contents>>> checked) {
        return checked.stream().map(Supplier::get).toList();
    }

    private Supplier<Animated<Contents>> check(Variants.Typed<ObjectType> object, Parent parent) {
        ObjectType type = object.type();
        Parameters params = object.params();
        Animated<Double> radius = switch (type) {
            case SPHERE -> params.get(ObjectKeys.SPHERE_RADIUS);
            case PLANET -> params.get(PlanetReader.RADIUS);
            default -> Animated.constant(1.0);
        };
        Animated<Matrix4dc> transform = ObjectKeys.transform(params.branch(), radius);
        Animated<Material> material =
                params.has(ObjectKeys.MATERIAL) ? material(params.get(ObjectKeys.MATERIAL)) : parent.material;
        if (parent.scattered && !canBeScattered(object)) {
            throw params.error(
                    "a scatter cannot copy lights, an atmosphere, a volume, lines, labels or another scatter; move this out of it");
        }
        if ((type == ObjectType.LINE || type == ObjectType.VOLUME) && params.has(ObjectKeys.MATERIAL)) {
            throw params.at(ObjectKeys.MATERIAL)
                    .error("a " + Value.wordOf(type) + " has no material; give it a 'color'");
        }
        Animated<Matrix4dc> toWorld = Animated.derived(
                time -> parent.toWorld.at(time).mul(transform.at(time), new Matrix4d()), parent.toWorld, transform);
        Supplier<Animated<Contents>> source = switch (type) {
            case SPHERE -> () -> Animated.constant(Contents.of(Spheres.UNIT));
            case MODEL -> models.read(params, material);
            case POINTS -> pointClouds.read(params);
            case MOLECULE -> molecules.read(params);
            case PLANET -> PlanetReader.read(params.branch(), radius.at(0), material, PlanetReader.Look.PLAIN, assets);
            case GROUP -> group(params, new Parent(material, toWorld, parent.scattered));
            case SCATTER -> scatter(params, new Parent(material, toWorld, true));
            case VOLUME -> volumes.read(params);
            case LINE -> {
                Animated<Contents> line = LineReader.read(params.branch());
                yield () -> line;
            }
        };
        BinaryOperator<Animated<Contents>> finish =
                fadeAndAnnotate(params.branch(), transform, parent.toWorld, toWorld);
        Animated<Material> override =
                type == ObjectType.GROUP || type == ObjectType.SCATTER || type == ObjectType.PLANET ? null : material;
        String name = params.has(ObjectKeys.OBJECT_NAME)
                ? params.get(ObjectKeys.OBJECT_NAME).text("a name")
                : null;
        return () -> {
            Animated<Contents> contents = source.get();
            if (name != null) {
                named.put(
                        name,
                        Animated.derived(
                                time -> contents.at(time).bounds().transformed(toWorld.at(time)), contents, toWorld));
            }
            Animated<Contents> placed = override == null
                    ? Contents.placed(contents, transform)
                    : Animated.derived(
                            time -> contents.at(time).placed(transform.at(time), override.at(time)),
                            contents,
                            transform,
                            override);
            if (type != ObjectType.GROUP && !parent.scattered) {
                leaves.add(placed);
            }
            return finish.apply(contents, placed);
        };
    }

    /** Its result takes an object in its own space and in its parent's, and adds its label, its trail and its opacity. */
    private BinaryOperator<Animated<Contents>> fadeAndAnnotate(
            Parameters params,
            Animated<Matrix4dc> transform,
            Animated<Matrix4dc> parentToWorld,
            Animated<Matrix4dc> toWorld) {
        Optional<LabelReader.Labels> label = params.find(ObjectKeys.LABEL)
                .flatMap(given -> LabelReader.read(
                        given,
                        params.find(ObjectKeys.OBJECT_NAME).map(name -> name.text("a name")),
                        Optional.empty(),
                        assets));
        Optional<Animated<Contents>> trail = params.find(ObjectKeys.TRAIL)
                .map(keys ->
                        LineReader.trail(keys, Animated.derived(time -> Vec3.ZERO.asPoint(toWorld.at(time)), toWorld)));
        Optional<Animated<Double>> opacity = params.find(ObjectKeys.OPACITY);
        // A trail stays where it was drawn in the world, and is hidden with its object.
        Animated<Matrix4dc> fromWorld = Animated.derived(
                time -> toWorld.at(time).determinant3x3() == 0
                        ? new Matrix4d().scale(0)
                        : parentToWorld.at(time).invertAffine(new Matrix4d()),
                toWorld);
        return (own, placed) -> {
            List<Animated<Contents>> parts = new ArrayList<>(List.of(placed));
            label.ifPresent(text -> parts.add(Contents.placed(LabelReader.over(own, text), transform)));
            trail.ifPresent(line -> parts.add(Contents.placed(line, fromWorld)));
            Animated<Contents> all = parts.size() == 1 ? placed : Contents.together(parts);
            return opacity.map(part -> Contents.faded(all, part)).orElse(all);
        };
    }

    private static boolean canBeScattered(Variants.Typed<ObjectType> object) {
        if (object.params().has(ObjectKeys.LABEL) || object.params().has(ObjectKeys.TRAIL)) {
            return false;
        }
        return switch (object.type()) {
            case SCATTER, LINE, VOLUME -> false;
            case GROUP -> !object.params().has(ObjectKeys.LIGHTS);
            case PLANET -> !object.params().has(PlanetReader.ATMOSPHERE);
            default -> true;
        };
    }

    private Supplier<Animated<Contents>> group(Parameters params, Parent self) {
        List<Supplier<Animated<Contents>>> members = check(params.get(ObjectKeys.MEMBERS), self);
        Animated<Contents> lights = LightReader.readAll(params.get(ObjectKeys.LIGHTS), timeline);
        return () -> Contents.together(List.of(Contents.together(load(members)), lights));
    }

    private Supplier<Animated<Contents>> scatter(Parameters params, Parent self) {
        List<Supplier<Animated<Contents>>> prototypes = check(params.get(ScatterReader.PROTOTYPES), self);
        Supplier<Animated<ScatterReader.Copies>> points = ScatterReader.read(params, prototypes.size(), assets);
        scatteredInstances += params.getOr(ScatterReader.COUNT, 0);
        if (scatteredInstances > InstancesReader.MAX_INSTANCES) {
            throw params.error("a scene's scatters may hold " + InstancesReader.MAX_INSTANCES
                    + " copies in all; lower their counts");
        }
        return () -> ScatterReader.instancer(load(prototypes), points.get());
    }

    public Animated<Material> material(Value value) {
        if (value.isMapping()) {
            return MaterialReader.read(value, assets);
        }
        String name = value.text("the name of a material");
        Animated<Material> material = materials.get(name);
        if (material == null) {
            throw value.error("no material is called '" + name + "'; "
                    + (materials.isEmpty() ? "define it under 'materials'" : Suggestion.of(name, materials.keySet())));
        }
        return material;
    }
}
