package org.domeray.load.key;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Rewrites the JSON Schema and the manual's tables from the keys' declarations. {@code make docs} runs it in a checkout. */
public final class KeyReference {
    static final Path SCHEMA = Path.of("src/main/resources/org/domeray/scene.schema.json");

    /** What each file should hold, and the keys that no page has. */
    record Generated(Map<Path, String> files, List<String> missingKeys) {}

    private KeyReference() {}

    public static void main(String[] args) throws IOException {
        Generated generated = generate();
        for (Map.Entry<Path, String> file : generated.files.entrySet()) {
            if (!read(file.getKey()).equals(file.getValue())) {
                Files.writeString(file.getKey(), file.getValue());
                System.out.println("wrote " + file.getKey());
            }
        }
        if (!generated.missingKeys.isEmpty()) {
            System.err.println(advice(generated.missingKeys));
            System.exit(1);
        }
    }

    static Generated generate() throws IOException {
        Map<Path, String> files = new TreeMap<>();
        try (Stream<Path> pages = Files.list(Path.of("docs"))) {
            for (Path page :
                    pages.filter(file -> file.toString().endsWith(".md")).toList()) {
                files.put(page, read(page));
            }
        }
        KeyTables tables = new KeyTables(files);
        files.replaceAll((page, text) -> tables.rewrite(text));
        files.put(SCHEMA, JsonSchema.print());
        return new Generated(files, tables.missingKeys());
    }

    static String advice(List<String> missingKeys) {
        return "no page has " + missingKeys
                + "; put the lines '<!-- make docs: SECTION -->' and '<!-- end -->' into one, and run 'make docs'";
    }

    /** Git may give a checkout either kind of line end. */
    static String read(Path file) throws IOException {
        return Files.readString(file).replace("\r\n", "\n");
    }
}
