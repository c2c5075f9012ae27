package org.domeray.load.light;

import static org.domeray.load.animation.AnimatedTypes.animatedNumber;
import static org.domeray.load.animation.AnimatedTypes.animatedTriple;
import static org.domeray.load.animation.AnimatedTypes.animatedVector;
import static org.domeray.load.key.ValueType.FLAG;
import static org.domeray.load.key.ValueType.choice;
import static org.domeray.load.key.ValueType.listOf;

import java.util.List;
import java.util.Optional;
import org.domeray.animation.Animated;
import org.domeray.load.animation.Timeline;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.Unit;
import org.domeray.load.key.ValueType;
import org.domeray.load.key.Variants;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.light.Light;

/** A list of {@code lights}. */
public final class LightReader {
    /** A true point cannot be seen, so a visible one is a small sphere. */
    private static final double VISIBLE_RADIUS = 0.05;

    private enum Type {
        SUN,
        POINT,
        SPOT,
        RECTANGLE,
        DISC,
        AMBIENT
    }

    private enum SpotFalloff {
        QUADRATIC,
        SMOOTHSTEP,
        SMOOTHSTEP_COSINE
    }

    private static final Section COMMON_KEYS = new Section("light");
    private static final Key<Type> TYPE = COMMON_KEYS
            .key("type", choice(Type.class))
            .required()
            .help("The kind of light, which decides its other keys");
    private static final Key<Animated<Vec3>> COLOR = COMMON_KEYS
            .key("color", animatedTriple(Range.NOT_NEGATIVE))
            .byDefault(1)
            .help("Multiplies its irradiance or its intensity");

    static {
        COMMON_KEYS
                .key("name", ValueType.NAME)
                .help("By which [another scene](scene.md#building-on-other-scenes) can change it");
    }

    private static final Section SUN_KEYS = new Section("sun");
    private static final Key<Animated<Vec3>> TO_SUN = SUN_KEYS.key("direction", animatedVector(Range.ANY))
            .byDefault(Vec3.UP)
            .help("Toward the sun");
    private static final Key<Animated<Double>> IRRADIANCE = SUN_KEYS.key("irradiance", animatedNumber(Range.INTENSITY))
            .byDefault(1)
            .help("On a surface that faces it");
    private static final Key<Animated<Double>> ANGULAR_DIAMETER = SUN_KEYS.key(
                    "angular_diameter", animatedNumber(Range.between(0, 180)))
            .byDefault(Light.Sun.EARTHLY_DIAMETER)
            .unit(Unit.DEGREES)
            .help("A larger one casts softer shadows, and 0 sharp ones");
    private static final Key<Boolean> VISIBLE =
            SUN_KEYS.key("visible", FLAG).byDefault(false).help("Whether the camera sees the light itself");

    private static final Section POINT_KEYS = new Section("point");
    private static final Key<Animated<Vec3>> POSITION = POINT_KEYS
            .key("position", animatedVector(Range.COORDINATE))
            .byDefault(Vec3.ZERO)
            .help("Its centre");
    private static final Key<Animated<Double>> INTENSITY = POINT_KEYS
            .key("intensity", animatedNumber(Range.INTENSITY))
            .byDefault(1)
            .help("Radiant intensity, per steradian. Along its axis, if it has one");
    private static final Key<Animated<Double>> RADIUS = POINT_KEYS
            .key("radius", animatedNumber(Range.LENGTH))
            .byDefault(0)
            .defaultInWords(VISIBLE_RADIUS + " if it is `visible`")
            .help("Makes it a sphere light, which casts soft shadows");

    private static final Key<Boolean> SOLID =
            POINT_KEYS.key("solid", FLAG).byDefault(true).help("Whether its sphere casts a shadow of other lights");

    static {
        POINT_KEYS.include(VISIBLE);
    }

