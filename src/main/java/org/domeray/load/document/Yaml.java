package org.domeray.load.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads YAML into nodes. An alias shares its anchor's node, so no document grows by being read. */
public final class Yaml {
    private static final int MAX_DEPTH = 64;
    private static final Set<String> NULLS = Set.of("~", "null", "Null", "NULL");

    private final Iterator<Event> events;
    private final Function<Mark, Place> places;
    private final Map<String, Node> anchors = new HashMap<>();

    private Yaml(String text, Function<Mark, Place> places) {
        // YAML forbids tabs where JSON allows them.
        String spaced = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
        this.events = new Parse(LoadSettings.builder()
                        .setCodePointLimit(Integer.MAX_VALUE)
                        .build())
                .parseString(spaced)
                .iterator();
        this.places = places;
    }

    /** The text of a file. */
    public static Node parse(String text, String file) {
        return parse(text, Place.of(file), mark -> new Place(file, mark.getLine() + 1, mark.getColumn() + 1));
    }

    /** A value from the command line, all of which has one place. */
    public static Node parse(String text, Place place) {
        return parse(text, place, mark -> place);
    }

    private static Node parse(String text, Place whole, Function<Mark, Place> places) {
        try {
            return new Yaml(text, places).document(whole);
        } catch (MarkedYamlEngineException e) {
            String problem = e.getProblem().strip();
            String remedy = problem.contains("TAB")
                    ? "indent with spaces"
                    : "check the indentation, brackets and quotes here and just before";
            throw e.getProblemMark()
                    .map(places)
                    .orElse(whole)
                    .error("this is not valid YAML (" + problem + "); " + remedy);
        } catch (YamlEngineException e) {
            throw whole.error("this is not a YAML text (" + e.getMessage() + "); save it as plain UTF-8");
        }
    }

    private Node document(Place whole) {
        Node root = null;
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent event) {
                Node node = node(event, 0);
                if (root == null) {
                    root = node;
                } else if (!(node instanceof Node.Scalar scalar && scalar.text().isEmpty())) {
                    throw node.place()
                            .error("a second YAML document starts here; keep one, and remove the '---' between them");
                }
            }
        }
        return root == null ? new Node.Scalar(whole, "") : root;
    }

    private Node node(NodeEvent event, int depth) {
        Place place = places.apply(event.getStartMark().orElseThrow());
        if (depth > MAX_DEPTH) {
            throw place.error("this is nested more than " + MAX_DEPTH + " deep; flatten it");
        }
        if (event instanceof AliasEvent alias) {
            Node shared = anchors.get(alias.getAlias().getValue());
            if (shared == null) {
                throw place.error("no anchor '&" + alias.getAlias().getValue()
                        + "' is complete before this alias; define it first");
            }
            return shared;
        }
        Node node;
        if (event instanceof ScalarEvent scalar) {
            node = new Node.Scalar(
                    place, scalar.isPlain() && NULLS.contains(scalar.getValue()) ? "" : scalar.getValue());
        } else if (event.getEventId() == Event.ID.SequenceStart) {
            node = new Node.Sequence(place, children(depth));
        } else {
            node = mapping(place, children(depth));
        }
        event.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
        return node;
    }

    private List<Node> children(int depth) {
        List<Node> children = new ArrayList<>();
        while (events.next() instanceof NodeEvent event) {
            children.add(node(event, depth + 1));
        }
        return children;
    }

    private static Node mapping(Place place, List<Node> keysAndValues) {
        Map<String, Node.Member> members = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        for (int i = 0; i < keysAndValues.size(); i += 2) {
            Node value = keysAndValues.get(i + 1);
            if (!(keysAndValues.get(i) instanceof Node.Scalar key)) {
                throw keysAndValues.get(i).place().error("a key must be a word or a number");
            }
            if (key.text().equals("<<")) {
                merged.addAll(value instanceof Node.Sequence list ? list.items() : List.of(value));
            } else if (members.put(key.text(), new Node.Member(key.place(), value)) != null) {
                throw key.place().error("'" + key.text() + "' is given twice; keep one");
            }
        }
        for (Node source : merged) {
            if (!(source instanceof Node.Mapping mapping)) {
                throw source.place().error("'<<' merges keys, and this has none; give it a mapping");
            }
            mapping.members().forEach(members::putIfAbsent);
        }
        return new Node.Mapping(place, members);
    }
}
