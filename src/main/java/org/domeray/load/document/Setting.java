package org.domeray.load.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One change to a scene from the command line, such as {@code --set objects.0.radius=2}.
 *
 * @param keepsSection whether it leaves the key alone if that has keys of its own
 */
public record Setting(List<String> path, Node value, boolean keepsSection) {
    private static final Pattern STEP = Pattern.compile("[^.\\[\\]]+");

    public Setting(List<String> path, Node value) {
        this(path, value, false);
    }

    /** A flag that switches on a key which is true, false or a section. */
    public static Setting switchedOn(String flag, String key) {
        return new Setting(steps(key), new Node.Scalar(Place.of(flag), "true"), true);
    }

    /** Reads {@code key.path=value}, whose value is YAML. */
    public static Setting parse(String assignment) {
        Place place = Place.of("--set " + assignment);
        int equals = assignment.indexOf('=');
        List<String> path = steps(assignment.substring(0, Math.max(equals, 0)));
        if (path.isEmpty()) {
            throw place.error("write a key, '=' and a value, as in --set camera.fov=200");
        }
        return new Setting(path, Yaml.parse(assignment.substring(equals + 1), place));
    }

    /** A flag that stands for a key. Its value is taken as it is. */
    public static Setting ofFlag(String flag, String key, String value) {
        return new Setting(steps(key), new Node.Scalar(Place.of(flag), value));
    }

    /** One that a file states, as a shot's {@code set} does. */
    public static Setting of(Value key, Node value) {
        List<String> path = steps(key.text("a key, like camera.fov"));
        if (path.isEmpty()) {
            throw key.expected("a key, like camera.fov");
        }
        return new Setting(path, value);
    }

    /** A copy of the document with these changes, in order. */
    public static Node applyAll(List<Setting> settings, Node document) {
        Node changed = document;
        for (Setting setting : settings) {
            changed = setting.applyTo(changed);
        }
        return changed;
    }

    private static List<String> steps(String path) {
        return STEP.matcher(path).results().map(step -> step.group().strip()).toList();
    }

    /** A copy of the document with this change. Missing keys are created, and a list may grow by one. */
    public Node applyTo(Node document) {
        return apply(document, 0);
    }

    private Node apply(@Nullable Node node, int depth) {
        if (depth == path.size()) {
            return keepsSection && node instanceof Node.Mapping ? node : value;
        }
        String step = path.get(depth);
        boolean index = step.matches("\\d{1,9}");
        if (node instanceof Node.Sequence
                || (index
                        && !(node instanceof Node.Mapping)
                        && (depth == 0 || !path.get(depth - 1).equals("keys")))) {
            List<Node> items = new ArrayList<>(node instanceof Node.Sequence list ? list.items() : List.of());
            int at = index ? Integer.parseInt(step) : -1;
            if (at < 0 || at > items.size()) {
                throw value.place()
                        .error("'" + String.join(".", path.subList(0, depth)) + "' is a list of " + items.size()
                                + "; in place of '" + step + "', count its items from 0");
            }
            if (at == items.size()) {
                items.add(apply(null, depth + 1));
            } else {
                items.set(at, apply(items.get(at), depth + 1));
            }
            return new Node.Sequence(node == null ? value.place() : node.place(), items);
        }
        Map<String, Node.Member> members =
                new LinkedHashMap<>(node instanceof Node.Mapping mapping ? mapping.members() : Map.of());
        Node.Member old = members.get(step);
        members.put(
                step,
                new Node.Member(
                        old == null ? value.place() : old.keyPlace(),
                        apply(old == null ? null : old.value(), depth + 1)));
        return new Node.Mapping(node instanceof Node.Mapping ? node.place() : value.place(), members);
    }
}
