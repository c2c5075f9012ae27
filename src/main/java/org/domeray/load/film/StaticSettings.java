package org.domeray.load.film;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.domeray.animation.Animated;

/**
 * Tells {@link Animated#fixed} of the settings that have no keys. A constant that a function only captures is lost as soon
 * as one of its sources has keys, and {@code verify} could then not tell frames that differ in it.
 */
public final class StaticSettings {
    private StaticSettings() {}

    /** One more source, for the constants that a function captures. */
    public static Animated<List<Object>> settings(Object... values) {
        return Animated.constant(List.of(values));
    }

    /** Its value, or {@code keyed} if it has none for all times. */
    public static <T> T or(Animated<T> setting, T keyed) {
        return setting.isConstant() ? setting.at(0) : keyed;
    }

    /** As {@link Animated#derived}, but one record of its own type stands for all its constants, so a job can adapt them. */
    public static <T> Animated<T> within(Animated<T> function, T unkeyed, Animated<?>... sources) {
        return Animated.derived(
                function,
                Stream.concat(
                                Stream.of(Animated.constant(unkeyed)),
                                Arrays.stream(sources).filter(source -> !source.isConstant()))
                        .toList());
    }
}
