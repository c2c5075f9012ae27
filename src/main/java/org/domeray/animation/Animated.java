package org.domeray.animation;

import java.util.List;
import java.util.stream.Stream;

/** A value that depends on the time alone. */
@FunctionalInterface
public interface Animated<T> {
    /** The value at a time in seconds. */
    T at(double time);

    default boolean isConstant() {
        return false;
    }

    /** Those of its ingredients that no time changes. All frames of one show have them in common. */
    default List<Object> fixed() {
        return List.of();
    }

    /** Those of its ingredients that the time changes directly. */
    default Stream<Animated<?>> drivers() {
        return isConstant() ? Stream.empty() : Stream.of(this);
    }

    static <T> Animated<T> constant(T value) {
        return new Constant<>(value);
    }

    /** A function that depends on the time only through its sources. If they are constant, it is evaluated once. */
    static <T> Animated<T> derived(Animated<T> function, List<? extends Animated<?>> sources) {
        return sources.stream().allMatch(Animated::isConstant)
                ? constant(function.at(0))
                : new Derived<>(function, List.copyOf(sources));
    }

    static <T> Animated<T> derived(Animated<T> function, Animated<?>... sources) {
        return derived(function, List.of(sources));
    }

    /** The same at all times. */
    record Constant<T>(T value) implements Animated<T> {
        @Override
        public T at(double time) {
            return value;
        }

        @Override
        public boolean isConstant() {
            return true;
        }

        @Override
        public List<Object> fixed() {
            return List.of(value);
        }
    }

    /**
     * Interpolated between keys, which it never overshoots.
     *
     * @param extremes the times at which each of its numbers is least and greatest
     */
    record Keyed<T>(Animated<T> function, List<Double> extremes) implements Animated<T> {
        @Override
        public T at(double time) {
            return function.at(time);
        }
    }

    /** Made of other values, of which some change. */
    record Derived<T>(Animated<T> function, List<Animated<?>> sources) implements Animated<T> {
        @Override
        public T at(double time) {
            return function.at(time);
        }

        @Override
        public List<Object> fixed() {
            return sources.stream().flatMap(source -> source.fixed().stream()).toList();
        }

        @Override
        public Stream<Animated<?>> drivers() {
            return sources.stream().flatMap(Animated::drivers);
        }
    }
}
