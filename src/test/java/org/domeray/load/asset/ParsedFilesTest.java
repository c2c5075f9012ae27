package org.domeray.load.asset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.cli.Main;
import org.domeray.io.cache.DiskCache;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParsedFilesTest {
    private static final String FILLING = "# filling\n".repeat(60_000);

    @TempDir
    Path folder;

    private int parses;

    /** Every file has the same time and size as before. */
    private void save(String name, String text) throws IOException {
        Files.setLastModifiedTime(new Stage(folder).write(name, text), FileTime.fromMillis(1000));
    }

    private String read(String settings, Assets.Reading<?> meanwhile) throws IOException {
        Path file = folder.resolve("model");
        Path other = folder.resolve("other");
        return new ParsedFiles(new DiskCache(() -> Optional.of(folder.resolve("cache")), 1 << 30))
                .read(
                        file,
                        settings,
                        String.class,
                        () -> {
                            parses++;
                            meanwhile.read();
                            return Files.readString(file).charAt(0) + Files.readString(other) + settings;
                        },
                        value -> Optional.of(List.of(other.toString())));
    }

    private String read(String settings) throws IOException {
        return read(settings, () -> "");
    }

    @Test
    void aFileIsParsedAgainOnlyIfItsContentsOrSettingsHaveChanged() throws IOException {
        save("model", "a" + FILLING);
        save("other", "1");
        assertThat(List.of(read("x"), read("x"), read("y"))).containsExactly("a1x", "a1x", "a1y");
        assertThat(parses).isEqualTo(2);
        save("other", "2");
        assertThat(read("x")).isEqualTo("a2x");
        save("model", "b" + FILLING);
        assertThat(List.of(read("x"), read("x"))).containsOnly("b2x");
        assertThat(parses).isEqualTo(4);
    }

    @Test
    void aFileThatIsSavedWhileItIsParsedIsNotKept() throws IOException {
        save("model", "a" + FILLING);
        save("other", "1");
        assertThat(read("", () -> new Stage(folder).write("model", "b" + FILLING)))
                .isEqualTo("b1");
        save("model", "a" + FILLING);
        assertThat(read("")).isEqualTo("a1");
    }

    @Test
    @Tag("slow")
    void aSecondRunGivesTheSameFrameAndWarningsAndSeesAnEditedMaterial() throws IOException, InterruptedException {
        Stage stage = new Stage(folder);
        save("card.obj", "mtllib card.mtl\nusemtl paint\n" + Stage.CARD + FILLING);
        save("card.mtl", "newmtl paint\nKd 1 0 0\n");
        save(
                "points.csv",
                IntStream.range(0, 40_000)
                        .mapToObj(i -> i % 200 + ",9." + i / 200 + ",-9," + (i == 7 ? "" : i) + "\n")
                        .collect(Collectors.joining("", "x,y,z,color\n", "")));
        stage.scene(Stage.NARROW
                + "render: {size: 16, samples: 4}\nsky: {color: 1}\nobjects:\n"
                + "- {type: model, file: card.obj, position: [0, 0, -2]}\n- {type: points, file: points.csv}\n");
        String warnings = render("first.exr");
        assertThat(warnings).contains("have no colour");
        assertThat(stage.list("cache/domeray/geometry"))
                .as("two files and one BVH")
                .hasSize(3);
        assertThat(render("second.exr")).isEqualTo(warnings);
        assertThat(Stage.picture(folder.resolve("second.exr")).bytes())
                .isEqualTo(Stage.picture(folder.resolve("first.exr")).bytes());

        save("card.mtl", "newmtl paint\nKd 0 1 0\n");
        render("green.exr");
        assertThat(Stage.picture(folder.resolve("green.exr")).get(8, 8, 1)).isGreaterThan(0.5f);
    }

    private String render(String name) throws IOException, InterruptedException {
        Stage.Outcome outcome = new Stage(folder)
                .spawn(
                        Stage.java(),
                        Map.of(DiskCache.SIZE_VARIABLE, "1", "XDG_CACHE_HOME", folder + "/cache"),
                        Main.class,
                        "render",
                        folder.resolve("scene.yaml"),
                        "-o",
                        folder.resolve(name));
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome.err();
    }
}
