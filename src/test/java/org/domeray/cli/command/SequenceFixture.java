package org.domeray.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.cli.Main;

/** A short show whose camera starts to move after frame 3, in a test's folder. */
public record SequenceFixture(Stage stage, Path scene) {
    static final String SCENE = """
            render: {size: 32, samples: 2, frames: 1-5, fps: 2}
            camera: {position: {keys: {1: [0, 0, 3], 2: [1, 0, 3]}}, tilt: 90}
            sky: {color: 0.5}
            objects: [{type: model, file: card.obj}]
            """;

    public static SequenceFixture in(Path folder) {
        Stage stage = new Stage(folder);
        stage.write("card.obj", Stage.CARD);
        return new SequenceFixture(stage, stage.scene(SCENE));
    }

    public Path file(String name) {
        return stage.folder().resolve(name);
    }

    /** Returns what it printed. */
    public String render(String pattern, Object... flags) {
        Stage.Outcome outcome = run(List.of("render", scene, "-o", file(pattern)), flags);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome.out();
    }

    public Stage.Outcome verify(String pattern, Object... flags) {
        return run(List.of("verify", file(pattern)), flags);
    }

    /** In a JVM of its own that finds no Slurm, so that it cannot reach a real cluster. */
    public Stage.Outcome submit(Map<String, String> environment, String pattern, Object... flags)
            throws IOException, InterruptedException {
        Map<String, String> all = new HashMap<>(environment);
        all.put("PATH", stage.folder().toString());
        return stage.spawn(
                Stage.java(),
                all,
                Main.class,
                Stream.concat(Stream.of("submit", scene, "-o", file(pattern)), Arrays.stream(flags))
                        .toArray());
    }

    static Stage.Outcome run(List<Object> command, Object... flags) {
        return Stage.run(Stream.concat(command.stream(), Arrays.stream(flags)).toArray());
    }

    void edit(String name, UnaryOperator<byte[]> change) throws IOException {
        Files.write(file(name), change.apply(Files.readAllBytes(file(name))));
    }
}
