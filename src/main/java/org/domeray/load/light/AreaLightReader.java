package org.domeray.load.light;

import static org.domeray.load.animation.AnimatedTypes.animated;
import static org.domeray.load.animation.AnimatedTypes.animatedNumber;
import static org.domeray.load.animation.AnimatedTypes.animatedVector;

import java.util.Optional;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.load.document.Range;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Unit;
import org.domeray.load.key.ValueType;
import org.domeray.math.Vec3;
import org.domeray.scene.light.Light;

/** The size and the spread of a {@code rectangle} or a {@code disc}. */
final class AreaLightReader {
    private static final ValueType<Animated<double[]>> TWO_LENGTHS =
            animated(ValueType.numbers(2, Range.DISTANCE, true), lengths -> lengths);

    static final Section KEYS = new Section("area");
    private static final Key<Animated<double[]>> SIZE =
            KEYS.key("size", TWO_LENGTHS).byDefault(1).help("Its width and height. A disc's are its diameters");
    private static final Key<Animated<Vec3>> UP = KEYS.key("up", animatedVector(Range.ANY))
            .defaultInWords("+Y; -Z if it faces up or down")
            .help("Along its height");
    private static final Key<Animated<Double>> SPREAD = KEYS.key("spread", animatedNumber(Range.aboveZeroUpTo(180)))
            .byDefault(180)
            .unit(Unit.DEGREES)
            .help("The width of its beam. A smaller one narrows it, as a softbox's grid does");

    private AreaLightReader() {}

    static Animated<Light.Face> face(Parameters params, Animated<Vec3> axis, boolean disc) {
        Animated<double[]> size = params.get(SIZE);
        Animated<Vec3> up = params.getOr(UP, Animated.constant(Vec3.UP));
        return params.derive(
                time -> {
                    Vec3 normal = axis.at(time);
                    Vec3 right = Stream.of(up.at(time), Vec3.AHEAD, Vec3.UP)
                            .map(hint -> hint.cross(normal))
                            .filter(across -> across.length() > 1e-9)
                            .findFirst()
                            .orElseThrow()
                            .unit();
                    double[] sides = size.at(time);
                    return new Light.Face(
                            right.times(sides[0] / 2), normal.cross(right).times(sides[1] / 2), disc);
                },
                axis);
    }

    static Animated<Optional<Light.Cone>> cone(Parameters params, Animated<Vec3> axis) {
        Animated<Double> spread = params.get(SPREAD);
        return params.derive(
                time -> Optional.of(new Light.Cone(axis.at(time), 0, spread.at(time) / 2, Light.Falloff.GRID))
                        .filter(cone -> cone.outer() < 90),
                axis);
    }
}
