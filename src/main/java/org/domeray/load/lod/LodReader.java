package org.domeray.load.lod;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Suggestion;
import org.domeray.load.document.Value;
import org.domeray.load.film.StaticSettings;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.lod.Attention;
import org.domeray.scene.lod.LodSettings;

/** The sections {@code detail}, {@code attention}, {@code cull}, {@code cells} and {@code portals}. */
public final class LodReader {
    public static final List<String> KEYS = List.of("detail", "attention", "cull", "cells", "portals");

    private static final String OUTSIDE = "outside";
    private static final double USUAL_FADE = 0.3;

    private LodReader() {}

    /** {@code named} has the bounds of the objects that have names. */
    public static Animated<Optional<LodSettings>> read(
            Fields root, Animated<Camera> camera, Map<String, Animated<Box>> named) {
        if (KEYS.stream().noneMatch(root::has)) {
            return Animated.constant(Optional.empty());
        }
        Fields detail = root.get("detail").orEmptyMapping().fields("error", "fade");
        Animated<Double> error = root.get("detail").isOn()
                ? detail.number("error", Range.between(0, 1000), 0.5)
                : Animated.constant(0.0);
        double fade = detail.constant("fade", new Range(0.01, 10, "seconds from 0.01 to 10"), USUAL_FADE);
        Fields cull = root.get("cull").fields("distance", "pixels", "margin", "neighbours");
        Animated<Double> distance = cull.number("distance", Range.DISTANCE, LodSettings.Cull.NONE.distance());
        Animated<Double> pixels = cull.number("pixels", Range.between(0, 1000), 0);
        Animated<Double> margin = cull.number("margin", Range.between(0, 180), LodSettings.Cull.NONE.margin());
        LodSettings.Rooms rooms = rooms(
                root,
                cull.find("neighbours")
                        .map(value -> value.integer(0, 100))
                        .orElse(1L)
                        .intValue());
        Animated<Optional<Attention>> attention = attention(root.get("attention"), camera, named);
        return Animated.derived(
                time -> Optional.of(new LodSettings(
                        error.at(time),
                        fade,
                        attention.at(time).orElse(null),
                        new LodSettings.Cull(distance.at(time), pixels.at(time), margin.at(time)),
                        rooms)),
                error,
                distance,
                pixels,
                margin,
                attention,
                StaticSettings.settings(rooms, fade));
    }

    private static Animated<Optional<Attention>> attention(
            Value value, Animated<Camera> camera, Map<String, Animated<Box>> named) {
        if (value.isNull()) {
            return Animated.constant(Optional.empty());
        }
        if (!value.isMapping() && !value.text("safe-area, or keys").matches("(?i)safe[-_ ]area")) {
            throw value.expected("safe-area, or keys like {direction: [0, 1, -1]} or {object: ship}");
        }
        Fields fields = value.orEmptyMapping().fields("direction", "object", "radius", "floor");
        if (fields.has("direction") && fields.has("object")) {
            throw fields.get("object").error("attention has a direction too; keep one of them");
        }
        Animated<Double> radius = fields.number(
                "radius", Range.between(0, 180), fields.has("direction") || fields.has("object") ? 30 : 15);
        Animated<Double> floor =
                fields.number("floor", new Range(0.01, 1, "a part of full quality, from 0.01 to 1"), 0.25);
        if (!fields.has("object")) {
            Animated<Vec3> toward = fields.vector("direction", Vec3.ZERO);
            return Animated.derived(
                    time -> Optional.of(new Attention(
                            toward.at(time).isZero()
                                    ? Vec3.ZERO
                                    : toward.at(time).unit(),
                            radius.at(time),
                            floor.at(time))),
                    toward,
                    radius,
                    floor);
        }
        String name = fields.get("object").text("the name of an object");
        Animated<Box> bounds = named.get(name);
        if (bounds == null) {
            throw fields.get("object")
                    .error("no object has the name '" + name + "'; " + Suggestion.of(name, named.keySet()));
        }
        Animated<Optional<Attention>> following = time -> {
            Box box = bounds.at(time);
            Vec3 toward = box.centre().minus(camera.at(time).position());
            // From inside it, it is all around.
            return Optional.of(
                    toward.length() > box.radius()
                            ? new Attention(
                                    toward.unit(),
                                    radius.at(time) + Math.toDegrees(StrictMath.asin(box.radius() / toward.length())),
                                    floor.at(time))
                            : new Attention(Vec3.UP, 180, floor.at(time)));
        };
        return Animated.derived(following, bounds, camera, radius, floor);
    }

    private static LodSettings.Rooms rooms(Fields root, int neighbours) {
        Fields cells = root.get("cells").fields();
        List<String> names =
                Stream.concat(cells.keys().stream(), Stream.of(OUTSIDE)).toList();
        if (cells.keys().contains(OUTSIDE)) {
            throw cells.key(OUTSIDE).error("'outside' is all that no cell holds; choose another name");
        }
        List<Box> boxes = new ArrayList<>();
        for (String name : cells.keys()) {
            Fields cell = cells.get(name).fields("from", "to");
            Vec3 from = point(cell.get("from"));
            Vec3 to = point(cell.get("to"));
            boxes.add(new Box(from.min(to), from.max(to)));
        }
        return new LodSettings.Rooms(
                boxes,
                root.list("portals").stream()
                        .map(portal -> portal(portal, names))
                        .toList(),
                neighbours);
    }

    private static LodSettings.Portal portal(Value value, List<String> names) {
        Fields fields = value.fields("between", "from", "to");
        List<Integer> sides = fields.list("between").stream()
                .map(side -> {
                    String name = side.text("the name of a cell");
                    if (!names.contains(name)) {
                        throw side.error("no cell is called '" + name + "'; " + Suggestion.of(name, names));
                    }
                    return names.indexOf(name);
                })
                .toList();
        if (sides.size() != 2) {
            throw fields.get("between").expected("the names of two cells, of which one may be outside");
        }
        Vec3 a = point(fields.get("from"));
        Vec3 b = point(fields.get("to"));
        List<Vec3> corners = a.y() == b.y()
                ? List.of(a, new Vec3(a.x(), a.y(), b.z()), b, new Vec3(b.x(), a.y(), a.z()))
                : List.of(a, new Vec3(a.x(), b.y(), a.z()), b, new Vec3(b.x(), a.y(), b.z()));
        if (corners.get(1).minus(a).cross(b.minus(a)).isZero()) {
            throw value.error("the opening has no area; give opposite corners of it as 'from' and 'to'");
        }
        return new LodSettings.Portal(sides.get(0), sides.get(1), corners);
    }

    private static Vec3 point(Value value) {
        return Vec3.of(value.numbers(3, Range.PLACE, false));
    }
}