    private static final Section SPOT_KEYS = new Section("spot").include(POINT_KEYS);
    private static final Key<Animated<Vec3>> AXIS = SPOT_KEYS
            .key("direction", animatedVector(Range.COORDINATE))
            .byDefault(new Vec3(0, -1, 0))
            .help("In which it shines");
    private static final Key<Animated<Vec3>> LOOK_AT = SPOT_KEYS
            .key("look_at", animatedVector(Range.COORDINATE))
            .help("A point at which it shines, in place of `direction`");
    private static final Key<Animated<Double>> INNER_ANGLE = SPOT_KEYS
            .key("inner_angle", animatedNumber(Range.between(0, 180)))
            .byDefault(0)
            .unit(Unit.DEGREES)
            .help("From the axis to where the falloff starts");
    private static final Key<Animated<Double>> OUTER_ANGLE = SPOT_KEYS
            .key("outer_angle", animatedNumber(Range.aboveZeroUpTo(180)))
            .byDefault(45)
            .unit(Unit.DEGREES)
            .help("From the axis to the cone's edge");

    private static final Key<SpotFalloff> FALLOFF = SPOT_KEYS
            .key("falloff", choice(SpotFalloff.class))
            .byDefault(SpotFalloff.QUADRATIC)
            .help(
                    "Between those angles: `quadratic` is glTF's, `smoothstep` is Cycles', and Blender 3.4 multiplies that by the cosine");

    private static final Section RECTANGLE_KEYS = areaKeys("rectangle");
    private static final Section DISC_KEYS = areaKeys("disc");

    private static final Section AMBIENT_KEYS = new Section("ambient");
    private static final Key<Animated<Double>> RADIANCE = AMBIENT_KEYS
            .key("intensity", animatedNumber(Range.INTENSITY))
            .byDefault(1)
            .help("The radiance from each open direction");
    private static final Key<Animated<Double>> DISTANCE = AMBIENT_KEYS
            .key("distance", animatedNumber(Range.DISTANCE))
            .required()
            .help("A direction is open if nothing lies within this");

    private static final Variants<Type> TYPES = new Variants<>(Type.class, COMMON_KEYS, TYPE, type -> switch (type) {
        case SUN -> SUN_KEYS;
        case POINT -> POINT_KEYS;
        case SPOT -> SPOT_KEYS;
        case RECTANGLE -> RECTANGLE_KEYS;
        case DISC -> DISC_KEYS;
        case AMBIENT -> AMBIENT_KEYS;
    });

    public static final ValueType<List<Value>> LIST = listOf(ValueType.raw(new Syntax.Typed(() -> TYPES)));

    private LightReader() {}

    private static Section areaKeys(String type) {
        return new Section(type)
                .include(POSITION)
                .include(AXIS)
                .include(LOOK_AT)
                .include(INTENSITY)
                .include(VISIBLE)
                .include(AreaLightReader.KEYS);
    }

    public static Animated<Contents> readAll(List<Value> values, Timeline timeline) {
        List<Animated<Light>> lights =
                values.stream().map(light -> read(light, timeline)).toList();
        return Animated.derived(
                time -> new Contents(
                        List.of(), lights.stream().map(light -> light.at(time)).toList()),
                lights);
    }

    private static Animated<Light> read(Value value, Timeline timeline) {
        Variants.Typed<Type> light = TYPES.read(value);
        Parameters params = light.params();
        return switch (light.type()) {
            case SUN -> sun(params, timeline);
            case POINT -> lamp(params, Optional.empty());
            case SPOT -> lamp(params, Optional.of(cone(params.branch(), timeline)));
            case RECTANGLE, DISC -> area(params, light.type() == Type.DISC, timeline);
            case AMBIENT -> ambient(params);
        };
    }

    private static Animated<Light> sun(Parameters params, Timeline timeline) {
        Animated<Vec3> direction = normalized(params.get(TO_SUN), params.at(TO_SUN), timeline);
        Animated<Vec3> irradiance = tinted(params, IRRADIANCE);
        Animated<Double> diameter = params.get(ANGULAR_DIAMETER);
        boolean visible = params.get(VISIBLE);
        return params.derive(
                time -> new Light.Sun(direction.at(time), irradiance.at(time), diameter.at(time), visible));
    }

