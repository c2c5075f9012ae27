package org.domeray.pack.layout;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers the last result of a function, so that what has not changed between frames is packed once. */
public final class Memo<K, V> {
    private final Function<K, V> function;
    private @Nullable K key;
    private @Nullable V value;

    public Memo(Function<K, V> function) {
        this.function = function;
    }

    public V get(K wanted) {
        if (value == null || !wanted.equals(key)) {
            value = null; // The old result may be too large to keep beside the new one.
            value = function.apply(wanted);
            key = wanted;
        }
        return value;
    }
}
