package org.domeray.load.key;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.error.InputException;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Node;
import org.domeray.load.document.Value;
import org.domeray.load.document.Yaml;
import org.domeray.release.Fixtures;
import org.domeray.release.Manual;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The schema has just the keys and the choices that the loader has. The loader lists those when it meets a wrong one. */
class SchemaTest {
    private static final String TEXT = Manual.read(Path.of("src/main/resources/org/domeray/scene.schema.json"));
    private static final Fields ROOT = new Value("", Yaml.parse(TEXT, "schema")).fields();
    private static final Schema SCHEMA =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(TEXT);
    private static final String WRONG = "qqqqqqqqqqqqqqqqqqqqqqqqqqqqqq";

    /** What a key needs beside it, before the loader looks into it. */
    private static final Map<String, String> NEEDS = Map.ofEntries(
            Map.entry("model", "file: ship.glb"),
            Map.entry("points", "file: atoms.csv"),
            Map.entry("molecule", "file: 1m4x.cif"),
            Map.entry("scatter", "objects: [{type: sphere}], count: 1"),
            Map.entry("turn", "box: 1"),
            Map.entry("parabola", "projection: panini-parabolic"),
            Map.entry("rotation_order", "file: move.chan"),
            Map.entry("channel", "file: tiles.png"),
            Map.entry("camera.animation", "file: shot.glb"),
            Map.entry("scatter.objects", "box: 1"));

    @TempDir
    Path folder;

    private final Set<Node> checked = Collections.newSetFromMap(new IdentityHashMap<>());

    @Test
    void itsKeysAndChoicesAreTheLoaders() {
        walk(Fixtures.in(folder), new Value("", Yaml.parse(TEXT, "schema")), "", UnaryOperator.identity());
        assertThat(checked).hasSizeGreaterThan(55);
    }

    /** {@code around} makes a whole scene of a value at this place. */
    private void walk(Stage stage, Value schema, String owner, UnaryOperator<String> around) {
        Fields fields = schema.fields();
        if (fields.has("$ref")) {
            walk(
                    stage,
                    ROOT.get("definitions")
                            .fields()
                            .get(fields.get("$ref").text("").replace("#/definitions/", "")),
                    owner,
                    around);
        } else if (fields.has("enum") && checked.add(schema.node())) {
            assertThat(listed(stage, around.apply(WRONG), "one of "))
                    .containsExactlyInAnyOrderElementsOf(fields.list("enum").stream()
                            .map(choice -> choice.text(""))
                            .toList());
        } else if (fields.has("properties") && checked.add(schema.node())) {
            Fields properties = fields.get("properties").fields();
            String type = properties
                    .get("type")
                    .fields()
                    .find("const")
                    .map(value -> value.text(""))
                    .orElse(owner);
            Function<String, String> with = members ->
                    around.apply("{" + (properties.has("type") ? "type: " + type + ", " : "") + members + "}");
            String probe = with.apply(
                    properties.has("type") ? (properties.has("name") ? "keys" : "file") + ": 1" : WRONG + ": 1");
            assertThat(
                            properties.has("type")
                                    ? keysOfType(stage, with, properties)
                                    : listed(stage, probe, "choose from "))
                    .as(probe)
                    .containsExactlyInAnyOrderElementsOf(properties.keys());
            for (String key : properties.keys()) {
                String needs = Stream.of(type, key, type + "." + key)
                        .filter(NEEDS::containsKey)
                        .map(NEEDS::get)
                        .flatMap(text -> Arrays.stream(text.split(", ")))
                        .filter(member -> !member.startsWith(key + ":"))
                        .map(member -> member + ", ")
                        .collect(Collectors.joining());
                walk(
                        stage,
                        properties.get(key),
                        key,
                        value -> with.apply((owner.isEmpty() && !key.equals("version") ? "version: 1, " : "") + needs
                                + key + ": " + value));
            }
        }
        fields.list("anyOf").forEach(choice -> walk(stage, choice, owner, around));
        fields.find("items")
                .ifPresent(item -> walk(
                        stage,
                        item,
                        owner,
                        value -> around.apply("[" + value + (owner.equals("wrap") ? ", repeat]" : "]"))));
        fields.find("additionalProperties")
                .filter(Value::isMapping)
                .ifPresent(each -> walk(stage, each, owner, value -> around.apply("{1: " + value + "}")));
    }

    /** The loader first holds a key against those of every type, and only then against its own type's. */
    private static List<String> keysOfType(Stage stage, Function<String, String> with, Fields properties) {
        return listed(stage, with.apply(WRONG + ": 1"), "choose from ").stream()
                .filter(key -> key.equals("type")
                        || !complaint(stage, with.apply(key + ": []")).contains("unknown key '" + key + "'"))
                .toList();
    }

    private static List<String> listed(Stage stage, String yaml, String lead) {
        String message = complaint(stage, yaml);
        assertThat(message).as(yaml).contains(lead);
        return List.of(
                message.substring(message.lastIndexOf(lead) + lead.length()).split(", "));
    }

    private static String complaint(Stage stage, String yaml) {
        try {
            SceneLoader.load(stage.write("probe.yaml", yaml), List.of());
            return "";
        } catch (InputException e) {
            return e.getMessage();
        }
    }

    @Test
    void itTakesEveryExampleAndNotASlip() {
        Stream<Path> files = Stream.concat(
                Stream.of(Path.of("src/main/resources/org/domeray/starter.yaml")),
                Arrays.stream(new File("scenes").listFiles(File::isFile)).map(File::toPath));
        assertThat(Stream.concat(Manual.scenes().stream(), files.map(Manual::read)))
                .allSatisfy(yaml -> assertThat(faults(yaml)).isEmpty());
        assertThat(List.of(
                        "camera: {fov: wide}", "objects: [{type: sphere, file: a.obj}]", "camera: {position: [1, 2]}"))
                .allSatisfy(yaml -> assertThat(faults("version: 1\n" + yaml)).isNotEmpty());
    }

    private static List<com.networknt.schema.Error> faults(String yaml) {
        return SCHEMA.validate(json(new Value("", Yaml.parse(yaml, "example"))), InputFormat.JSON);
    }

    /** With anchors resolved, as an editor has them. */
    private static String json(Value value) {
        if (value.isMapping()) {
            return value.fields().keys().stream()
                    .map(key -> "\"" + key + "\": " + json(value.fields().get(key)))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value.isList()) {
            return value.items().stream().map(SchemaTest::json).toList().toString();
        }
        return value.isNumber() || value.text("").matches("true|false") ? value.text("") : "\"" + value.text("") + "\"";
    }
}
