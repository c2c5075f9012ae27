package org.domeray.load.geometry;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.load.animation.Timeline;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Suggestion;
import org.domeray.load.document.Value;
import org.domeray.load.light.LightReader;
import org.domeray.load.material.MaterialReader;
import org.domeray.load.model.Model;
import org.domeray.load.model.ModelImporter;
import org.domeray.load.model.gltf.AnimationOptions;
import org.domeray.load.molecule.SpaceFilling;
import org.domeray.load.table.InstancesReader;
import org.domeray.load.table.PointsReader;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.InstancerPoints;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.MeshJoiner;
import org.domeray.scene.geometry.PointInstancer;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** The {@code objects} list. A file that is used many times is read and stored once. */
public final class ObjectReader {
    /** Through aliases, a few lines of groups can stand for any number. */
    private static final int MOST_OBJECTS = 500_000;

    private static final int DEEPEST_GROUP = 32;
    private static final List<String> COMMON_KEYS = List.of("type", "position", "rotate", "scale", "material", "name");

    private enum Type {
        SPHERE,
        MODEL,
        POINTS,
        MOLECULE,
        PLANET,
        GROUP,
        SCATTER;

        List<String> keys() {
            List<String> own = switch (this) {
                case SPHERE -> List.of("radius");
                case MODEL -> List.of("file", "smooth", "animation", "levels");
                case SCATTER -> ScatterReader.KEYS;
                case POINTS -> List.of("file", "radius", "radius_scale", "columns", "ramp");
                case MOLECULE -> SpaceFilling.KEYS;
                case PLANET -> PlanetReader.KEYS;
                case GROUP -> List.of("objects", "lights");
            };
            return Stream.concat(COMMON_KEYS.stream(), own.stream()).toList();
        }
    }

    private static final List<String> ALL_KEYS = Arrays.stream(Type.values())
            .flatMap(type -> type.keys().stream())
            .distinct()
            .toList();

    private record ModelKey(Path file, boolean smooth) {}

    /** What an object takes from the groups that it is in. */
    private record Parent(@Nullable Animated<Material> material, Animated<Matrix4dc> transform, boolean scattered) {}

    /** A file of spheres, and the options with which it is read. */
    private record SpheresKey(Path file, Record options) {}

    private final Map<String, Animated<Material>> materials;
    private final Assets assets;
    private final Timeline timeline;
    private double copies;
    private final Map<String, Animated<Box>> named = new HashMap<>();
    private final Map<List<Object>, Contents> levelled = new HashMap<>();
    private final Map<ModelKey, Model> models = new HashMap<>();
    private final Map<SpheresKey, Contents> spheres = new HashMap<>();

    /** What the objects need of each model file. One whose materials are all overridden needs no textures. */
    private final Set<Path> withMaterials = new HashSet<>();

    private final Set<Path> withTangents = new HashSet<>();

    public ObjectReader(Map<String, Animated<Material>> materials, Assets assets, Timeline timeline) {
        this.materials = materials;
        this.timeline = timeline;
        this.assets = assets;
    }

    /** Every object is checked before any file is read, so a slip in the last does not wait for the first's model. */
    public Animated<Contents> readAll(List<Value> objects) {
        count(objects, 0, 0);
        return readAll(objects, new Parent(null, Animated.constant(new Matrix4d()), false))
                .get();
    }

    /** The bounds of the objects that have names, once they are read. */
    public Map<String, Animated<Box>> named() {
        return named;
    }

    /** Returns the total, with those that were counted before. */
    private static int count(List<Value> objects, int before, int depth) {
        int total = before;
        for (Value object : objects) {
            if (total > MOST_OBJECTS || depth > DEEPEST_GROUP) {
                throw object.node()
                        .place()
                        .error("the limits are " + MOST_OBJECTS + " objects and lights, and groups " + DEEPEST_GROUP
                                + " deep; put the rest in a model or a table of points");
            }
            total = count(
                    object.fields().list("objects"),
                    total + 1 + object.fields().list("lights").size(),
                    depth + 1);
        }
        return total;
    }

