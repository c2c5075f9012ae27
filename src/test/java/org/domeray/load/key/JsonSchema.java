package org.domeray.load.key;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.domeray.load.SceneLoader;
import org.domeray.load.document.Value;

/** Prints {@code scene.schema.json}, with a line for each key. It is draft 7, which editors know best. */
final class JsonSchema {
    private static final String LENGTH_WITH_UNIT = "{\"type\": \"string\", \"pattern\": \"^[-+0-9.eE]+ *[a-zA-Z]+$\"}";

    /** By their names, as they are first referred to. */
    private final Map<String, String> definitions = new LinkedHashMap<>();

    private JsonSchema() {}

    static String print() {
        JsonSchema schema = new JsonSchema();
        String root = schema.object(SceneLoader.KEYS.keys(), schema::property);
        String definitions = schema.definitions.entrySet().stream()
                .map(definition -> quoted(definition.getKey()) + ": " + block(definition.getValue()))
                .collect(Collectors.joining(",\n"));
        return block("\"$schema\": \"http://json-schema.org/draft-07/schema#\",\n"
                        + "\"$comment\": \"'make docs' writes this from the declarations of the keys.\",\n"
                        + "\"title\": \"A domeray scene\",\n" + root + ",\n\"definitions\": " + block(definitions))
                + "\n";
    }

    /** Of a node that a scene could hold, with anchors resolved, as an editor has it. */
    static String json(Value value) {
        if (value.isMapping()) {
            return value.fields().keys().stream()
                    .filter(value.fields()::has)
                    .map(key -> quoted(key) + ": " + json(value.fields().get(key)))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value.isList()) {
            return value.items().stream().map(JsonSchema::json).toList().toString();
        }
        return value.isNull()
                ? quoted("")
                : value.isNumber() || value.text("").matches("true|false") ? value.text("") : quoted(value.text(""));
    }

    private String object(List<Key<?>> keys, Function<Key<?>, String> property) {
        List<String> required = keys.stream()
                .filter(Key::isRequired)
                .map(key -> quoted(key.name()))
                .toList();
        return "\"type\": \"object\",\n\"additionalProperties\": false,\n"
                + (required.isEmpty() ? "" : "\"required\": " + required + ",\n") + "\"properties\": "
                + block(keys.stream()
                        .map(key -> quoted(key.name()) + ": {" + property.apply(key) + "}")
                        .collect(Collectors.joining(",\n")));
    }

    private String property(Key<?> key) {
        String members = members(key.type().syntax());
        // Draft 7 ignores what stands beside a reference.
        return description(key)
                + key.writtenDefault()
                        .map(node -> ", \"default\": " + json(new Value("", node)))
                        .orElse("") + ", "
                + (members.startsWith("\"$ref\"") ? "\"allOf\": [{" + members + "}]" : members);
    }

    private static String description(Key<?> key) {
        String fallback = KeyWords.defaultOf(key);
        String animation = KeyWords.animationOf(key);
        String markdown = key.help() + ". Takes " + KeyWords.valuesOf(key, nested -> "its own keys") + "."
                + (fallback.isEmpty() || key.isRequired() ? "" : " Default: " + fallback + ".")
                + (animation.isEmpty() ? "" : " Animates with " + animation + ".");
        return "\"description\": "
                + quoted(markdown.replaceAll("\\[([^]]*)]\\([^)]*\\)", "$1").replace('`', '\''));
    }

    private String schema(Syntax syntax) {
        return "{" + members(syntax) + "}";
    }

    private String members(Syntax syntax) {
        if (syntax instanceof Syntax.Either) {
            return "\"anyOf\": " + syntax.forms().stream().map(this::schema).toList();
        } else if (syntax instanceof Syntax.Real real) {
            String number =
                    "\"type\": \"number\", \"minimum\": " + number(real.range().min()) + ", \"maximum\": "
                            + number(real.range().max());
            return real.range().isLength() ? "\"anyOf\": [{" + number + "}, " + LENGTH_WITH_UNIT + "]" : number;
        } else if (syntax instanceof Syntax.Whole whole) {
            return "\"type\": \"integer\", \"minimum\": " + whole.min() + ", \"maximum\": " + whole.max();
        } else if (syntax instanceof Syntax.Flag) {
            return "\"type\": \"boolean\"";
        } else if (syntax instanceof Syntax.Choice choice) {
            return "\"enum\": "
                    + choice.words().stream().map(JsonSchema::quoted).toList();
        } else if (syntax instanceof Syntax.Text text) {
            return "\"type\": " + (text.orWhole() ? "[\"string\", \"integer\"]" : "\"string\"");
        } else if (syntax instanceof Syntax.Tuple tuple) {
            return members(new Syntax.ListOf(tuple.item())) + ", \"minItems\": " + tuple.count() + ", \"maxItems\": "
                    + tuple.count();
        } else if (syntax instanceof Syntax.ListOf list) {
            return "\"type\": \"array\", \"items\": " + schema(list.item());
        } else if (syntax instanceof Syntax.Named named) {
            return "\"type\": \"object\", \"additionalProperties\": " + schema(named.item());
        } else if (syntax instanceof Syntax.Changes) {
            return "\"type\": \"object\", \"additionalProperties\": {\"type\": [\"object\", \"null\"], \"propertyNames\": {\"pattern\": \"^[a-z_]+$\"}}";
        } else if (syntax instanceof Syntax.Settings) {
            return "\"type\": \"object\"";
        } else if (syntax instanceof Syntax.Times) {
            return "\"type\": \"object\", \"minProperties\": 1";
        } else if (syntax instanceof Syntax.Typed typed) {
            Variants<?> variants = typed.variants().get();
            return reference(
                    variants.common(),
                    () -> "\"anyOf\": "
                            + variants.sections().entrySet().stream()
                                    .map(type -> "{" + variant(variants, type.getKey(), type.getValue()) + "}")
                                    .toList());
        }
        Section section = Declarations.sectionsOf(syntax).get(0);
        return reference(section, () -> object(section.keys(), this::property));
    }

    private String variant(Variants<?> variants, String type, Section own) {
        return reference(
                own,
                () -> object(
                        Stream.concat(variants.common().keys().stream(), own.keys().stream())
                                .toList(),
                        key -> key.equals(variants.typeKey())
                                ? description(key) + ", \"const\": " + quoted(type)
                                : property(key)));
    }

    /** The name is taken before the definition is made, since that may refer to itself. */
    private String reference(Section section, Supplier<String> definition) {
        if (definitions.putIfAbsent(section.name(), "") == null) {
            definitions.put(section.name(), definition.get());
        }
        return "\"$ref\": \"#/definitions/" + section.name() + "\"";
    }

    private static String number(double number) {
        BigDecimal digits = new BigDecimal(number, new MathContext(12)).stripTrailingZeros();
        return Math.abs(digits.scale()) > 6 ? digits.toString() : digits.toPlainString();
    }

    private static String block(String members) {
        return "{\n" + members.indent(2) + "}";
    }

    private static String quoted(String text) {
        return "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
    }
}
