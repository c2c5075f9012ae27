package org.domeray.release;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The pages, and their examples. */
public final class Manual {
    private Manual() {}

    static List<Path> pages() {
        return Stream.concat(
                        Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")),
                        Arrays.stream(new File("docs").list())
                                .sorted()
                                .filter(name -> name.endsWith(".md"))
                                .map(name -> Path.of("docs", name)))
                .toList();
    }

    public static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<String> blocks(String language) {
        Pattern block = Pattern.compile("(?ms)^```" + language + "\n(.*?)^```$");
        return pages().stream()
                .flatMap(page -> block.matcher(read(page)).results())
                .map(found -> found.group(1))
                .toList();
    }

    /** Each as a whole file. */
    public static List<String> scenes() {
        return blocks("yaml").stream()
                .map(yaml -> yaml.startsWith("version") ? yaml : "version: 1\n" + yaml)
                .toList();
    }
}
