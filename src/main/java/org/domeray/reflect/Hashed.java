package org.domeray.reflect;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;

/**
 * The names and the order under which a record's components, or an enum's constants, enter a frame's hashes. Stored frames
 * depend on them, so never change one, and add new ones at the end. The Java names and their order are then free.
 *
 * <p>A component counts for nothing while it is null, false, 0, empty, or the first constant that its enum lists here.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Hashed {
    String[] value();

    /** The listed name of a component or a constant that Java calls something else. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.RECORD_COMPONENT, ElementType.FIELD})
    @interface As {
        String value();
    }

    /** A record that counts for nothing while it only spells out what earlier releases took for granted. */
    interface Implied {
        boolean isImplied();
    }

    /** Something that is hashed by a few values, such as a digest of its file, and not by all that it holds. */
    interface Proxy {
        List<Object> hashed();
    }

    /** The value at which a number, or a vector of three such, counts for nothing. A new component's default goes here. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.RECORD_COMPONENT)
    @interface Default {
        double value();
    }
}
