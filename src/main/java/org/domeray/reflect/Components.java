package org.domeray.reflect;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Reads the components of records by reflection. */
public final class Components {
    private Components() {}

    public static @Nullable Object read(Method accessor, Record value) {
        try {
            return accessor.invoke(value);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot read " + accessor, e);
        }
    }
}
