package org.domeray.load.key;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Value;

/** Mappings whose {@code type} decides their keys: the objects, or the lights. */
public final class Variants<E extends Enum<E>> {
    /** A mapping, read as its type. */
    public record Typed<E>(E type, Parameters params) {}

    private final Class<E> types;
    private final Section common;
    private final Key<E> typeKey;
    private final Function<E, Section> own;
    private final Map<E, Section> complete = new ConcurrentHashMap<>();

    /**
     * @param common the keys of every type, of which {@code typeKey} is one
     * @param own the other keys of a type
     */
    public Variants(Class<E> types, Section common, Key<E> typeKey, Function<E, Section> own) {
        this.types = types;
        this.common = common;
        this.typeKey = typeKey;
        this.own = own;
    }

    public Section common() {
        return common;
    }

    public Key<E> typeKey() {
        return typeKey;
    }

    /** For each value of {@code type}, the keys beside the common ones. */
    public Map<String, Section> sections() {
        Map<String, Section> sections = new LinkedHashMap<>();
        for (E type : types.getEnumConstants()) {
            sections.put(Value.wordOf(type), own.apply(type));
        }
        return sections;
    }

    public Typed<E> read(Value mapping) {
        Fields fields = mapping.fields();
        if (!fields.has(typeKey.name())) {
            refuseKeysOfNoType(fields);
        }
        Section.refuseKeyframes(typeKey, fields);
        E type = typeKey.read(fields);
        Section section = complete.computeIfAbsent(
                type,
                chosen -> new Section(Value.wordOf(chosen)).include(common).include(own.apply(chosen)));
        return new Typed<>(type, section.read(mapping, unknown -> hint(unknown, type)));
    }

    /** One of them may be a misspelt {@code type}. */
    private void refuseKeysOfNoType(Fields fields) {
        Set<String> known = new LinkedHashSet<>(common.names());
        sections().values().forEach(section -> known.addAll(section.names()));
        for (String given : fields.keys()) {
            if (!known.contains(given)) {
                throw fields.unknown(given, "", known);
            }
        }
    }

    private String hint(String unknown, E type) {
        List<String> owners = sections().entrySet().stream()
                .filter(other -> other.getValue().names().contains(unknown))
                .map(Map.Entry::getKey)
                .toList();
        return owners.isEmpty()
                ? ""
                : "it belongs to type " + String.join(" or ", owners) + ", not " + Value.wordOf(type) + "; ";
    }
}
