package org.domeray.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.domeray.Stage;
import org.domeray.Targets;
import org.domeray.cli.Main;
import org.domeray.load.SceneLoader;
import org.domeray.pack.ScenePacker;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    @TempDir
    Path folder;

    /** Runs the lines of a file in this folder, each with its words parted by tabs. A preview is opened, and left running. */
    static final class Shell {
        private Shell() {}

        public static void main(String[] args) throws Exception {
            PrintWriter err = new PrintWriter(System.err, true);
            for (String line : Files.readAllLines(Path.of(args[0]))) {
                StringWriter out = new StringWriter();
                boolean serves = line.startsWith("preview");
                String[] words = (line + (serves ? "\t--port\t0" : "")).split("\t");
                CompletableFuture<Integer> status = CompletableFuture.supplyAsync(
                        () -> Main.run(new PrintWriter(out, true), err, words), work -> new Thread(work).start());
                Stage.until(
                        line + " is done",
                        () -> status.isDone() || out.toString().contains("Open http"));
                System.out.println(status.getNow(0) + " " + line);
            }
            System.exit(0);
        }
    }

    @Test
    void everySceneLoadsAndPacks() {
        Stage stage = Fixtures.in(folder);
        assertThat(Manual.scenes()).hasSizeGreaterThan(15).allSatisfy(yaml -> {
            SceneLoader.Loaded loaded = SceneLoader.load(stage.write("example.yaml", yaml), List.of());
            assertThat(loaded.warnings()).isEmpty();
            assertThat(new ScenePacker(Targets.GPU)
                            .pack(loaded.scene().snapshot(40))
                            .frame())
                    .isNotEmpty();
        });
    }

    @Tag("extras")
    @Test
    void everyCommandSucceeds() throws Exception {
        Stage stage = Fixtures.in(folder);
        Pattern word = Pattern.compile("'([^']*)'|(\\S+)");
        List<String> lines = Manual.blocks("sh").stream()
                .flatMap(String::lines)
                .filter(line -> line.matches("(\\./)?domeray .*"))
                .map(line -> word.matcher(line.replaceFirst(" +#.*", ""))
                        .results()
                        .skip(1)
                        .map(found -> found.group(found.group(1) == null ? 2 : 1))
                        .collect(Collectors.joining("\t")))
                .map(line -> line.startsWith("render") ? line + "\t--size=128\t--samples=2" : line)
                .sorted(Comparator.comparing(line -> line.startsWith("preview")))
                .toList();
        List<String> launcher = new ArrayList<>(List.of("env", "-C", folder.toString()));
        launcher.addAll(Stage.java());
        // Without Slurm's commands on the path, a dry run cannot reach a real cluster.
        for (String tool : List.of("ffmpeg", "ld")) {
            Files.writeString(folder.resolve(tool), "#!/bin/sh\nPATH=$WHOLE_PATH exec " + tool + " \"$@\"\n");
            assertThat(folder.resolve(tool).toFile().setExecutable(true)).isTrue();
        }
        Stage.Outcome outcome = stage.spawn(
                launcher,
                Map.of("PATH", folder.toString(), "WHOLE_PATH", System.getenv("PATH")),
                Shell.class,
                stage.write("lines", String.join("\n", lines)));
        assertThat(outcome.out().lines())
                .as(outcome.err())
                .hasSize(lines.size())
                .hasSizeGreaterThan(15)
                .allMatch(line -> line.startsWith("0 "));
    }

    @Test
    void theJavaExampleCompilesAndRuns() throws Exception {
        Stage stage = Fixtures.in(folder);
        List<String> command = new ArrayList<>(Stage.java("-cp", System.getProperty("java.class.path")));
        command.add(stage.write("Example.java", Manual.blocks("java").get(0)).toString());
        assertThat(new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
        assertThat(stage.list("out")).containsExactly("example_0001.png", "example_0002.png");
    }

    @Test
    void everyLinkLeadsSomewhere() {
        for (Path page : Manual.pages()) {
            Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]*))?\\)")
                    .matcher(Manual.read(page))
                    .results()
                    .forEach(link -> {
                        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                        assertThat(target).as(page + link.group()).exists();
                        if (link.group(2) != null) {
                            assertThat(Manual.read(target))
                                    .as(page + link.group())
                                    .containsPattern("(?im)^#+ " + link.group(2).replace("-", "[- ]") + "$");
                        }
                    });
        }
    }

    @Test
    void aNewSceneRendersAndReplacesNothing() {
        Path scene = folder.resolve("new/show.yaml");
        assertThat(Stage.run("new", scene).status()).isZero();
        assertThat(Stage.run("render", scene, "--size", 32, "-o", folder.resolve("a.png"))
                        .err())
                .isEmpty();
        assertThat(new Stage(folder).list("new")).containsExactly("scene.schema.json", "show.yaml");
        assertThat(Stage.run("new", scene).err()).contains("there already");
    }
}
