package org.domeray.load.key;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Node;
import org.domeray.load.document.Value;

/** The keys that one mapping of a scene takes, in the order of their declarations. A reader fills it as its class loads. */
public final class Section {
    /** What a user writes to animate a value. */
    public static final String KEYFRAMES = "keys";

    private final String name;
    private final Map<String, Key<?>> keys = new LinkedHashMap<>();

    /** The name is unique. The schema's definition has it, and so has the marker of its table in the manual. */
    public Section(String name) {
        this.name = name;
    }

    /** Starts the declaration of a key, which {@link Key.Builder#help} ends. */
    public <T> Key.Builder<T> key(String keyName, ValueType<T> type) {
        return new Key.Builder<>(this, keyName, type);
    }

    /** Takes a key that another section declared. */
    public Section include(Key<?> key) {
        if (keys.put(key.name(), key) != null) {
            throw new IllegalArgumentException(name + " declares " + key.name() + " twice");
        }
        return this;
    }

    /** Takes all the keys of another section, which must be complete. */
    public Section include(Section other) {
        other.keys.values().forEach(this::include);
        return this;
    }

    public String name() {
        return name;
    }

    public List<Key<?>> keys() {
        return List.copyOf(keys.values());
    }

    boolean declares(Key<?> key) {
        return key.equals(keys.get(key.name()));
    }

    Set<String> names() {
        return keys.keySet();
    }

    /** Refuses an unknown key, and keyframes on one that cannot have them. Nothing counts as an empty mapping. */
    public Parameters read(Value mapping) {
        return read(mapping, unknown -> "");
    }

    /** {@code hint} gives what else is known of an unknown key, as the start of a remedy. */
    Parameters read(Value mapping, UnaryOperator<String> hint) {
        Fields fields = mapping.fields();
        for (String given : fields.keys()) {
            Key<?> key = keys.get(given);
            if (key == null) {
                throw fields.unknown(given, hint.apply(given), names());
            }
            refuseKeyframes(key, fields);
        }
        return new Parameters(this, mapping, fields);
    }

    static void refuseKeyframes(Key<?> key, Fields fields) {
        if (!(fields.nodeOf(key.name()) instanceof Node.Mapping mapping)
                || !mapping.members().containsKey(KEYFRAMES)) {
            return;
        }
        Syntax syntax = key.type().syntax();
        // A material or a cell may be called "keys".
        if (syntax.isAnimatable() || syntax instanceof Syntax.Named) {
            return;
        }
        List<String> animatable = syntax.forms().stream()
                .flatMap(form ->
                        form instanceof Syntax.Mapping nested ? nested.section().keys().stream() : Stream.empty())
                .filter(inner -> inner.type().syntax().isAnimatable())
                .map(Key::name)
                .toList();
        throw key.in(fields)
                .error(
                        animatable.isEmpty()
                                ? "it cannot be animated; remove 'keys', and give it one value for all frames"
                                : "it cannot be animated as a whole; move 'keys' into one of its settings: "
                                        + String.join(", ", animatable));
    }
}
