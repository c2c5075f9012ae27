package org.domeray.show.stamp;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A digest of all in a checkout that can decide a pixel: kernels, code, data and the libraries' versions. Maven runs this
 * after it compiles. It reads the sources, as class files differ from one JDK to the next.
 */
public final class BuildDigest {
    /** A TGA's comments have room for no more. */
    private static final int DIGITS = 12;

    private static final List<String> ROOTS = List.of("kernels", "src/main");

    /** What takes no part in a rendered frame. Anything that is not named here counts. */
    private static final Pattern ASIDE = Pattern.compile(String.join(
            "|",
            "src/main/java/org/domeray/(api|cli|compare|delivery|error|farm|load/blender|preview|reproject|selftest)/.*",
            "src/main/resources/org/domeray/(preview/.*|selftest/.*|scene\\.schema\\.json|starter\\.yaml)",
            // What editors, merges and file managers leave behind.
            ".*/[.#].*|.*(~|\\.orig|\\.rej|\\.bak|/Thumbs\\.db)"));

    /** The command line's parser, annotations, and one platform's half of a library that is counted anyway. */
    private static final Pattern LIBRARIES_ASIDE = Pattern.compile("(picocli|jspecify)-.*|.*-natives-.*");

    private BuildDigest() {}

    /** Takes the checkout and the file to write. The libraries are those on its own class path. */
    public static void main(String[] args) throws IOException {
        List<Path> classPath = Arrays.stream(
                        System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .toList();
        Files.writeString(Path.of(args[1]), of(Path.of(args[0]), classPath) + "\n");
    }

    static String of(Path checkout, List<Path> classPath) throws IOException {
        SortedMap<String, String> sources = new TreeMap<>();
        for (String root : ROOTS) {
            try (Stream<Path> files = Files.walk(checkout.resolve(root))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    String name = checkout.relativize(file).toString().replace(File.separatorChar, '/');
                    if (!ASIDE.matcher(name).matches()) {
                        // Git may give a checkout either kind of line end.
                        sources.put(
                                name,
                                Files.readString(file, StandardCharsets.ISO_8859_1)
                                        .replace("\r\n", "\n"));
                    }
                }
            }
        }
        List<String> libraries = classPath.stream()
                .map(entry -> String.valueOf(entry.getFileName()))
                .filter(name ->
                        name.endsWith(".jar") && !LIBRARIES_ASIDE.matcher(name).matches())
                .sorted()
                .toList();
        return new SceneHash()
                .of(List.of(List.copyOf(sources.keySet()), List.copyOf(sources.values()), libraries))
                .substring(0, DIGITS);
    }
}
