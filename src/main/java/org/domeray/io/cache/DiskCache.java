package org.domeray.io.cache;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.domeray.io.AtomicFile;
import org.domeray.io.Cache;
import org.domeray.io.Decimals;
import org.domeray.io.Leftovers;
import org.domeray.io.Version;
import org.jspecify.annotations.Nullable;

/**
 * Values that took long to make, for later runs of the same build. It never fails: what cannot be read is made again, and what
 * cannot be written is not kept. Processes on several machines may share it.
 */
public final class DiskCache {
    public static final String SIZE_VARIABLE = "DOMERAY_CACHE_SIZE";

    /** Keeps nothing. */
    public static final DiskCache NONE = new DiskCache(Optional::empty, 0);

    private static final double USUAL_GIB = 2;
    private static final String SUFFIX = ".entry";

    /** An entry takes at most this part of the free space, which frames may need. */
    private static final int FREE_SHARE = 20;

    private final Supplier<Optional<Path>> folder;
    private final long limit;

    /** Past {@code limit} bytes, the entries that were used longest ago are removed. */
    public DiskCache(Supplier<Optional<Path>> folder, long limit) {
        this.folder = folder;
        this.limit = limit;
    }

    /** The user's own. */
    public static DiskCache usual() {
        return new DiskCache(
                () -> Cache.folder().map(cache -> cache.resolve("geometry")), limitOf(System.getenv(SIZE_VARIABLE)));
    }

    static long limitOf(@Nullable String text) {
        double gib = text == null || text.isBlank() ? USUAL_GIB : Decimals.parse(text.strip(), true);
        if (!(gib >= 0)) {
            throw new InputException(
                    SIZE_VARIABLE + ": found '" + text + "'; write a number of GiB, like 2, or 0 to keep nothing");
        }
        return (long) (gib * (1 << 30));
    }

    public boolean isOn() {
        return limit > 0;
    }

    /** The start of the key for a type of value. Add all that decides the value. */
    public static Fingerprint keyFor(Class<? extends Serializable> type) {
        return new Fingerprint().add(Version.BUILD).add(type.getName());
    }

    public <T extends Serializable> Optional<T> find(String key, Class<T> type) {
        return fileOf(key).flatMap(file -> {
            try (FileChannel channel = FileChannel.open(file)) {
                file.toFile().setLastModified(System.currentTimeMillis());
                return Optional.of(EntryFile.read(channel))
                        .filter(type::isInstance)
                        .map(type::cast);
            } catch (IOException | ClassNotFoundException e) {
                return Optional.empty();
            }
        });
    }

    /** Returns whether it was kept. */
    public boolean store(String key, Serializable value) {
        Optional<Path> file = fileOf(key);
        try {
            if (file.isPresent()) {
                write(file.get(), value);
                evict(file.get().resolveSibling(""));
            }
            return file.isPresent();
        } catch (IOException | InputException | ResourceException e) {
            return false;
        }
    }

    private Optional<Path> fileOf(String key) {
        return isOn() ? folder.get().map(entries -> entries.resolve(key + SUFFIX)) : Optional.empty();
    }

    private void write(Path target, Serializable value) throws IOException {
        AtomicFile file = new AtomicFile(target);
        try {
            EntryFile.write(
                    value, file, Math.min(limit / 2, file.temporary().toFile().getUsableSpace() / FREE_SHARE));
            file.commit();
        } finally {
            file.discard();
        }
    }

    private void evict(Path entries) {
        record Entry(File file, long used, long bytes) {}
        Leftovers.sweep(entries);
        File[] files = entries.toFile().listFiles((parent, name) -> name.endsWith(SUFFIX));
        List<Entry> newestFirst = Arrays.stream(files == null ? new File[0] : files)
                .map(file -> new Entry(file, file.lastModified(), file.length()))
                .sorted(Comparator.comparingLong(Entry::used).reversed())
                .toList();
        long bytes = 0;
        for (Entry entry : newestFirst) {
            bytes += entry.bytes;
            if (bytes > limit) {
                entry.file.delete();
            }
        }
    }
}
