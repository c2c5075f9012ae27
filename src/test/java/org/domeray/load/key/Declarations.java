package org.domeray.load.key;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.domeray.load.SceneLoader;
import org.domeray.load.document.Node;

/** Every section that can be reached from a scene's own. */
final class Declarations {
    private Declarations() {}

    static List<Section> sections() {
        Set<Section> found = new LinkedHashSet<>();
        collect(new Syntax.Mapping(SceneLoader.KEYS), found);
        return List.copyOf(found);
    }

    static List<Key<?>> keys() {
        return sections().stream()
                .flatMap(section -> section.keys().stream())
                .distinct()
                .toList();
    }

    /** Those that a value may be written as, or hold in a list or under a name. The common keys of types come first. */
    static List<Section> sectionsOf(Syntax syntax) {
        List<Section> sections = new ArrayList<>();
        for (Syntax form : syntax.forms()) {
            if (form instanceof Syntax.Mapping mapping) {
                sections.add(mapping.section());
            } else if (form instanceof Syntax.Animation animation) {
                sections.add(animation.section());
            } else if (form instanceof Syntax.ListOf list) {
                sections.addAll(sectionsOf(list.item()));
            } else if (form instanceof Syntax.Named named) {
                sections.addAll(sectionsOf(named.item()));
            } else if (form instanceof Syntax.Typed typed) {
                sections.add(typed.variants().get().common());
                sections.addAll(typed.variants().get().sections().values());
            }
        }
        return sections;
    }

    private static void collect(Syntax syntax, Set<Section> found) {
        for (Section section : sectionsOf(syntax)) {
            if (found.add(section)) {
                section.keys().forEach(key -> collect(key.type().syntax(), found));
            }
        }
    }

    /** As a scene would write it. */
    static String yaml(Node node) {
        return node instanceof Node.Sequence list
                ? list.items().stream().map(Declarations::yaml).toList().toString()
                : ((Node.Scalar) node).text();
    }
}
