package org.domeray.load.model.gltf;

import java.util.regex.Pattern;
import org.domeray.load.document.Value;

/**
 * The address of a property in a file's JSON, as KHR_animation_pointer has it, but with dots: {@code nodes.3.rotation}. That is
 * how a {@link Value} is named.
 */
record Pointer(String path) {
    private static final Pattern OF_NODE = Pattern.compile(
            "nodes\\.\\d+\\.(translation|rotation|scale|weights|extensions\\.KHR_node_visibility\\.visible)");

    static Pointer of(Value property) {
        return new Pointer(property.name());
    }

    static Pointer parse(String json) {
        return new Pointer(json.replaceFirst("^/", "").replace('/', '.'));
    }

    /** The index of the item that it points into, or -1 if it points outside that list. */
    int indexIn(String list) {
        String[] rest =
                path.startsWith(list + ".") ? path.substring(list.length() + 1).split("\\.", 2) : new String[] {""};
        return rest[0].matches("\\d{1,9}") ? Integer.parseInt(rest[0]) : -1;
    }

    boolean isSupported() {
        return OF_NODE.matcher(path).matches() || indexIn("materials") >= 0 || indexIn(GltfLights.LIST) >= 0;
    }
}
