package org.domeray.load.animation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.domeray.animation.Animated;
import org.domeray.animation.Keyframes;
import org.domeray.animation.Keyframes.Interpolation;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.math.Vec3;

/** Reads a number or a vector that may be given as {@code keys} through time. */
public final class KeyframeReader {
    private KeyframeReader() {}

    public static Animated<Double> number(Value value, Range range) {
        return read(value, 1, range, false, numbers -> numbers[0]);
    }

    public static Animated<Vec3> vector(Value value, Range range, boolean spreads) {
        if (!spreads
                && value.isMapping()
                && value.fields("keys", "interpolation", "ends", "orbit").has("orbit")) {
            return OrbitReader.read(value.fields("orbit").get("orbit"));
        }
        return read(value, 3, range, spreads, Vec3::of);
    }

    /** No interpolation overshoots, so a value stays within the range if its keys do. */
    public static <T> Animated<T> read(
            Value value, int count, Range range, boolean spreads, Function<double[], T> make) {
        return read(value, key -> key.numbers(count, range, spreads), make);
    }

    /** {@code parse} gives the numbers of one key. */
    public static <T> Animated<T> read(Value value, Function<Value, double[]> parse, Function<double[], T> make) {
        if (!value.isMapping()) {
            return Animated.constant(make.apply(parse.apply(value)));
        }
        Fields track = value.fields("keys", "interpolation", "ends");
        Keyframes.Ends ends = track.choice("ends", Keyframes.Ends.REST);
        Interpolation interpolation = track.choice("interpolation", Interpolation.SMOOTH);
        Fields keys = track.get("keys").fields();
        if (keys.keys().isEmpty()) {
            throw track.get("keys").expected("times in seconds with their values, like {0: 1, 10: 2}");
        }
        SortedMap<Double, double[]> byTime = new TreeMap<>();
        for (String key : keys.keys()) {
            double time = keys.key(key).number(Range.ANY) + 0.0;
            if (byTime.put(time, parse.apply(keys.get(key))) != null) {
                throw keys.key(key).error("the time " + key + " is given twice; keep one");
            }
        }
        double[] times = byTime.keySet().stream().mapToDouble(time -> time).toArray();
        int count = requireNonNull(byTime.get(times[0])).length;
        List<Keyframes> components = IntStream.range(0, count)
                .mapToObj(i -> new Keyframes(
                        times,
                        byTime.values().stream()
                                .mapToDouble(numbers -> numbers[i])
                                .toArray(),
                        interpolation,
                        ends))
                .toList();
        return new Animated.Keyed<>(
                time -> {
                    double[] numbers = new double[count];
                    Arrays.setAll(numbers, i -> components.get(i).at(time));
                    return make.apply(numbers);
                },
                components.stream()
                        .flatMap(component -> component.extremes().stream())
                        .distinct()
                        .toList());
    }
}
