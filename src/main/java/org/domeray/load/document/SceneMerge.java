package org.domeray.load.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lays one scene over another, as {@code include} does. Mappings merge, and all else is replaced. */
public final class SceneMerge {
    /** The lists whose items a mapping may change by name. */
    private static final List<String> NAMED_LISTS = List.of("objects", "lights");
    /** A mapping with one of these gives a value through time. */
    private static final List<String> ANIMATIONS = List.of("keys", "orbit", "body");

    private SceneMerge() {}

    public static Node.Mapping scenes(Node.Mapping base, Node.Mapping over) {
        Map<String, Node.Member> members = new LinkedHashMap<>(base.members());
        over.members().forEach((key, member) -> {
            Node old = valueOf(base, key);
            Node merged = NAMED_LISTS.contains(key) && member.value() instanceof Node.Mapping changes
                    ? byName(key, old, changes)
                    : values(old, member.value());
            members.put(key, new Node.Member(member.keyPlace(), merged));
        });
        return new Node.Mapping(over.place(), members);
    }

    private static @Nullable Node valueOf(Node node, String key) {
        Node.Member member =
                node instanceof Node.Mapping mapping ? mapping.members().get(key) : null;
        return member == null ? null : member.value();
    }

    private static String textOf(Node node, String key) {
        return valueOf(node, key) instanceof Node.Scalar scalar ? scalar.text() : "";
    }

    private static Node values(@Nullable Node base, Node over) {
        if (!(base instanceof Node.Mapping old && over instanceof Node.Mapping given) || isOtherKind(old, given)) {
            return over;
        }
        Map<String, Node.Member> members = new LinkedHashMap<>(old.members());
        given.members()
                .forEach((key, member) -> members.put(
                        key, new Node.Member(member.keyPlace(), values(valueOf(old, key), member.value()))));
        return new Node.Mapping(given.place(), members);
    }

    /** New keyframes replace the old ones. Keyframes, an orbit and a body replace each other, and another type replaces an object. */
    private static boolean isOtherKind(Node.Mapping old, Node.Mapping given) {
        String type = textOf(given, "type");
        if (!type.isEmpty() && !type.equalsIgnoreCase(textOf(old, "type"))) {
            return true;
        }
        Optional<String> before = animationOf(old);
        return before.isPresent()
                && animationOf(given)
                        .filter(kind -> kind.equals("keys") || !kind.equals(before.get()))
                        .isPresent();
    }

    /** A body is given by its name, which tells it from a material that is called so. */
    private static Optional<String> animationOf(Node.Mapping mapping) {
        return ANIMATIONS.stream()
                .filter(key -> key.equals("body")
                        ? !textOf(mapping, key).isEmpty()
                        : mapping.members().containsKey(key))
                .findFirst();
    }

    /** A known name is changed, or removed by a null. A new one is added if it has a type. */
    private static Node byName(String list, @Nullable Node base, Node.Mapping changes) {
        Set<String> known = new LinkedHashSet<>();
        List<Node> items = changed(base instanceof Node.Sequence old ? old.items() : List.of(), changes, known);
        changes.members().forEach((name, change) -> {
            if (known.contains(name)) {
                return;
            }
            if (textOf(change.value(), "type").isEmpty()) {
                throw change.keyPlace()
                        .error("none of the included " + list + " is called '" + name + "'; "
                                + (known.isEmpty() ? "give it a type to add it" : Suggestion.of(name, known)));
            }
            items.add(named(change.value(), name, change.keyPlace()));
        });
        return new Node.Sequence(changes.place(), items);
    }

    private static List<Node> changed(List<Node> items, Node.Mapping changes, Set<String> known) {
        List<Node> kept = new ArrayList<>();
        for (Node item : items) {
            String name = textOf(item, "name");
            Node change = valueOf(changes, name);
            if (!name.isEmpty()) {
                known.add(name);
            }
            if (change == null) {
                kept.add(item);
            } else if (!new Value(name, change).isNull()) {
                kept.add(named(values(item, change), name, change.place()));
            }
        }
        return kept;
    }

    private static Node named(Node item, String name, Place place) {
        return item instanceof Node.Mapping
                ? new Setting(List.of("name"), new Node.Scalar(place, name)).applyTo(item)
                : item;
    }
}
