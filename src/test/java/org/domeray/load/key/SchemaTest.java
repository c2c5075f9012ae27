package org.domeray.load.key;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.load.document.Node;
import org.domeray.load.document.Setting;
import org.domeray.load.document.Value;
import org.domeray.load.document.Yaml;
import org.domeray.release.Manual;
import org.domeray.scenes.Examples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Another program's validator holds the schema against the loader. */
class SchemaTest {
    private static final Schema SCHEMA =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(Manual.read(KeyReference.SCHEMA));

    @TempDir
    Path folder;

    private static boolean accepts(Node document) {
        return SCHEMA.validate(JsonSchema.json(new Value("", document)), InputFormat.JSON)
                .isEmpty();
    }

    private static boolean accepts(List<String> settings) {
        Node document = Yaml.parse("version: 1", "probe");
        for (String setting : settings) {
            document = Setting.parse(setting).applyTo(document);
        }
        return accepts(document);
    }

    @Test
    void itTakesEveryExample() {
        Stream<Path> files =
                Stream.concat(Stream.of(Path.of("src/main/resources/org/domeray/starter.yaml")), Examples.allBut());
        assertThat(Stream.concat(Manual.scenes().stream(), files.map(Manual::read)))
                .filteredOn(yaml -> !accepts(Yaml.parse(yaml, "example")))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "camera.fov=wide",
                "camera.fov=3 km",
                "camera.fob=3",
                "camera.position=[1, 2]",
                "objects=[{type: sphere, file: a.obj}]",
                "objects=[{type: model}]",
                "objects=[{radius: 1}]",
                "objects=[{type: sphere, scale: {orbit: {}}}]",
                "render.eyes=both",
                "version=2"
            })
    void itRefusesASlip(String setting) {
        assertThat(accepts(List.of(setting))).isFalse();
    }

    @Test
    void itTakesEachKeysValuesAndItsDefault() {
        assertThat(KeyProbe.all())
                .filteredOn(probe -> !Stream.concat(
                                probe.values().stream(), probe.key().writtenDefault().map(Declarations::yaml).stream())
                        .allMatch(value -> accepts(probe.with(value))))
                .isEmpty();
    }

    @Test
    void itTakesKeyframesJustWhereTheLoaderDoes() {
        assertThat(KeyProbe.all())
                .filteredOn(probe -> !(probe.key().type().syntax() instanceof Syntax.Times))
                .filteredOn(probe -> accepts(probe.with("{keys: {0: 1}}"))
                        != probe.key().type().syntax().isAnimatable())
                .isEmpty();
    }

    @Test
    void neitherItNorTheLoaderTakesANumberBeyondItsRange() {
        Stage stage = KeyProbe.stage(folder);
        for (KeyProbe probe : KeyProbe.all()) {
            for (double beyond : beyond(probe.key().type().syntax().forms().get(0))) {
                List<String> settings = probe.with(Double.toString(beyond));
                assertThat(accepts(settings)).as("%s", settings).isFalse();
                assertThatThrownBy(() -> stage.load("", settings.toArray(String[]::new)), "%s", settings)
                        .hasMessageContaining(": " + probe.path() + ": ");
            }
        }
    }

    private static List<Double> beyond(Syntax form) {
        if (form instanceof Syntax.Real real) {
            return List.of(
                    real.range().min() - 0.001 * (1 + Math.abs(real.range().min())),
                    real.range().max() * 1.001);
        }
        // The validator cannot count beyond a long.
        return form instanceof Syntax.Whole whole && whole.max() < Long.MAX_VALUE
                ? List.of(
                        Math.floor(whole.min() - 0.001 * (1 + Math.abs((double) whole.min()))),
                        Math.ceil(whole.max() * 1.001))
                : List.of();
    }
}
