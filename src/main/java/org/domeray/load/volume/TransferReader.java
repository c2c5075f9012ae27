package org.domeray.load.volume;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.domeray.animation.Animated;
import org.domeray.color.ColorMap;
import org.domeray.load.animation.AnimatedTypes;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.ValueType;
import org.domeray.math.Vec3;
import org.domeray.scene.volume.TransferFunction;
import org.domeray.scene.volume.VoxelGrid;

/** A transfer function's keys. Those for colour alone serve a colour grid too. */
final class TransferReader {
    private static final Range VALUE = new Range(0, 1e30, "a number from 0 to 1e30");
    private static final List<Double> RISING = List.of(0.0, 1.0);

    static final Section COLOR_KEYS = new Section("colormap");

    private static final Key<Animated<List<Double>>> RANGE = COLOR_KEYS
            .key("range", AnimatedTypes.animated(ValueType.numbers(2, VALUE, false), ends -> List.of(ends[0], ends[1])))
            .defaultInWords("from 0 to the grid's greatest")
            .help("The values at the two ends of the scale");

    private static final Key<TransferFunction.Stretch> STRETCH = COLOR_KEYS
            .key("stretch", ValueType.choice(TransferFunction.Stretch.class))
            .byDefault(TransferFunction.Stretch.LINEAR)
            .help("The curve over the range. `log` and `asinh` bring out what is faint");

    private static final ValueType<ColorMap> NAMED = ValueType.choice(ColorMap.class);
    private static final ValueType<List<Vec3>> STOPS = ValueType.listOf(ValueType.triple(Range.NOT_NEGATIVE));

    private static final Key<List<Vec3>> COLOR_MAP = COLOR_KEYS
            .key(
                    "colormap",
                    new ValueType<>(
                            Syntax.either(NAMED.syntax(), STOPS.syntax()),
                            value -> value.isList()
                                    ? notEmpty(value, STOPS.read(value))
                                    : NAMED.read(value).colors()))
            .defaultInWords("`white`, and `viridis` for a colour grid")
            .help("A colour map's name, or evenly spaced colours. It multiplies `color` and `emission`");

    static final Section KEYS = new Section("transfer").include(COLOR_KEYS);

    private static final ValueType<List<Double>> LEVELS = ValueType.listOf(ValueType.number(Range.UNIT));

    private static final Key<List<Double>> OPACITY = KEYS.key(
                    "opacity", new ValueType<>(LEVELS.syntax(), value -> notEmpty(value, LEVELS.read(value))))
            .defaultInWords("`[0, 1]`")
            .help(
                    "Evenly spaced over the stretched range. It takes the value's place, and is 0 up to the range's start");

    private TransferReader() {}

    private static <T> List<T> notEmpty(Value value, List<T> stops) {
        if (stops.isEmpty()) {
            throw value.expected("at least one stop");
        }
        return stops;
    }

    static boolean isGiven(Parameters params) {
        return params.has(RANGE) || params.has(STRETCH) || params.has(COLOR_MAP) || params.has(OPACITY);
    }

    /**
     * Checks the keys, which must include {@link #KEYS}. The result takes a grid and the values for the keys that are not given.
     */
    static BiFunction<VoxelGrid, Look, Animated<TransferFunction>> read(Parameters params) {
        return read(params, params.getOr(OPACITY, RISING), Look::colorMap);
    }

    /** As {@link #read}, for the {@link #COLOR_KEYS}. */
    static Function<VoxelGrid, Animated<TransferFunction>> readColors(Parameters params) {
        BiFunction<VoxelGrid, Look, Animated<TransferFunction>> reader = read(params, RISING, look -> ColorMap.VIRIDIS);
        return grid -> reader.apply(grid, Look.PLAIN);
    }

    private static BiFunction<VoxelGrid, Look, Animated<TransferFunction>> read(
            Parameters params, List<Double> opacities, Function<Look, ColorMap> usual) {
        Optional<Animated<List<Double>>> given = params.find(RANGE);
        if (given.isPresent()
                && given.get().isConstant()
                && given.get().at(0).get(0) >= given.get().at(0).get(1)) {
            throw params.at(RANGE).error("its start must lie below its end");
        }
        Optional<TransferFunction.Stretch> stretch = params.find(STRETCH);
        Optional<List<Vec3>> colors = params.find(COLOR_MAP);
        return (grid, look) -> {
            double most = grid.statistics().most();
            Animated<List<Double>> range = given.orElseGet(() -> params.dependOn(
                    Animated.constant(look.range().isEmpty() ? List.of(0.0, most > 0 ? most : 1) : look.range())));
            List<Vec3> stops = colors.orElseGet(usual.apply(look)::colors);
            return params.derive(time -> new TransferFunction(
                    range.at(time).get(0), range.at(time).get(1), stretch.orElse(look.stretch()), stops, opacities));
        };
    }
}
