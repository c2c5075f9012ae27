package org.domeray.load;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.domeray.load.asset.Assets;
import org.domeray.load.asset.PointsReader;
import org.domeray.load.model.ModelReader;
import org.domeray.load.text.Fields;
import org.domeray.load.text.Range;
import org.domeray.load.text.Suggestion;
import org.domeray.load.text.Value;
import org.domeray.scene.Animated;
import org.domeray.scene.Contents;
import org.domeray.scene.Material;
import org.domeray.scene.Spheres;
import org.domeray.scene.Vec3;
import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;

/** The {@code objects} list. A file that is used many times is read and stored once. */
final class ObjectReader {
    private enum Type {
        SPHERE,
        MODEL,
        POINTS
    }

    private record ModelKey(Path file, boolean smooth) {}

    private record PointsKey(Path file, double radius) {}

    private final Map<String, Animated<Material>> materials;
    private final Assets assets;
    private final Map<ModelKey, Contents> models = new HashMap<>();
    private final Map<PointsKey, Contents> points = new HashMap<>();

    /** What the objects need of each model file. One whose materials are all overridden needs no textures. */
    private final Set<Path> withMaterials = new HashSet<>();

    private final Set<Path> withTangents = new HashSet<>();

    ObjectReader(Map<String, Animated<Material>> materials, Assets assets) {
        this.materials = materials;
        this.assets = assets;
    }

    /** Every object is checked before any file is read, so a slip in the last does not wait for the first's model. */
    List<Animated<Contents>> readAll(List<Value> objects) {
        List<Supplier<Animated<Contents>>> checked =
                objects.stream().map(this::read).toList();
        return checked.stream().map(Supplier::get).toList();
    }

    /** Degrees about the world's X, Y and Z, in that order. */
    static Matrix4d rotation(Vec3 degrees) {
        return new Matrix4d()
                .rotationZYX(Math.toRadians(degrees.z()), Math.toRadians(degrees.y()), Math.toRadians(degrees.x()));
    }

    private Supplier<Animated<Contents>> read(Value value) {
        Type type = value.fields("type", "position", "rotate", "scale", "material", "radius", "file", "smooth")
                .get("type")
                .choice(Type.class);
        Fields fields = switch (type) {
            case SPHERE -> value.fields("type", "position", "rotate", "scale", "material", "radius");
            case MODEL -> value.fields("type", "position", "rotate", "scale", "material", "file", "smooth");
            case POINTS -> value.fields("type", "position", "rotate", "scale", "material", "file", "radius");
        };
        Animated<Vec3> position = fields.vector("position", Vec3.ZERO);
        Animated<Vec3> rotate = fields.vector("rotate", Vec3.ZERO);
        Animated<Vec3> scale = fields.triple("scale", Range.ANY, Vec3.ONE);
        Animated<Double> radius =
                type == Type.SPHERE ? fields.number("radius", Range.NOT_NEGATIVE, 1) : Animated.constant(1.0);
        Animated<Material> material = fields.has("material") ? material(fields.get("material")) : null;
        Supplier<Contents> source = switch (type) {
            case SPHERE -> () -> Contents.of(Spheres.UNIT);
            case MODEL -> model(fields, material);
            case POINTS -> points(fields);
        };
        return () -> {
            Contents contents = source.get();
            return time -> {
                Vec3 place = position.at(time);
                Vec3 size = scale.at(time).times(radius.at(time));
                Matrix4d transform = rotation(rotate.at(time))
                        .scale(size.x(), size.y(), size.z())
                        .setTranslation(place.x(), place.y(), place.z());
                return contents.placed(transform, material == null ? null : material.at(time));
            };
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

    private Supplier<Contents> model(Fields fields, @Nullable Animated<Material> material) {
        Value file = fields.get("file");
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
                        () -> ModelReader.read(
                                key.file,
                                new ModelReader.Wants(
                                        key.smooth, withMaterials.contains(key.file), withTangents.contains(key.file)),
                                assets)));
    }

    private Supplier<Contents> points(Fields fields) {
        Value file = fields.get("file");
        PointsKey key = new PointsKey(assets.locate(file), fields.constant("radius", Range.POSITIVE, 1));
        return () -> points.computeIfAbsent(
                key,
                unused -> Assets.reading(file, () -> Contents.of(PointsReader.read(key.file, (float) key.radius))));
    }
}
