package org.domeray.preview;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The best picture of each frame, or the reason why there is none. Those that were used least recently go first. It is not thread-safe. */
final class PictureCache {
    private static final long MOST_BYTES =
            Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 8);

    /** A missing file may turn up that nobody knew to watch. */
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

    record Key(int frame, boolean denoised) {}

    /** {@code tag} tells it from any other, also of another run of the server. */
    record Entry(String tag, @Nullable Picture picture, String failure, long made) {
        boolean isCurrent() {
            return picture == null
                    ? System.nanoTime() - made < RETRY_NANOS
                    : picture.current().getAsBoolean();
        }

        int bytes() {
            return picture == null ? failure.length() : picture.bytes().length;
        }
    }

    private final Map<Key, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    /** Empty if its files have changed. */
    Optional<Entry> get(Key key) {
        return Optional.ofNullable(entries.get(key)).filter(Entry::isCurrent);
    }

    /** A better one stays. */
    void put(Key key, Picture picture) {
        if (get(key).map(Entry::picture)
                .filter(old -> !picture.quality().isBetterThan(old.quality()))
                .isEmpty()) {
            put(key, new Entry(UUID.randomUUID().toString(), picture, "", System.nanoTime()));
        }
    }

    void fail(Key key, String reason) {
        put(key, new Entry(Integer.toHexString(reason.hashCode()), null, reason, System.nanoTime()));
    }

    private void put(Key key, Entry entry) {
        Entry old = entries.put(key, entry);
        bytes += entry.bytes() - (old == null ? 0 : old.bytes());
        for (Iterator<Entry> oldest = entries.values().iterator();
                bytes > MOST_BYTES && entries.size() > 1;
                oldest.remove()) {
            bytes -= oldest.next().bytes();
        }
    }

    /** Whether so many pictures of that one's size can be kept, with as many to spare. */
    static boolean holds(int count, Entry like) {
        return 2L * count * like.bytes() < MOST_BYTES;
    }
}
