package org.domeray.load.asset;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.domeray.error.Failures;
import org.domeray.error.InputException;
import org.domeray.image.Bitmap;
import org.domeray.image.read.ImageFiles;
import org.domeray.image.read.PictureUse;
import org.domeray.io.cache.DiskCache;
import org.domeray.load.document.Value;

/** The files that a scene names: finds them, reads each picture once, and remembers what was read. Thread-safe. */
public final class Assets {
    /** Reads a file; its exception's message is the reason and the remedy. */
    @FunctionalInterface
    public interface Reading<T> {
        T read() throws IOException;
    }

    private record Name(Path folder, String text) {}

    private record Picture(Path file, PictureUse use) {}

    private final Path folder;
    private final ParsedFiles parsed = new ParsedFiles(DiskCache.usual());
    private final Set<ColumnUse> columns = Collections.synchronizedSet(new LinkedHashSet<>());
    private final Set<Path> inputs = ConcurrentHashMap.newKeySet();
    private final Map<Name, Path> located = new ConcurrentHashMap<>();
    /** Of the scene files, by the source that their values' places have. */
    private final Map<String, Path> folders = new ConcurrentHashMap<>();

    private final Map<Picture, FutureTask<Bitmap>> pictures = new ConcurrentHashMap<>();
    private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());

    private final Fonts fonts = new Fonts(this);
    private final boolean dry;

    public Assets(Path scene) {
        this(scene, false);
    }

    /** If it is {@code dry}, the pictures that values name are found and not read, for a check that must be quick. */
    public Assets(Path scene, boolean dry) {
        this.dry = dry;
        folder = scene.resolveSibling("");
        noteInput(scene);
    }

    /** Puts a failure at the place that names the file. */
    public static <T> T reading(Value file, Reading<T> reading) {
        try {
            return reading.read();
        } catch (IOException e) {
            String reason = Failures.reason(e)
                    + (e instanceof FileSystemException
                            ? ". Check its name and permissions"
                            : e instanceof EOFException ? ". Copy or export it again" : "");
            boolean isScene = file.node().place().line() == 0
                    && file.node().place().source().endsWith(file.text(""))
                    && !file.node().place().source().startsWith("--");
            throw isScene
                    ? file.node().place().error("cannot read it: " + reason)
                    : file.error("cannot read '" + file.text("") + "': " + reason);
        }
    }

    /** A scene file whose own paths start from its own folder. */
    public void noteScene(Path scene) {
        folders.put(scene.toString(), scene.resolveSibling(""));
    }

    /** Takes over what another knows of scene files. */
    public void adoptFolders(Assets other) {
        folders.putAll(other.folders);
    }

    /** That of the scene file which holds a value. */
    public Path folderOf(Value value) {
        return folders.getOrDefault(value.node().place().source(), folder);
    }

    /** The file that a value names, relative to the scene file that holds the value. */
    public Path locate(Value file) {
        return located.computeIfAbsent(
                new Name(folderOf(file), file.text("the name of a file")),
                name -> noteInput(FileFinder.find(name.folder, name.text)
                        .orElseThrow(() ->
                                file.error("there is no file '" + name.text + "'. Paths start from the scene's folder, "
                                        + name.folder.toAbsolutePath() + "; correct the name"))));
    }

    public Bitmap picture(Value file, PictureUse use) {
        Path path = locate(file);
        return dry ? Bitmap.blank(2, 1, 4, Bitmap.Depth.BYTE) : reading(file, () -> picture(path, use));
    }

    public Bitmap picture(Path file, PictureUse use) throws IOException {
        return once(
                pictures,
                new Picture(noteInput(file), use),
                () -> ImageFiles.read(file, use, warning -> warn(file + ": " + warning)));
    }

    /** Reads something for the first thread that asks, and makes the others wait for that. */
    public static <K, T> T once(Map<K, FutureTask<T>> concurrent, K key, Reading<T> reading) throws IOException {
        FutureTask<T> task = concurrent.computeIfAbsent(
                key,
                unused -> new FutureTask<>(() -> {
                    try {
                        return reading.read();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }));
        task.run();
        try {
            return Failures.await(task);
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    /** A picture that no scene names. */
    public static Bitmap read(Path file, PictureUse use, Consumer<String> warnings) {
        try {
            return ImageFiles.read(file, use, warning -> warnings.accept(file + ": " + warning));
        } catch (IOException e) {
            throw new InputException(file + ": cannot read it: " + Failures.reason(e), e);
        }
    }

    /** Returns the one name under which the file is known. */
    public Path noteInput(Path file) {
        Path known = FileFinder.identity(file);
        inputs.add(known);
        return known;
    }

    public Fonts fonts() {
        return fonts;
    }

    public boolean isDry() {
        return dry;
    }

    public ParsedFiles parsed() {
        return parsed;
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    public void noteColumn(ColumnUse use) {
        columns.add(use);
    }

    public List<ColumnUse> columns() {
        return List.copyOf(columns);
    }

    public Set<Path> inputs() {
        return Set.copyOf(inputs);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
