package org.domeray.load.blender;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.io.ExternalProgram;

/** Has Blender build the shots of {@code shots.py}. The property {@code blender} names another than the one on the PATH. */
public final class Shots {
    static final String BLENDER = System.getProperty("blender", "blender");

    private Shots() {}

    public static void build(Path folder, String... names) throws IOException {
        for (String script : List.of("shots.py", "props.py")) {
            Files.copy(
                    Path.of("src/test/resources/blender", script),
                    folder.resolve(script),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        Stream<String> flags = Stream.of(
                "-b",
                "--factory-startup",
                "--python-exit-code",
                "1",
                "-P",
                folder.resolve("shots.py").toString(),
                "--",
                folder.toString());
        new ExternalProgram(BLENDER, "Run 'make extras'")
                .output(Stream.concat(flags, Stream.of(names)).toArray(String[]::new));
    }

    /** Runs a command on a shot. */
    static Stage.Outcome run(Object... words) {
        return Stage.run(
                Stream.concat(Stream.of(words), Stream.of("--blender", BLENDER)).toArray());
    }
}
