package org.domeray.load.lod;

import static org.domeray.load.animation.AnimatedTypes.animatedNumber;
import static org.domeray.load.animation.AnimatedTypes.animatedVector;
import static org.domeray.load.key.ValueType.NAME;

import java.util.List;
import java.util.Map;
import org.domeray.animation.Animated;
import org.domeray.load.document.Range;
import org.domeray.load.document.Suggestion;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.Unit;
import org.domeray.load.key.ValueType;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.lod.Attention;

/** The scene's {@code attention}: where the audience looks. */
final class AttentionReader {
    private static final double SAFE_AREA_RADIUS = 15;

    private static final Section KEYS = new Section("attention");
    private static final Key<Animated<Vec3>> DIRECTION = KEYS.key("direction", animatedVector(Range.ANY))
            .defaultInWords("the safe area")
            .help("Where the audience looks, in the world");
    private static final Key<Value> OBJECT =
            KEYS.key("object", NAME).help("The `name` of an object to follow, in place of `direction`");
    private static final Key<Animated<Double>> RADIUS = KEYS.key("radius", animatedNumber(Range.between(0, 180)))
            .byDefault(30)
            .defaultInWords((int) SAFE_AREA_RADIUS + " around the safe area")
            .unit(Unit.DEGREES)
            .help("Within this of it, quality is full");
    private static final Key<Animated<Double>> FLOOR = KEYS.key(
                    "floor", animatedNumber(new Range(0.01, 1, "a part of full quality, from 0.01 to 1")))
            .byDefault(0.25)
            .help("The least quality");

    static final ValueType<Value> TYPE =
            ValueType.raw(Syntax.either(new Syntax.Choice(List.of("safe-area")), new Syntax.Mapping(KEYS)));

    private AttentionReader() {}

    /** {@code named} has the bounds of the objects that have names. */
    static Animated<Attention> read(Value value, Animated<Camera> camera, Map<String, Animated<Box>> named) {
        if (!value.isMapping() && !value.text("safe-area, or keys").matches("(?i)safe[-_ ]area")) {
            throw value.expected("safe-area, or keys like {direction: [0, 1, -1]} or {object: ship}");
        }
        Parameters params = KEYS.read(value.orEmptyMapping());
        if (params.has(DIRECTION) && params.has(OBJECT)) {
            throw params.at(OBJECT).error("attention has a direction too; keep one of them");
        }
        Animated<Double> radius = params.has(DIRECTION) || params.has(OBJECT)
                ? params.get(RADIUS)
                : params.getOr(RADIUS, Animated.constant(SAFE_AREA_RADIUS));
        Animated<Double> floor = params.get(FLOOR);
        if (!params.has(OBJECT)) {
            Animated<Vec3> toward = params.getOr(DIRECTION, Animated.constant(Vec3.ZERO));
            return params.derive(time -> new Attention(
                    toward.at(time).isZero() ? Vec3.ZERO : toward.at(time).unit(), radius.at(time), floor.at(time)));
        }
        String name = params.get(OBJECT).text("the name of an object");
        Animated<Box> bounds = named.get(name);
        if (bounds == null) {
            throw params.at(OBJECT)
                    .error("no object has the name '" + name + "'; " + Suggestion.of(name, named.keySet()));
        }
        Animated<Attention> following = time -> {
            Box box = bounds.at(time);
            Vec3 toward = box.centre().minus(camera.at(time).position());
            // From inside it, it is all around.
            return toward.length() > box.radius()
                    ? new Attention(
                            toward.unit(),
                            radius.at(time) + Math.toDegrees(StrictMath.asin(box.radius() / toward.length())),
                            floor.at(time))
                    : new Attention(Vec3.UP, 180, floor.at(time));
        };
        return params.derive(following, bounds, camera);
    }
}
