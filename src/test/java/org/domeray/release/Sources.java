package org.domeray.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The product's source as text, for tests that hold the manual to it. */
final class Sources {
    private Sources() {}

    /** One string for each file. */
    static List<String> java() throws IOException {
        return endingIn(".java");
    }

    /** All that can print a message: the Java, the preview's scripts and the launcher. Split strings are joined. */
    static String ofMessages() throws IOException {
        return String.join("\n", java()).replaceAll("\"\\s*\\+\\s*\"", "")
                + String.join("\n", endingIn(".js"))
                + Manual.read(Path.of("domeray"));
    }

    private static List<String> endingIn(String extension) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src", "main"))) {
            return files.filter(file -> file.toString().endsWith(extension))
                    .map(Manual::read)
                    .toList();
        }
    }
}