    private Supplier<Animated<Contents>> readAll(List<Value> objects, Parent parent) {
        List<Supplier<Animated<Contents>>> checked =
                objects.stream().map(object -> read(object, parent)).toList();
        return () -> Contents.together(checked.stream().map(Supplier::get).toList());
    }

    /** Degrees about the world's X, Y and Z, in that order. */
    public static Matrix4d rotation(Vec3 degrees) {
        return new Matrix4d()
                .rotationZYX(Math.toRadians(degrees.z()), Math.toRadians(degrees.y()), Math.toRadians(degrees.x()));
    }

    private Supplier<Animated<Contents>> read(Value value, Parent parent) {
        Type type = value.fields().only(ALL_KEYS).get("type").choice(Type.class);
        Fields fields = value.fields().only(type.keys());
        Animated<Vec3> position = fields.place("position", Vec3.ZERO);
        Animated<Vec3> rotate = fields.vector("rotate", Vec3.ZERO);
        Animated<Vec3> scale = fields.triple("scale", Range.SCALE, Vec3.ONE);
        Animated<Double> radius = type == Type.SPHERE || type == Type.PLANET
                ? fields.number("radius", Range.LENGTH, 1)
                : Animated.constant(1.0);
        Animated<Material> material = fields.has("material") ? material(fields.get("material")) : parent.material;
        if (parent.scattered && (type == Type.SCATTER || fields.has("lights") || fields.has("atmosphere"))) {
            throw value.error("a scatter cannot copy lights, an atmosphere or another scatter; move this out of it");
        }
        Animated<Matrix4dc> transform = Animated.derived(
                time -> {
                    Vec3 place = position.at(time);
                    Vec3 size = scale.at(time).times(radius.at(time));
                    return rotation(rotate.at(time))
                            .scale(size.x(), size.y(), size.z())
                            .setTranslation(place.x(), place.y(), place.z());
                },
                position,
                rotate,
                scale,
                radius);
        Animated<Matrix4dc> inWorld = Animated.derived(
                time -> parent.transform.at(time).mul(transform.at(time), new Matrix4d()), parent.transform, transform);
        Supplier<Animated<Contents>> source = switch (type) {
            case SPHERE -> () -> Animated.constant(Contents.of(Spheres.UNIT));
            case MODEL ->
                fields.has("levels") ? levelled(fields, material) : model(fields, fields.get("file"), material);
            case POINTS -> points(fields);
            case MOLECULE -> molecule(fields);
            case PLANET -> PlanetReader.read(fields, radius, material, assets);
            case GROUP -> group(fields, new Parent(material, inWorld, parent.scattered));
            case SCATTER -> scatter(value, new Parent(material, inWorld, true));
        };
        boolean overrides = type != Type.GROUP && type != Type.SCATTER && type != Type.PLANET;
        return () -> {
            Animated<Contents> contents = source.get();
            fields.find("name")
                    .ifPresent(name -> named.put(
                            name.text("a name"),
                            Animated.derived(
                                    time -> contents.at(time).bounds().transformed(inWorld.at(time)),
                                    contents,
                                    inWorld)));
            return material != null && overrides
                    ? Animated.derived(
                            time -> contents.at(time).placed(transform.at(time), material.at(time)),
                            contents,
                            transform,
                            material)
                    : Animated.derived(time -> contents.at(time).placed(transform.at(time), null), contents, transform);
        };
    }

    /** A group's material is that of each member which names none. */
    private Supplier<Animated<Contents>> group(Fields fields, Parent self) {
        Supplier<Animated<Contents>> members = readAll(fields.list("objects"), self);
        Animated<Contents> lights = LightReader.readAll(fields.list("lights"), timeline);
        return () -> Contents.together(List.of(members.get(), lights));
    }

