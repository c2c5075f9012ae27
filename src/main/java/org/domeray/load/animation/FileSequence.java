package org.domeray.load.animation;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.domeray.animation.Animated;
import org.domeray.animation.Keyframes;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Value;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.ValueType;
import org.jspecify.annotations.Nullable;

/** What is read from one file after another, as time passes. A file is read when it is needed, and let go when it is not. */
public final class FileSequence<T> implements Animated<T> {
    /** From times to files. */
    public static final ValueType<Value> TYPE = ValueType.raw(new Syntax.Times());

    /** Reads the file that stands for a time. */
    @FunctionalInterface
    public interface Reader<T> {
        T read(Path file, double time) throws IOException;
    }

    private final Value first;
    private final NavigableMap<Double, Value> later;
    private final Assets assets;
    private final Reader<T> reader;
    private final Map<Double, WeakReference<T>> inUse = new HashMap<>();
    private @Nullable T last;

    /** All the files must exist. {@code first} shows until the first of the {@code times}, and stands for time 0. */
    public FileSequence(Value first, Value times, Assets assets, Reader<T> reader) {
        this(first, timesOf(times), assets, reader);
    }

    public FileSequence(Value first, Map<Double, Value> times, Assets assets, Reader<T> reader) {
        this.first = first;
        this.assets = assets;
        this.reader = reader;
        assets.locate(first);
        later = new TreeMap<>(times);
        later.values().forEach(assets::locate);
    }

    /** Reads a value of the {@link #TYPE}. */
    public static Map<Double, Value> timesOf(Value times) {
        return KeyframeReader.byTime(times, Function.identity());
    }

    /** The time of its middle file, which is more like the others than the first is. */
    public double middle() {
        return later.keySet().stream().skip(later.size() / 2).findFirst().orElse(0.0);
    }

    @Override
    public synchronized T at(double time) {
        Map.Entry<Double, Value> entry = later.floorEntry(time + Keyframes.STEP_SLACK);
        double key = entry == null ? Double.NEGATIVE_INFINITY : entry.getKey();
        last = Optional.ofNullable(inUse.get(key)).map(WeakReference::get).orElse(null);
        if (last == null) {
            Value file = entry == null ? first : entry.getValue();
            last = Assets.reading(file, () -> reader.read(assets.locate(file), entry == null ? 0 : key));
            inUse.put(key, new WeakReference<>(last));
        }
        return last;
    }
}
