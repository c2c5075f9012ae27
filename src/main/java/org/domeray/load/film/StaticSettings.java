package org.domeray.load.film;

import java.util.Arrays;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.load.key.Parameters;

/**
 * Gives the show's hash the film's or the sampling's settings as one record, from which a job can take what its format
 * ignores. Other readers use {@link Parameters#derive}.
 */
final class StaticSettings {
    private StaticSettings() {}

    /** Its value, or {@code marker} if it has keyframes. */
    static <T> T valueOr(Animated<T> setting, T marker) {
        return setting.isConstant() ? setting.at(0) : marker;
    }

    /** As {@link Animated#derived}, but {@code settings} stands for all the constant sources. */
    static <T> Animated<T> derive(Animated<T> function, T settings, Animated<?>... sources) {
        return Animated.derived(
                function,
                Stream.concat(
                                Stream.of(Animated.constant(settings)),
                                Arrays.stream(sources).filter(source -> !source.isConstant()))
                        .toList());
    }
}
