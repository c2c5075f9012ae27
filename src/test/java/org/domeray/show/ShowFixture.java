package org.domeray.show;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.image.Bitmap;
import org.domeray.math.Vec3;

/** Three shots of plain skies, at 4 frames a second. Red is frames 1-4, green dissolves in over 3-4 and lasts to 6, and blue is 7-10. */
public record ShowFixture(Stage stage) {
    public static final String SHOW = """
        version: 1
        render: {size: 32, samples: 1, fps: 4}
        shots:
        - {scene: red.yaml, seconds: 1}
        - {scene: green.yaml, seconds: 1, dissolve: 0.5}
        - {scene: blue.yaml, seconds: 1, start: 2, name: last}
        """;

    public static ShowFixture in(Path folder) {
        Stage stage = new Stage(folder);
        stage.write("red.yaml", "version: 1\nsky: {color: [0.8, 0, 0]}");
        stage.write("green.yaml", "version: 1\nsky: {color: [0, 0.8, 0]}");
        stage.write(
                "blue.yaml", "version: 1\nsky: {color: {keys: {0: [0, 0, 0], 4: [0, 0, 1]}, interpolation: linear}}");
        stage.write("show.yaml", SHOW);
        return new ShowFixture(stage);
    }

    public Path file(String name) {
        return stage.folder().resolve(name);
    }

    public Path show() {
        return file("show.yaml");
    }

    public void edit(String old, String text) throws IOException {
        assertThat(Files.readString(show())).contains(old);
        stage.write("show.yaml", Files.readString(show()).replace(old, text));
    }

    /** Runs a command that must succeed. */
    public static Stage.Outcome ok(Object... args) {
        Stage.Outcome outcome = Stage.run(args);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome;
    }

    /** Returns the frames that were saved. */
    public List<Integer> render(String pattern, Object... flags) {
        String events = ok(Stream.concat(
                                Stream.of("render", show(), "-o", file(pattern), "--progress=json"),
                                Arrays.stream(flags))
                        .toArray())
                .out();
        return Pattern.compile("\"saved\".*?\"frame\": ?(\\d+)")
                .matcher(events)
                .results()
                .map(found -> Integer.parseInt(found.group(1)))
                .toList();
    }

    /** The linear light in the middle of a frame's first eye. */
    public Vec3 middle(String name) {
        Bitmap picture = Stage.picture(file(name));
        int half = picture.width() / 2;
        return new Vec3(picture.linear(half, half, 0), picture.linear(half, half, 1), picture.linear(half, half, 2));
    }
}
