package org.domeray.load.animation;

import static org.domeray.load.key.ValueType.choice;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.domeray.animation.Animated;
import org.domeray.animation.Keyframes;
import org.domeray.animation.Keyframes.Interpolation;
import org.domeray.animation.VectorPath;
import org.domeray.io.Decimals;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Node;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.ValueType;
import org.domeray.math.Vec3;

/** Reads numbers that may be given as keyframes. */
public final class KeyframeReader {
    static final Section KEYS = new Section("keyframes");

    /** It is made before the keys, as one of those may have keyframes. */
    public static final Syntax SYNTAX = new Syntax.Animation(KEYS);

    private static final Key<Value> TIMES = KEYS.key(Section.KEYFRAMES, ValueType.raw(new Syntax.Times()))
            .required()
            .help("Maps times in seconds to values. The first and the last are held");
    private static final Key<Interpolation> INTERPOLATION = KEYS.key("interpolation", choice(Interpolation.class))
            .byDefault(Interpolation.SMOOTH)
            .help("How the value travels from one key to the next");
    private static final Key<Keyframes.Ends> ENDS = KEYS.key("ends", choice(Keyframes.Ends.class))
            .byDefault(Keyframes.Ends.REST)
            .defaultInWords("`moving` if it is `logarithmic`")
            .help("Whether a smooth or logarithmic curve is at rest at its first and last keys");

    private static final Key<Animated<Vec3>> FROM = KEYS.key("from", VectorReader.positionOrName())
            .defaultInWords("the origin")
            .help("For a position: the place, or the body, from which the keys are offsets");

    private KeyframeReader() {}

    /** No interpolation overshoots, so a value stays within a range if its keyframes do. */
    public static <T> Animated<T> read(Value value, ValueType<double[]> keyframe, Function<double[], T> make) {
        return read(value, keyframe, make, false);
    }

    /** A switch has keyframes of true and false, and jumps at each. */
    static Animated<Boolean> readFlag(Value value) {
        return read(value, ValueType.FLAG.map(on -> new double[] {on ? 1 : 0}), numbers -> numbers[0] > 0, true);
    }

    /** The time of the last keyframe in a document that has been read, or 0. */
    public static double lastTime(Node node) {
        if (node instanceof Node.Sequence list) {
            return list.items().stream().mapToDouble(KeyframeReader::lastTime).reduce(0, Math::max);
        }
        if (!(node instanceof Node.Mapping mapping)) {
            return 0;
        }
        Node.Member keys = mapping.members().get(Section.KEYFRAMES);
        return DoubleStream.concat(
                        mapping.members().values().stream().mapToDouble(member -> lastTime(member.value())),
                        keys != null && keys.value() instanceof Node.Mapping times
                                ? times.members().keySet().stream().mapToDouble(time -> Decimals.parse(time, false))
                                : DoubleStream.empty())
                .filter(Double::isFinite)
                .reduce(0, Math::max);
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
        if (params.has(FROM)) {
            throw params.at(FROM).error("only a position's keyframes can be offsets; remove it");
        }
        Interpolation interpolation = params.get(INTERPOLATION);
        SortedMap<Double, double[]> byTime = byTime(params.get(TIMES), keyframe::read);
        List<double[]> keys = List.copyOf(byTime.values());
        if (!steps && interpolation == Interpolation.LOGARITHMIC && !keepSigns(keys)) {
            throw params.at(TIMES)
                    .error("a logarithmic curve cannot reach or cross 0; use a small number, or another interpolation");
        }
        return Keyframes.each(timesOf(byTime), keys, steps ? Interpolation.STEP : interpolation, ends(params), make);
    }

    private static boolean keepSigns(List<double[]> keys) {
        return keys.stream()
                .allMatch(key -> IntStream.range(0, key.length)
                        .allMatch(i -> Math.signum(key[i]) == Math.signum(keys.get(0)[i])));
    }

    private static Keyframes.Ends ends(Parameters params) {
        boolean even = params.get(INTERPOLATION) == Interpolation.LOGARITHMIC;
        return even ? params.getOr(ENDS, Keyframes.Ends.MOVING) : params.get(ENDS);
    }

    private static double[] timesOf(SortedMap<Double, ?> byTime) {
        return byTime.keySet().stream().mapToDouble(time -> time).toArray();
    }

    /** The keyframes of a vector. Each may move by itself, as a body does. */
    static Animated<Vec3> readVector(Value value, ValueType<Animated<Vec3>> vector) {
        Parameters params = KEYS.read(value);
        Interpolation interpolation = params.get(INTERPOLATION);
        Keyframes.Ends ends = ends(params);
        SortedMap<Double, Animated<Vec3>> byTime = byTime(params.get(TIMES), vector::read);
        double[] times = timesOf(byTime);
        Function<Double, Animated<Vec3>> pathAt = time -> {
            List<Vec3> keys = byTime.values().stream().map(key -> key.at(time)).toList();
            if (interpolation == Interpolation.LOGARITHMIC && keys.stream().anyMatch(Vec3::isZero)) {
                throw params.at(TIMES)
                        .error(
                                "a logarithmic path cannot reach [0, 0, 0]; stop short of it, or name its centre with 'from'");
            }
            return VectorPath.through(times, keys, interpolation, ends);
        };
        Animated<Vec3> first = pathAt.apply(0.0);
        Animated<Vec3> path = byTime.values().stream().allMatch(Animated::isConstant)
                ? first
                : new Animated.Keyed<>(time -> pathAt.apply(time).at(time), List.copyOf(byTime.keySet()));
        if (!params.has(FROM)) {
            return path;
        }
        Animated<Vec3> from = params.get(FROM);
        return Animated.derived(time -> from.at(time).plus(path.at(time)), from, path);
    }
}
