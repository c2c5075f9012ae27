package org.domeray.load.key;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.domeray.load.document.Range;

/** What may be written as a key's value. The JSON Schema and the manual's tables are printed from it. */
public sealed interface Syntax {
    /** The forms that it allows, none of which is an {@link Either}. */
    default List<Syntax> forms() {
        return List.of(this);
    }

    default boolean isAnimatable() {
        return false;
    }

    static Syntax either(Syntax... options) {
        List<Syntax> forms = new ArrayList<>();
        for (Syntax option : options) {
            forms.addAll(option.forms());
        }
        return new Either(List.copyOf(forms));
    }

    /** Any of several forms. */
    record Either(List<Syntax> forms) implements Syntax {
        @Override
        public boolean isAnimatable() {
            return forms.stream().anyMatch(Syntax::isAnimatable);
        }
    }

    /** A number, or a length with its unit if the range takes one. */
    record Real(Range range) implements Syntax {}

    /** A whole number between two that are included. */
    record Whole(long min, long max) implements Syntax {}

    /** True or false. */
    record Flag() implements Syntax {}

    /** One of some words. */
    record Choice(List<String> words) implements Syntax {}

    /**
     * Free text.
     *
     * @param description for the manual, such as "a file"; empty if it only allows other spellings of a choice
     * @param orWhole whether a whole number may stand for it
     */
    record Text(String description, boolean orWhole) implements Syntax {}

    /** A list of a fixed length. */
    record Tuple(int count, Syntax item) implements Syntax {}

    /** A list of any length. */
    record ListOf(Syntax item) implements Syntax {}

    /** A mapping of a section's keys. */
    record Mapping(Section section) implements Syntax {}

    /** A mapping whose keys are names that the user chooses. */
    record Named(Syntax item) implements Syntax {}

    /** A mapping from the names of an included list's items to keys that change them. */
    record Changes() implements Syntax {}

    /** A mapping from the paths of keys to their values, as {@code --set} takes them. */
    record Settings() implements Syntax {}

    /** A mapping from times to values, such as those of the key that is being animated. */
    record Times() implements Syntax {}

    /** A mapping whose {@code type} decides its keys. It is supplied late, since a group holds objects. */
    record Typed(Supplier<Variants<?>> variants) implements Syntax {}

    /** A mapping that gives the value through time: keyframes, or an orbit. */
    record Animation(Section section) implements Syntax {
        @Override
        public boolean isAnimatable() {
            return true;
        }
    }
}
