package org.domeray.scene;

/** A value that depends on the time alone. */
@FunctionalInterface
public interface Animated<T> {
    /** The value at a time in seconds. */
    T at(double time);

    static <T> Animated<T> constant(T value) {
        return time -> value;
    }
}
