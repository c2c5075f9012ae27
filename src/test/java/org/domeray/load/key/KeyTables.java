package org.domeray.load.key;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.domeray.load.document.Suggestion;

/**
 * The manual's tables of keys. A page asks for a section's with a pair of markers. A nested section that has no markers
 * of its own is spelt out in its parent's table.
 */
final class KeyTables {
    private static final Pattern MARKED = Pattern.compile("(?s)<!-- make docs: (.+?) -->\n.*?<!-- end -->");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

    private final Map<String, Section> sections =
            Declarations.sections().stream().collect(Collectors.toMap(Section::name, section -> section));
    /** The page and the anchor of each section's table. */
    private final Map<Section, String> links = new HashMap<>();

    private final Set<Key<?>> printed = new HashSet<>();

    /** The pages are given by their paths, with their texts. */
    KeyTables(Map<Path, String> pages) {
        pages.forEach((page, text) -> MARKED.matcher(text).results().forEach(marker -> {
            String heading = HEADING.matcher(text.substring(0, marker.start()))
                    .results()
                    .reduce((earlier, later) -> later)
                    .orElseThrow()
                    .group(1);
            links.put(
                    section(marker.group(1)),
                    page.getFileName() + "#" + heading.toLowerCase(Locale.ROOT).replace(' ', '-'));
        }));
    }

    String rewrite(String page) {
        return MARKED.matcher(page)
                .replaceAll(marker -> Matcher.quoteReplacement("<!-- make docs: " + marker.group(1) + " -->\n\n"
                        + rows(section(marker.group(1)), "")
                                .replaceFirst(
                                        "(?s)^.+",
                                        "| Key | Default | Values | Animates | Meaning |\n|---|---|---|---|---|\n$0\n")
                        + "<!-- end -->"));
    }

    /** Those that none of the rewritten pages has. */
    List<String> missingKeys() {
        return Declarations.sections().stream()
                .flatMap(section -> section.keys().stream()
                        .filter(key -> !printed.contains(key))
                        .map(key -> section.name() + "." + key.name()))
                .toList();
    }

    private Section section(String name) {
        if (!sections.containsKey(name)) {
            throw new IllegalArgumentException(
                    "a marker names no section '" + name + "'; " + Suggestion.of(name, sections.keySet()));
        }
        return sections.get(name);
    }

    private String rows(Section section, String prefix) {
        List<Key<?>> keys = new ArrayList<>(section.keys());
        // A spot light's table does not repeat a point light's.
        links.keySet().stream()
                .filter(other -> !other.equals(section) && section.keys().containsAll(other.keys()))
                .forEach(other -> keys.removeAll(other.keys()));
        StringBuilder rows = new StringBuilder();
        for (Key<?> key : keys) {
            printed.add(key);
            Syntax syntax = key.type().syntax();
            List<Section> nested = syntax.isAnimatable() ? List.of() : Declarations.sectionsOf(syntax);
            String animation = KeyWords.animationOf(key);
            rows.append(String.join(
                            " | ",
                            "| " + KeyWords.code(prefix + key.name()),
                            KeyWords.defaultOf(key),
                            KeyWords.valuesOf(
                                    key,
                                    inner -> links.containsKey(inner)
                                            ? "[its keys](" + links.get(inner) + ")"
                                            : "the keys below"),
                            animation.isEmpty() && nested.isEmpty() ? "no" : animation,
                            key.help() + " |\n")
                    .replace("|  |", "| |"));
            if (nested.size() == 1 && !links.containsKey(nested.get(0))) {
                rows.append(rows(
                        nested.get(0),
                        prefix
                                + key.name()
                                + (syntax instanceof Syntax.ListOf
                                        ? ".N."
                                        : syntax instanceof Syntax.Named ? ".NAME." : ".")));
            }
        }
        return rows.toString();
    }
}
