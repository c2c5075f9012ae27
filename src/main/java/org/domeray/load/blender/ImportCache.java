package org.domeray.load.blender;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.domeray.error.ResourceException;
import org.domeray.io.AtomicFile;
import org.domeray.io.Cache;
import org.domeray.load.asset.FileFinder;

/** Lets a {@code .blend} stand for a scene. Its import is kept in the user's cache until it, or a file that it names, has changed. */
public final class ImportCache {
    private static final String NOTE = "note ";

    /** {@code sources} are the files that it was made from. */
    public record Entry(Path scene, List<Path> sources, List<String> notes) {}

    private ImportCache() {}

    public static Entry of(Path blend, BlenderOptions options) {
        Path source = FileFinder.identity(blend);
        Path folder = Cache.folder()
                .orElseThrow(() -> new ResourceException(
                        blend + ": no cache folder can hold its import. Use 'domeray import', or set XDG_CACHE_HOME"))
                .resolve("blender")
                .resolve(UUID.nameUUIDFromBytes((source + " " + options).getBytes(StandardCharsets.UTF_8))
                        .toString());
        Path scene = folder.resolve("shot.yaml");
        Path manifest = folder.resolve("manifest");
        ImportedShot shot = new ImportedShot(scene);
        String version = ImportedShot.digest(
                BlenderRun.SCRIPTS.stream().map(BlenderRun::script).collect(Collectors.joining()));
        List<String> lines = read(manifest);
        if (!Files.exists(scene)
                || shot.hasChanges()
                || lines.isEmpty()
                || !lines.get(0).equals(version)
                || stamps(lines).anyMatch(line -> !line.equals(stamp(fileOf(line))))) {
            // Taken first, so that a save during the import is noticed.
            lines = new ArrayList<>(List.of(version, stamp(source)));
            try (BlenderRun run = shot.start(blend, options)) {
                manifest.toFile().delete();
                shot.commit(run, unchecked -> {});
                run.sources().stream()
                        .flatMap(name -> pathOf(name).stream())
                        .map(ImportCache::stamp)
                        .forEach(lines::add);
                run.notes().stream().map(note -> NOTE + note).forEach(lines::add);
            }
            AtomicFile.write(manifest, String.join("\n", lines).getBytes(StandardCharsets.UTF_8));
        }
        return new Entry(
                scene,
                stamps(lines).map(ImportCache::fileOf).filter(Files::exists).toList(),
                lines.stream()
                        .filter(line -> line.startsWith(NOTE))
                        .map(line -> line.substring(NOTE.length()))
                        .toList());
    }

    private static List<String> read(Path manifest) {
        try {
            return Files.readAllLines(manifest);
        } catch (IOException e) {
            return List.of();
        }
    }

    private static Optional<Path> pathOf(String name) {
        try {
            return Optional.of(Path.of(name));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static Stream<String> stamps(List<String> manifest) {
        return manifest.stream().skip(1).filter(line -> !line.startsWith(NOTE));
    }

    /** A missing file has a size and a time of 0. */
    private static String stamp(Path file) {
        return file.toFile().length() + "," + file.toFile().lastModified() + " "
                + URLEncoder.encode(file.toString(), StandardCharsets.UTF_8);
    }

    private static Path fileOf(String stamp) {
        return Path.of(URLDecoder.decode(stamp.substring(stamp.indexOf(' ') + 1), StandardCharsets.UTF_8));
    }
}
