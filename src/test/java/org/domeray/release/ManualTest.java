package org.domeray.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.Targets;
import org.domeray.load.SceneLoader;
import org.domeray.load.ShowLoader;
import org.domeray.load.blender.BlenderOptions;
import org.domeray.load.blender.Shots;
import org.domeray.pack.ScenePacker;
import org.domeray.scene.Snapshot;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    @TempDir
    Path folder;

    @Test
    void everySceneLoadsAndPacksAndShowsItsObjects() {
        Stage stage = Fixtures.in(folder);
        stage.write("shot.yaml", "objects: [{name: Scaffold, type: sphere}, {type: sphere}]");
        assertThat(Manual.scenes()).hasSizeGreaterThan(15).allSatisfy(yaml -> {
            SceneLoader.Loaded loaded = ShowLoader.load(
                            stage.write("example.yaml", yaml), List.of(), BlenderOptions.DEFAULT)
                    .load(0);
            assertThat(loaded.warnings()).isEmpty();
            Snapshot snapshot = loaded.scene().snapshot(40);
            assertThat(snapshot.contents().total(instance -> instance.shape().size())
                                    + snapshot.contents().media().size()
                            > 0)
                    .as("it has triangles, spheres or volumes")
                    .isEqualTo(yaml.contains("\nobjects:")
                            || yaml.contains("\nsolar_system:")
                            || yaml.contains("\nshots:"));
            assertThatNoException().isThrownBy(() -> new ScenePacker(Targets.GPU).pack(snapshot));
        });
    }

    /** The tutorial has a test of its own. What reads a show's frames comes last, when they are there. */
    @Tag("extras")
    @Test
    @Tag("slow")
    void everyCommandSucceeds() throws Exception {
        List<Path> pages = Manual.pages().stream()
                .filter(page -> !page.equals(Manual.TUTORIAL))
                .toList();
        List<String> lines = Manual.blocks(pages, "sh").stream()
                .flatMap(String::lines)
                .filter(line -> line.matches("(\\./)?domeray .*"))
                .map(Terminal::withoutComment)
                .map(line -> line.matches(".*domeray (render|preview \\w).*") ? line + " --size=128 --samples=2" : line)
                .sorted(Comparator.comparing((String line) -> line.contains("domeray preview"))
                        .thenComparing(line -> line.matches(".*domeray (verify|movie).*")))
                .toList();
        Shots.build(folder, "textured");
        Files.move(folder.resolve("textured.blend"), folder.resolve("shot.blend"));
        assertThat(Terminal.run(Fixtures.in(folder), lines))
                .hasSizeGreaterThan(15)
                .allMatch(result -> result.status() == 0);
    }

    @Test
    @Tag("slow")
    void theJavaExampleCompilesAndRuns() throws Exception {
        Stage stage = Fixtures.in(folder);
        List<String> command = new ArrayList<>(Stage.java("-cp", System.getProperty("java.class.path")));
        command.add(stage.write(
                        "Example.java",
                        Manual.blocks(List.of(Path.of("docs", "java-api.md")), "java")
                                .get(0))
                .toString());
        Stage.Outcome outcome = stage.await(new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("stdout").toFile())
                .redirectError(folder.resolve("stderr").toFile())
                .start());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(stage.list("out")).containsExactly("example_0001.png", "example_0002.png");
    }

    @Test
    void everyLinkLeadsSomewhereAndOneLeadsToEachPage() {
        Pattern links = Pattern.compile("(?:]\\(|<img src=\")(?!http)([^)#\"]*)(?:#([^)]*))?[)\"]");
        Set<Path> reached = new HashSet<>(Set.of(Path.of("README.md")));
        for (Path page : Manual.pages()) {
            links.matcher(Manual.read(page)).results().forEach(link -> {
                Path target = link.group(1).isEmpty()
                        ? page
                        : page.resolveSibling(link.group(1)).normalize();
                assertThat(target).as(page + link.group()).exists();
                if (link.group(2) != null) {
                    assertThat(anchorsOf(target)).as(page + link.group()).contains(link.group(2));
                }
                if (!target.equals(page)) {
                    reached.add(target);
                }
            });
        }
        assertThat(reached).containsAll(Manual.pages());
    }

    /** As GitHub makes them of the headings. */
    private static List<String> anchorsOf(Path page) {
        return Manual.read(page)
                .lines()
                .filter(line -> line.matches("#+ .*"))
                .map(line -> line.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    /** An ellipsis stands for the parts of a message that vary. */
    @Test
    void troubleshootingQuotesRealMessages() throws IOException {
        String source = Sources.ofMessages();
        List<String> quoted = Manual.column(Manual.read(Path.of("docs", "troubleshooting.md")), "Message").stream()
                .flatMap(List::stream)
                .flatMap(message -> Stream.of(message.split(" \u2026 ")))
                .toList();
        assertThat(quoted).contains("no OpenCL device found").allMatch(source::contains, "in the source");
    }

    @Test
    void aNewSceneRendersAndReplacesNothing() throws IOException {
        Path scene = folder.resolve("new/show.yaml");
        assertThat(Stage.run("new", scene).status()).isZero();
        assertThat(Stage.run("render", scene, "--size", 32, "-o", folder.resolve("a.png"))
                        .err())
                .isEmpty();
        assertThat(new Stage(folder).list("new")).containsExactly("scene.schema.json", "show.yaml");
        Files.writeString(scene, "edited");
        assertThat(Stage.run("new", scene).err()).contains("there already");
        assertThat(scene).hasContent("edited");
    }
}