    private Supplier<Animated<Contents>> scatter(Value value, Parent self) {
        List<Supplier<Animated<Contents>>> checked = value.fields().list("objects").stream()
                .map(object -> read(object, self))
                .toList();
        Supplier<InstancerPoints> places = new ScatterReader(value, checked.size()).read(assets);
        copies += value.fields().constant("count", Range.ANY, 0);
        if (copies > InstancesReader.MOST_COPIES) {
            throw value.error("a scene's scatters may hold " + InstancesReader.MOST_COPIES
                    + " copies in all; lower their counts");
        }
        return () -> {
            List<Animated<Contents>> kinds = checked.stream().map(Supplier::get).toList();
            InstancerPoints scatter = places.get();
            Animated<Double> clock = scatter.moves() ? time -> time : Animated.constant(0.0);
            Animated<List<List<Instance>>> shown = Animated.derived(
                    time -> kinds.stream()
                            .map(kind -> kind.at(time).instances())
                            .toList(),
                    kinds);
            return Animated.derived(
                    time -> new Contents(
                            List.of(),
                            List.of(),
                            List.of(new PointInstancer(scatter, shown.at(time), new Matrix4d(), clock.at(time)))),
                    shown,
                    clock,
                    Animated.constant(scatter));
        };
    }

    private Animated<Material> material(Value value) {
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

    /** A model with the user's own levels. Each is made one mesh, as it stands at time 0. */
    private Supplier<Animated<Contents>> levelled(Fields fields, @Nullable Animated<Material> material) {
        NavigableMap<Double, Supplier<Animated<Contents>>> files =
                new TreeMap<>(Map.of(0.0, model(fields, fields.get("file"), material)));
        List<Object> key = new ArrayList<>(List.of(assets.locate(fields.get("file")), fields.flag("smooth", false)));
        for (Value level : fields.list("levels")) {
            Fields own = level.fields("file", "error");
            double error = own.get("error").number(Range.DISTANCE);
            files.put(error, model(fields, own.get("file"), material));
            key.addAll(List.of(assets.locate(own.get("file")), error));
        }
        return () -> Animated.constant(levelled.computeIfAbsent(key, unused -> {
            List<Mesh.Level> levels = files.entrySet().stream()
                    .map(level -> new Mesh.Level(
                            MeshJoiner.join(level.getValue().get().at(0).instances()), level.getKey()))
                    .toList();
            return Contents.of(levels.get(0).mesh().withLevels(levels.subList(1, levels.size())));
        }));
    }

    private Supplier<Animated<Contents>> model(Fields fields, Value file, @Nullable Animated<Material> material) {
        AnimationOptions playback = AnimationOptions.read(fields.get("animation"));
        ModelKey key = new ModelKey(assets.locate(file), fields.flag("smooth", false));
        if (material == null) {
            withMaterials.add(key.file);
        } else if (material.at(0).normalMap().isPresent()) {
            withTangents.add(key.file);
        }
        return () -> models.computeIfAbsent(
                        key,
                        unused -> Assets.reading(
                                file,
                                () -> ModelImporter.read(
                                        key.file,
                                        new ModelImporter.Wants(
                                                key.smooth,
                                                withMaterials.contains(key.file),
                                                withTangents.contains(key.file)),
                                        assets)))
                .play(playback);
    }

    private Supplier<Animated<Contents>> points(Fields fields) {
        Path path = assets.locate(fields.get("file"));
        PointsReader.Options options = PointsReader.Options.of(fields);
        return spheres(
                fields,
                new SpheresKey(path, options),
                () -> Contents.of(
                        PointsReader.read(path, options, fields.get("columns").fields())));
    }

    private Supplier<Animated<Contents>> molecule(Fields fields) {
        Path path = assets.locate(fields.get("file"));
        SpaceFilling.Options options = SpaceFilling.Options.of(fields);
        return spheres(fields, new SpheresKey(path, options), () -> SpaceFilling.read(path, options));
    }

    private Supplier<Animated<Contents>> spheres(Fields fields, SpheresKey key, Assets.Reading<Contents> reading) {
        return () ->
                Animated.constant(spheres.computeIfAbsent(key, unused -> Assets.reading(fields.get("file"), reading)));
    }
}
