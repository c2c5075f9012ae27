package org.domeray.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.api.Domeray;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.domeray.load.SceneLoader;
import org.domeray.show.ShowFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds what release 0.1.0 shipped and wrote. Its files must never be edited. */
class FirstReleaseTest {
    private static final Path RELEASE = Path.of("src", "test", "resources", "release-0.1.0");

    @TempDir
    Path folder;

    @Test
    void itsScenesLoadWithoutAWarning() throws IOException {
        Stage stage = new Stage(folder);
        Fixtures.copyAssets(stage);
        assertThat(RELEASE.resolve("scenes").toFile().list()).hasSize(8).allSatisfy(name -> {
            Path scene = Files.copy(
                    RELEASE.resolve("scenes").resolve(name),
                    folder.resolve("scenes").resolve(name));
            assertThat(SceneLoader.load(scene, List.of()).warnings()).isEmpty();
        });
    }

    @Test
    void itsKeysAndTheirWordsAreStillDeclared() throws IOException {
        assertThat(wordsOf(Path.of("src/main/resources/org/domeray/scene.schema.json")))
                .containsAll(wordsOf(RELEASE.resolve("scene.schema.json")));
    }

    private static Set<String> wordsOf(Path schema) throws IOException {
        JsonNode root = new ObjectMapper().readTree(schema.toFile());
        Set<String> words = new TreeSet<>();
        root.findValues("enum").forEach(list -> list.forEach(word -> words.add(word.asText())));
        addKeys(root, words);
        assertThat(words).hasSizeGreaterThan(150);
        return words;
    }

    private static void addKeys(JsonNode node, Set<String> words) {
        node.path("properties").fieldNames().forEachRemaining(words::add);
        node.forEach(child -> addKeys(child, words));
    }

    /** The pictures differ by their noise alone. */
    @ParameterizedTest
    @ValueSource(strings = {"png", "exr", "tif", "tga", "jpg"})
    void itsFramesVerifyResumeAndLookTheSame(String type) throws IOException {
        Path scene = RELEASE.resolve("show.yaml");
        Path old = Files.copy(RELEASE.resolve("frame_2." + type), folder.resolve("2." + type));
        Path pattern = folder.resolve("#." + type);
        ShowFixture.ok("verify", pattern, "--scene", scene);
        assertThat(ShowFixture.ok("render", scene, "-o", pattern, "--resume", "--allow-mixed")
                        .out())
                .doesNotContain("Saved");
        ShowFixture.ok("render", scene, "-o", folder.resolve("new." + type));
        ShowFixture.ok("compare", old, folder.resolve("new." + type), "--max-rmse", 0.02);
    }

    @Test
    void itsCommandsHaveAllTheirFlags() throws IOException {
        assertThat(Files.readAllLines(RELEASE.resolve("flags.txt"))).hasSize(11).allSatisfy(line -> {
            List<String> words = List.of(line.split(" "));
            assertThat(ShowFixture.ok(words.get(0), "--help").out().split("[\\s,=\\[\\]]+"))
                    .containsAll(words);
        });
    }

    /** Callers that were compiled against it link by these signatures. */
    @Test
    void itsApiHasItsSignatures() throws ReflectiveOperationException {
        assertThat(Stream.of(
                                Domeray.class.getMethod("load", Path.class, String[].class),
                                Domeray.class.getMethod("warnings"),
                                Domeray.class.getMethod("render", int.class, String.class),
                                Domeray.class.getMethod("close"))
                        .map(method -> method.getGenericReturnType().getTypeName()))
                .containsExactly("org.domeray.api.Domeray", "java.util.List<java.lang.String>", "void", "void");
        assertThat(Stream.of(InputException.class, ResourceException.class))
                .allSatisfy(type ->
                        assertThat(type).hasPackage("org.domeray.error").isAssignableTo(RuntimeException.class));
    }
}
