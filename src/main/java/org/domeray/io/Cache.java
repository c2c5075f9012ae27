package org.domeray.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where domeray keeps, for one user, what it could work out again. */
public final class Cache {
    private Cache() {}

    /**
     * A folder that exists and could be written just now: {@code domeray} in {@code XDG_CACHE_HOME} or {@code ~/.cache}, else
     * a private one in a temporary folder, else none. Several machines may share it.
     */
    public static Optional<Path> folder() {
        List<Path> homes = homes();
        return Stream.concat(homes.stream(), Temporary.candidates().stream())
                .distinct()
                .flatMap(candidate -> made(candidate, homes.contains(candidate)).stream())
                .findFirst();
    }

    /** Its usual places, which need not exist yet. A home that is missing is never made. */
    static List<Path> homes() {
        Optional<Path> home = Folders.named("HOME").or(() -> Folders.parse(System.getProperty("user.home")));
        return Stream.of(
                        Folders.named("XDG_CACHE_HOME"),
                        home.filter(Files::isDirectory).map(folder -> folder.resolve(".cache")))
                .flatMap(Optional::stream)
                .filter(Path::isAbsolute)
                .map(folder -> folder.resolve("domeray"))
                .toList();
    }

    private static Optional<Path> made(Path candidate, boolean isHome) {
        try {
            Path folder = Files.createDirectories(
                    isHome ? candidate : Folders.ownIn(candidate, false).resolve("cache"));
            Folders.probe(folder, false);
            return Optional.of(folder);
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
