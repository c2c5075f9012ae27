package org.domeray.load.document;

import java.util.List;
import java.util.Map;

/** A YAML or JSON document, each part with its place. */
public sealed interface Node {
    Place place();

    /** Text, a number or a truth value, as written. Null is the empty text. */
    record Scalar(Place place, String text) implements Node {}

    /** A list. */
    record Sequence(Place place, List<Node> items) implements Node {}

    /** Keys with their values, in the order written. */
    record Mapping(Place place, Map<String, Member> members) implements Node {}

    /** A value of a mapping, and the place of its key. */
    record Member(Place keyPlace, Node value) {}
}
