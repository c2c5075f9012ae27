package org.domeray.pack.motion;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.error.InputException;

/**
 * The values that decide which features an animated part of a scene needs. They follow from its keys, not from frames.
 */
public final class Extremes {
    /** Each time costs one evaluation of the value, which may be all of a scene's contents. */
    private static final int MAX_TIMES = 128;

    private Extremes() {}

    /** The value at the start, and wherever one of its keyed numbers is least or greatest. */
    public static <T> Stream<T> of(Animated<T> value) {
        List<Double> times = Stream.concat(
                        Stream.of(0.0),
                        value.drivers()
                                .flatMap(driver -> driver instanceof Animated.Keyed<?> keyed
                                        ? keyed.extremes().stream()
                                        : Stream.empty()))
                .distinct()
                .sorted()
                .toList();
        int count = Math.min(times.size(), MAX_TIMES);
        return IntStream.range(0, count)
                .mapToObj(i -> times.get((int) ((long) i * times.size() / count)))
                .flatMap(time -> validAt(value, time).stream());
    }

    /** A scene need be valid only at the frames that are rendered. */
    public static <T> Optional<T> validAt(Animated<T> value, double time) {
        try {
            return Optional.of(value.at(time));
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
