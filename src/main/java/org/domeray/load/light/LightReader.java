package org.domeray.load.light;

import java.util.List;
import java.util.Optional;
import org.domeray.animation.Animated;
import org.domeray.image.Bitmap;
import org.domeray.load.animation.KeyframeReader;
import org.domeray.load.animation.Timeline;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.film.StaticSettings;
import org.domeray.load.geometry.ObjectReader;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.light.Light;
import org.domeray.scene.sky.Sky;
import org.domeray.scene.sky.Stars;
import org.joml.Matrix4d;

/** The {@code lights} and the {@code sky}. */
public final class LightReader {
    /** A true point cannot be seen, so a visible one is a bulb. */
    private static final double BULB_RADIUS = 0.05;

    private enum Type {
        SUN,
        POINT,
        SPOT,
        AMBIENT
    }

    private LightReader() {}

    public static Animated<Contents> readAll(List<Value> values, Timeline timeline) {
        List<Animated<Light>> lights =
                values.stream().map(light -> read(light, timeline)).toList();
        return Animated.derived(
                time -> new Contents(
                        List.of(), lights.stream().map(light -> light.at(time)).toList()),
                lights);
    }

    private static Animated<Light> read(Value value, Timeline timeline) {
        Fields any = value.fields(
                "type",
                "color",
                "visible",
                "direction",
                "irradiance",
                "angular_diameter",
                "position",
                "intensity",
                "radius",
                "look_at",
                "inner_angle",
                "outer_angle",
                "distance");
        return switch (any.get("type").choice(Type.class)) {
            case AMBIENT -> ambient(value.fields("type", "color", "intensity", "distance"));
            case SUN ->
                sun(value.fields("type", "color", "visible", "direction", "irradiance", "angular_diameter"), timeline);
            case POINT ->
                lamp(
                        value.fields("type", "color", "visible", "position", "intensity", "radius"),
                        Animated.constant(Optional.empty()));
            case SPOT ->
                lamp(
                        value.fields(
                                "type",
                                "color",
                                "visible",
                                "position",
                                "intensity",
                                "radius",
                                "direction",
                                "look_at",
                                "inner_angle",
                                "outer_angle"),
                        cone(any, timeline));
        };
    }

    private static Animated<Light> ambient(Fields fields) {
        Animated<Vec3> radiance = tinted(fields, "intensity", Vec3.ONE);
        Animated<Double> distance = KeyframeReader.number(fields.get("distance"), Range.DISTANCE);
        return Animated.derived(time -> new Light.Ambient(radiance.at(time), distance.at(time)), radiance, distance);
    }

    public static Animated<Sky> sky(Value section, Animated<Optional<Stars>> stars, Assets assets) {
        Fields fields = section.fields("color", "map", "intensity", "rotate", "with_stars");
        boolean withStars = fields.flag("with_stars", false);
        Animated<Vec3> color = tinted(fields, "intensity", fields.has("map") ? Vec3.ONE : Vec3.ZERO);
        Animated<Vec3> rotate = fields.get("rotate").isNumber()
                ? Animated.constant(Vec3.UP.times(fields.constant("rotate", Range.ANY, 0)))
                : fields.vector("rotate", Vec3.ZERO);
        Bitmap map = fields.has("map") ? assets.picture(fields.get("map")) : null;
        Animated<Sky> sky = time -> {
            Stars now = stars.at(time).orElse(null);
            Matrix4d turn = withStars && now != null ? new Matrix4d(now.rotation()) : new Matrix4d();
            return new Sky(color.at(time), map, turn.mul(ObjectReader.rotation(rotate.at(time))), now);
        };
        return Animated.derived(
                sky,
                color,
                rotate,
                stars,
                StaticSettings.settings(
                        Optional.ofNullable(map), withStars && stars.at(0).isPresent()));
    }

    private static Animated<Vec3> tinted(Fields fields, String strengthKey, Vec3 fallback) {
        Animated<Vec3> color = fields.triple("color", Range.NOT_NEGATIVE, fallback);
        Animated<Double> strength = fields.number(strengthKey, new Range(0, 1e30, "a number from 0 to 1e30"), 1);
        return Animated.derived(time -> color.at(time).times(strength.at(time)), color, strength);
    }

    private static Animated<Light> sun(Fields fields, Timeline timeline) {
        Animated<Vec3> direction = unit(fields.vector("direction", Vec3.UP), fields.get("direction"), timeline);
        Animated<Vec3> irradiance = tinted(fields, "irradiance", Vec3.ONE);
        Animated<Double> diameter =
                fields.number("angular_diameter", Range.between(0, 180), Light.Sun.EARTHLY_DIAMETER);
        boolean visible = fields.flag("visible", false);
        return Animated.derived(
                time -> new Light.Sun(direction.at(time), irradiance.at(time), diameter.at(time), visible),
                direction,
                irradiance,
                diameter,
                StaticSettings.settings(visible));
    }

    private static Animated<Light> lamp(Fields fields, Animated<Optional<Light.Cone>> cone) {
        Animated<Vec3> position = fields.place("position", Vec3.ZERO);
        Animated<Vec3> intensity = tinted(fields, "intensity", Vec3.ONE);
        boolean visible = fields.flag("visible", false);
        Animated<Double> radius = fields.number("radius", Range.LENGTH, visible ? BULB_RADIUS : 0);
        return Animated.derived(
                time -> new Light.Lamp(
                        position.at(time),
                        intensity.at(time),
                        radius.at(time),
                        visible,
                        cone.at(time).orElse(null)),
                position,
                intensity,
                radius,
                cone,
                StaticSettings.settings(visible));
    }

    private static Animated<Optional<Light.Cone>> cone(Fields fields, Timeline timeline) {
        boolean aimed = fields.has("look_at");
        if (aimed && fields.has("direction")) {
            throw fields.get("look_at").error("the spot has a direction too; keep one of them");
        }
        Value aim = fields.get(aimed ? "look_at" : "direction");
        Animated<Vec3> position = fields.place("position", Vec3.ZERO);
        Animated<Vec3> toward = fields.place(aimed ? "look_at" : "direction", Vec3.UP.times(-1));
        Animated<Vec3> axis = unit(
                aimed ? Animated.derived(time -> toward.at(time).minus(position.at(time)), toward, position) : toward,
                aim,
                timeline);
        Animated<Double> inner = fields.number("inner_angle", Range.between(0, 180), 0);
        Animated<Double> outer = fields.number("outer_angle", Range.aboveZeroUpTo(180), 45);
        Animated<Optional<Light.Cone>> cone = time -> {
            if (inner.at(time) > outer.at(time)) {
                throw fields.get("inner_angle")
                        .error(timeline.when(time) + "it is " + inner.at(time) + ", beyond the outer angle of "
                                + outer.at(time) + "; make it the smaller");
            }
            return Optional.of(new Light.Cone(axis.at(time), inner.at(time), outer.at(time)));
        };
        return timeline.checked(cone, axis, inner, outer);
    }

    private static Animated<Vec3> unit(Animated<Vec3> vector, Value source, Timeline timeline) {
        Animated<Vec3> unit = time -> {
            Vec3 direction = vector.at(time);
            if (direction.length() == 0) {
                throw source.error(timeline.when(time) + "the light's direction is [0, 0, 0]; give it a length");
            }
            return direction.unit();
        };
        return timeline.checked(unit, vector);
    }
}
