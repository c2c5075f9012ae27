package org.domeray.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.domeray.error.Failures;
import org.domeray.error.ResourceException;
import org.jspecify.annotations.Nullable;

/** Chooses the temporary folder: the first that works, of those that the user names and those that systems have. */
public final class Temporary {
    /** Java's on Linux, where it ignores TMPDIR. */
    private static final Path USUAL = Path.of("/tmp");

    private static @Nullable Path forFiles;
    private static @Nullable Path forCode;

    /** Makes a candidate ready, or says why it cannot serve. */
    private interface Trial {
        Path on(Path candidate) throws IOException;
    }

    private Temporary() {}

    /**
     * A folder for working files, which other users may share.
     *
     * @throws ResourceException if there is none
     */
    public static synchronized Path forFiles() {
        if (forFiles == null) {
            forFiles = first("working files", candidate -> {
                Folders.probe(candidate, false);
                return candidate;
            });
        }
        return forFiles;
    }

    /**
     * A private folder from which native code can be loaded. It outlasts the process.
     *
     * @throws ResourceException if there is none
     */
    public static synchronized Path forCode() {
        if (forCode == null) {
            forCode = first("native libraries", candidate -> Folders.ownIn(candidate, true));
        }
        return forCode;
    }

    /** For a folder that worked when it was chosen. */
    public static ResourceException failure(Path folder, IOException cause) {
        return new ResourceException(
                "cannot write in " + folder + ": " + Failures.reason(cause)
                        + ". Make room there, or name another folder, as in TMPDIR=DIR",
                cause);
    }

    static List<Path> candidates() {
        Optional<Path> java = Folders.parse(System.getProperty("java.io.tmpdir"));
        return Stream.of(
                        java.filter(folder -> !folder.equals(USUAL)).stream(),
                        Folders.named("TMPDIR").stream(),
                        Stream.of(USUAL, Path.of("/var/tmp")).filter(Path::isAbsolute),
                        Cache.homes().stream(),
                        Folders.named("XDG_RUNTIME_DIR").stream(),
                        Stream.of(Path.of("/dev/shm")).filter(Path::isAbsolute))
                .flatMap(folders -> folders)
                .map(Path::toAbsolutePath)
                .distinct()
                .toList();
    }

    private static Path first(String purpose, Trial trial) {
        List<String> refusals = new ArrayList<>();
        for (Path candidate : candidates()) {
            try {
                return trial.on(Cache.homes().contains(candidate) ? Files.createDirectories(candidate) : candidate);
            } catch (IOException e) {
                refusals.add(candidate + ": " + Failures.reason(e));
            }
        }
        throw new ResourceException("no temporary folder can hold " + purpose + " (" + String.join("; ", refusals)
                + "). Name one that has room and is not mounted noexec, as in TMPDIR=DIR");
    }
}
