package org.domeray.load.key;

import java.util.List;
import java.util.Optional;
import org.domeray.io.Decimals;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Node;
import org.domeray.load.document.Place;
import org.domeray.load.document.Value;
import org.domeray.math.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a scene key. Reading, the JSON Schema and the manual's tables all come from it; {@code make
 * docs} rewrites the last two. {@link Section#key} starts one.
 */
public final class Key<T> {
    private static final Place DECLARATION = Place.of("a declared default");

    private final String name;
    private final ValueType<T> type;
    private final @Nullable Node writtenDefault;
    private final @Nullable T defaultValue;
    private final String defaultInWords;
    private final boolean required;
    private final Unit unit;
    private final String help;

    private Key(Builder<T> builder, String help) {
        name = builder.name;
        type = builder.type;
        writtenDefault = builder.writtenDefault;
        defaultValue = writtenDefault == null ? null : type.read(new Value(name, writtenDefault));
        defaultInWords = builder.defaultInWords;
        required = builder.required;
        unit = builder.unit;
        this.help = help;
    }

    public String name() {
        return name;
    }

    public ValueType<T> type() {
        return type;
    }

    /** As a scene would give it. */
    public Optional<Node> writtenDefault() {
        return Optional.ofNullable(writtenDefault);
    }

    public String defaultInWords() {
        return defaultInWords;
    }

    public boolean isRequired() {
        return required;
    }

    public Unit unit() {
        return unit;
    }

    public String help() {
        return help;
    }

    /** Its value in a mapping that no section has checked yet. */
    public Value in(Fields fields) {
        return fields.get(name);
    }

    /** Without a default, the type is given the absence: a list or a section is then empty, and any other is refused. */
    T read(Fields fields) {
        return defaultValue != null && !fields.has(name) ? defaultValue : type.read(in(fields));
    }

    /** The parts of a declaration. A default is read by the key's own type, just as if a scene had given it. */
    public static final class Builder<T> {
        private final Section section;
        private final String name;
        private final ValueType<T> type;
        private @Nullable Node writtenDefault;
        private String defaultInWords = "";
        private boolean required;
        private Unit unit = Unit.NONE;

        Builder(Section section, String name, ValueType<T> type) {
            this.section = section;
            this.name = name;
            this.type = type;
        }

        public Builder<T> byDefault(String text) {
            writtenDefault = new Node.Scalar(DECLARATION, text);
            return this;
        }

        public Builder<T> byDefault(boolean flag) {
            return byDefault(Boolean.toString(flag));
        }

        public Builder<T> byDefault(double number) {
            return byDefault(Decimals.format(number));
        }

        public Builder<T> byDefault(Enum<?> choice) {
            return byDefault(Value.wordOf(choice));
        }

        public Builder<T> byDefault(Vec3 vector) {
            writtenDefault =
                    new Node.Sequence(DECLARATION, List.of(scalar(vector.x()), scalar(vector.y()), scalar(vector.z())));
            return this;
        }

        /** For a default that depends on other keys, or that no scene can write. Beside a value, it gives the exceptions. */
        public Builder<T> defaultInWords(String words) {
            defaultInWords = words;
            return this;
        }

        public Builder<T> required() {
            required = true;
            return this;
        }

        public Builder<T> unit(Unit counted) {
            unit = counted;
            return this;
        }

        /** Ends the declaration, and adds the key to its section. The text is Markdown, whose links start from docs/. */
        public Key<T> help(String text) {
            Key<T> key = new Key<>(this, text);
            section.include(key);
            return key;
        }

        private static Node scalar(double number) {
            return new Node.Scalar(DECLARATION, Decimals.format(number));
        }
    }
}