    private static Animated<Light> lamp(Parameters params, Optional<Animated<Light.Cone>> cone) {
        Animated<Vec3> position = params.get(POSITION);
        Animated<Vec3> intensity = tinted(params, INTENSITY);
        boolean visible = params.get(VISIBLE);
        Animated<Double> radius =
                visible ? params.getOr(RADIUS, Animated.constant(VISIBLE_RADIUS)) : params.get(RADIUS);
        boolean solid = params.get(SOLID);
        cone.ifPresent(params::dependOn);
        return params.derive(time -> new Light.Lamp(
                position.at(time),
                intensity.at(time),
                radius.at(time),
                visible,
                cone.map(beam -> beam.at(time)).orElse(null),
                null,
                !solid));
    }

    private static Animated<Light> area(Parameters params, boolean disc, Timeline timeline) {
        Animated<Vec3> axis = axis(params, timeline);
        Animated<Light.Face> face = AreaLightReader.face(params.branch(), axis, disc);
        Animated<Optional<Light.Cone>> cone = AreaLightReader.cone(params.branch(), axis);
        Animated<Vec3> position = params.get(POSITION);
        Animated<Vec3> intensity = tinted(params, INTENSITY);
        boolean visible = params.get(VISIBLE);
        return params.derive(
                time -> new Light.Lamp(
                        position.at(time),
                        intensity.at(time),
                        0,
                        visible,
                        cone.at(time).orElse(null),
                        face.at(time),
                        true),
                face,
                cone);
    }

    private static Animated<Vec3> axis(Parameters params, Timeline timeline) {
        return params.has(LOOK_AT)
                ? normalized(toTarget(params), params.at(LOOK_AT), timeline)
                : normalized(params.get(AXIS), params.at(AXIS), timeline);
    }

    private static Animated<Light.Cone> cone(Parameters params, Timeline timeline) {
        Animated<Vec3> axis = axis(params, timeline);
        Light.Falloff falloff = switch (params.get(FALLOFF)) {
            case QUADRATIC -> Light.Falloff.QUADRATIC;
            case SMOOTHSTEP -> Light.Falloff.SMOOTHSTEP;
            case SMOOTHSTEP_COSINE -> Light.Falloff.SMOOTHSTEP_COSINE;
        };
        Animated<Double> inner = params.get(INNER_ANGLE);
        Animated<Double> outer = params.get(OUTER_ANGLE);
        return timeline.checked(params.derive(time -> {
            if (inner.at(time) > outer.at(time)) {
                throw params.at(INNER_ANGLE)
                        .error(timeline.when(time) + "it is " + inner.at(time) + ", beyond the outer angle of "
                                + outer.at(time) + "; make it the smaller");
            }
            return new Light.Cone(axis.at(time), inner.at(time), outer.at(time), falloff);
        }));
    }

    private static Animated<Vec3> toTarget(Parameters params) {
        if (params.has(AXIS)) {
            throw params.at(LOOK_AT).error("the light has a direction too; keep one of them");
        }
        Animated<Vec3> position = params.get(POSITION);
        Animated<Vec3> target = params.get(LOOK_AT);
        return params.derive(time -> target.at(time).minus(position.at(time)));
    }

    private static Animated<Light> ambient(Parameters params) {
        Animated<Vec3> radiance = tinted(params, RADIANCE);
        Animated<Double> distance = params.get(DISTANCE);
        return params.derive(time -> new Light.Ambient(radiance.at(time), distance.at(time)));
    }

    private static Animated<Vec3> tinted(Parameters params, Key<Animated<Double>> strengthKey) {
        Animated<Vec3> color = params.get(COLOR);
        Animated<Double> strength = params.get(strengthKey);
        return time -> color.at(time).times(strength.at(time));
    }

    private static Animated<Vec3> normalized(Animated<Vec3> vector, Value source, Timeline timeline) {
        Animated<Vec3> unit = time -> {
            Vec3 direction = vector.at(time);
            if (direction.length() == 0) {
                throw source.error(timeline.when(time) + "the light's direction is [0, 0, 0]; give it a length");
            }
            return direction.unit();
        };
        return timeline.checked(Animated.derived(unit, vector));
    }
}
