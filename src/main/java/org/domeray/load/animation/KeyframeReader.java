package org.domeray.load.animation;

import static java.util.Objects.requireNonNull;
import static org.domeray.load.key.ValueType.choice;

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
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.ValueType;

/** Reads numbers that may be given as keyframes. */
public final class KeyframeReader {
    static final Section KEYS = new Section("keyframes");
    private static final Key<Value> TIMES = KEYS.key(Section.KEYFRAMES, ValueType.raw(new Syntax.Times()))
            .required()
            .help("Maps times in seconds to values. The first and the last are held");
    private static final Key<Interpolation> INTERPOLATION = KEYS.key("interpolation", choice(Interpolation.class))
            .byDefault(Interpolation.SMOOTH)
            .help("How the value travels from one key to the next");
    private static final Key<Keyframes.Ends> ENDS = KEYS.key("ends", choice(Keyframes.Ends.class))
            .byDefault(Keyframes.Ends.REST)
            .help("Whether a smooth curve is at rest at its first and last keys");

    public static final Syntax SYNTAX = new Syntax.Animation(KEYS);

    private KeyframeReader() {}

    /** No interpolation overshoots, so a value stays within a range if its keyframes do. */
    public static <T> Animated<T> read(Value value, ValueType<double[]> keyframe, Function<double[], T> make) {
        return read(value, keyframe, make, false);
    }

    /** A switch has keyframes of true and false, and jumps at each. */
    static Animated<Boolean> readFlag(Value value) {
        return read(value, ValueType.FLAG.map(on -> new double[] {on ? 1 : 0}), numbers -> numbers[0] > 0, true);
    }

    static <V> SortedMap<Double, V> byTime(Value times, Function<Value, V> reader) {
        Fields keys = times.fields();
        if (keys.keys().isEmpty()) {
            throw times.expected("times in seconds with their values, like {0: 1, 10: 2}");
        }
        SortedMap<Double, V> byTime = new TreeMap<>();
        for (String key : keys.keys()) {
            double time = keys.key(key).number(Range.ANY) + 0.0;
            if (byTime.put(time, reader.apply(keys.get(key))) != null) {
                throw keys.key(key).error("the time " + key + " is given twice; keep one");
            }
        }
        return byTime;
    }

    private static <T> Animated<T> read(
            Value value, ValueType<double[]> keyframe, Function<double[], T> make, boolean steps) {
        if (!value.isMapping()) {
            return Animated.constant(make.apply(keyframe.read(value)));
        }
        Parameters params = KEYS.read(value);
        Keyframes.Ends ends = params.get(ENDS);
        Interpolation interpolation = params.get(INTERPOLATION);
        SortedMap<Double, double[]> byTime = byTime(params.get(TIMES), keyframe::read);
        double[] times = byTime.keySet().stream().mapToDouble(time -> time).toArray();
        int count = requireNonNull(byTime.get(times[0])).length;
        List<Keyframes> components = IntStream.range(0, count)
                .mapToObj(i -> new Keyframes(
                        times,
                        byTime.values().stream()
                                .mapToDouble(numbers -> numbers[i])
                                .toArray(),
                        steps ? Interpolation.STEP : interpolation,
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
