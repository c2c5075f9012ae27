package org.domeray.load.asset;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.domeray.error.InputException;

/** Finds files whose names were written on another system. */
public final class FileFinder {
    private static final Pattern SEPARATORS = Pattern.compile("[/\\\\]+");

    private static final int MAX_LISTINGS = 1000;

    /** A folder's entries by their folded names. It holds until the folder's time changes. */
    private record Listing(FileTime modified, long listedMillis, Map<String, List<Path>> entries) {
        static Listing of(Path folder, FileTime modified) throws IOException {
            try (Stream<Path> entries = Files.list(folder)) {
                return new Listing(
                        modified,
                        System.currentTimeMillis(),
                        entries.collect(Collectors.groupingBy(
                                entry -> folded(entry.getFileName().toString()))));
            }
        }

        /** File systems count time in steps of up to two seconds, so a change just after another may leave no trace. */
        boolean isSettled() {
            return Math.abs(listedMillis - modified.toMillis()) > 2000;
        }
    }

    private static final Map<Path, Listing> LISTINGS = new ConcurrentHashMap<>();

    private FileFinder() {}

    /** An absolute name through the folder's real path. A link keeps its own name, as its neighbours lie beside it. */
    public static Path identity(Path file) {
        Path absolute = file.toAbsolutePath();
        try {
            return absolute.getParent() == null
                    ? absolute
                    : absolute.getParent().toRealPath().resolve(absolute.getFileName());
        } catch (IOException e) {
            return absolute;
        }
    }

    /** The file as written, or else with backslashes as separators and in any letter case. */
    public static Optional<Path> find(Path folder, String name) {
        try {
            if (Files.isRegularFile(folder.resolve(name))) {
                return Optional.of(folder.resolve(name));
            }
            Path slashed = Path.of(name.replace('\\', '/'));
            return walk(slashed.getRoot() == null ? folder : slashed.getRoot(), steps(name));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /**
     * A file that a model refers to. Its name may be URL-encoded, or an absolute path on the artist's machine, whose end
     * is then looked for beside the model, or beside its folder.
     */
    public static Optional<Path> findFromModel(Path folder, String name) {
        for (String spelling : List.of(name, decoded(name))) {
            Optional<Path> found = find(folder, spelling);
            List<String> steps = steps(spelling);
            boolean absolute = isAbsolute(spelling);
            for (int first = 0; absolute && found.isEmpty() && first < steps.size(); first++) {
                List<String> end = steps.subList(first, steps.size());
                found = walk(folder, end).or(() -> end.size() > 1 ? walk(folder.resolve(".."), end) : Optional.empty());
            }
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** On any system. */
    public static boolean isAbsolute(String name) {
        return name.matches("(?s)([A-Za-z]+:|[/\\\\]).*");
    }

    private static List<String> steps(String name) {
        return SEPARATORS.splitAsStream(name).filter(step -> !step.isEmpty()).toList();
    }

    private static String decoded(String name) {
        try {
            return URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return name;
        }
    }

    private static Optional<Path> walk(Path folder, List<String> steps) {
        Path at = folder.toAbsolutePath();
        try {
            for (String step : steps) {
                at = Files.exists(at.resolve(step)) ? at.resolve(step) : otherCase(at, step);
            }
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
        return Optional.of(at).filter(Files::isRegularFile);
    }

    private static Path otherCase(Path folder, String name) throws IOException {
        FileTime modified = Files.getLastModifiedTime(folder);
        Listing listing = LISTINGS.get(folder);
        if (listing == null
                || !listing.modified.equals(modified)
                || (!listing.isSettled() && !listing.entries.containsKey(folded(name)))) {
            listing = Listing.of(folder, modified);
            if (LISTINGS.size() > MAX_LISTINGS) {
                LISTINGS.clear();
            }
            LISTINGS.put(folder, listing);
        }
        List<Path> matches = listing.entries.getOrDefault(folded(name), List.of(folder.resolve(name)));
        if (matches.size() > 1) {
            throw new InputException(folder + ": '" + name + "' could be any of "
                    + matches.stream().map(Path::getFileName).sorted().toList()
                    + "; write it in the right letter case, or rename one");
        }
        return matches.get(0);
    }

    /** macOS stores an accent apart from its letter. */
    private static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC)
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
    }
}
