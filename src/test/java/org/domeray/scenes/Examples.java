package org.domeray.scenes;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The scenes and shows that ship in {@code scenes}. */
public final class Examples {
    private Examples() {}

    /** In the order of their names. */
    public static Stream<Path> allBut(String... names) {
        return Stream.of(new File("scenes").listFiles(File::isFile))
                .map(File::toPath)
                .filter(file -> !List.of(names).contains(nameOf(file)))
                .sorted();
    }

    public static String nameOf(Path example) {
        return example.getFileName().toString().replace(".yaml", "");
    }
}
