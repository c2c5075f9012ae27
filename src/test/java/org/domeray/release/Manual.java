package org.domeray.release;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The pages, their examples and their tables. */
public final class Manual {
    static final Path TUTORIAL = Path.of("docs", "tutorial.md");

    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```$");
    private static final Pattern TABLE = Pattern.compile("(?m)^(\\|.*\n)\\|[-|]+\n((?:\\|.*\n)+)");
    private static final Pattern CODE = Pattern.compile("`([^`]+)`");

    /** A fenced block of code. */
    record Block(String language, String text) {}

    private Manual() {}

    static List<Path> pages() {
        return Stream.concat(
                        Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md"), Path.of("CHANGELOG.md")),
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

    static List<Block> blocks(Path page) {
        return BLOCK.matcher(read(page))
                .results()
                .map(found -> new Block(found.group(1), found.group(2)))
                .toList();
    }

    static List<String> blocks(List<Path> pages, String language) {
        return pages.stream()
                .flatMap(page -> blocks(page).stream())
                .filter(block -> block.language.equals(language))
                .map(Block::text)
                .toList();
    }

    /** Each as a whole file. */
    public static List<String> scenes() {
        return blocks(pages(), "yaml").stream()
                .map(yaml -> yaml.startsWith("version") ? yaml : "version: 1\n" + yaml)
                .toList();
    }

    /** The text from a heading to the next one, of any level. */
    static String section(Path page, String heading) {
        Matcher section = Pattern.compile("(?ms)^#+ " + Pattern.quote(heading) + "\n(.*?)(?=^#+ |\\z)")
                .matcher(read(page));
        if (!section.find()) {
            throw new AssertionError(page + " has no heading '" + heading + "'");
        }
        return section.group(1);
    }

    /** Of every table that has a column of this title: for each row, what its cell there sets as code. */
    static List<List<String>> column(String text, String title) {
        return TABLE.matcher(text)
                .results()
                .flatMap(table -> {
                    int column = cells(table.group(1)).indexOf(title);
                    return column < 0
                            ? Stream.<String>empty()
                            : table.group(2).lines().map(row -> cells(row).get(column));
                })
                .map(cell ->
                        CODE.matcher(cell).results().map(code -> code.group(1)).toList())
                .toList();
    }

    private static List<String> cells(String row) {
        return Arrays.stream(row.split("(?<!\\\\)\\|", -1)).map(String::strip).toList();
    }
}
