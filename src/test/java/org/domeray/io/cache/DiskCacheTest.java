package org.domeray.io.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.domeray.Stage;
import org.domeray.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskCacheTest {
    private record Value(int[] ints, float[] floats, List<String> names) implements Serializable {
        static Value of(int length) {
            Random random = new Random(length);
            float[] floats = new float[length];
            for (int i = 0; i < length; i++) {
                floats[i] = random.nextFloat();
            }
            return new Value(random.ints(length).toArray(), floats, List.of("Pléiades"));
        }
    }

    @TempDir
    Path folder;

    private DiskCache cache(long limit) {
        return new DiskCache(() -> Optional.of(folder), limit);
    }

    @Test
    void aValueComesBackWhole() {
        for (int length : new int[] {0, 5, 1024, 1 << 16, 200_001}) {
            assertThat(cache(1 << 30).store("key", Value.of(length))).isTrue();
            assertThat(cache(1 << 30).find("key", Value.class).orElseThrow())
                    .usingRecursiveComparison()
                    .isEqualTo(Value.of(length));
        }
        assertThat(cache(1 << 30).find("other", Value.class)).isEmpty();
        assertThat(cache(1 << 30).find("key", String.class)).isEmpty();
    }

    @Test
    void aDamagedEntryIsNotFound() throws IOException {
        cache(1 << 30).store("key", Value.of(1500));
        Path file = folder.resolve("key.entry");
        byte[] whole = Files.readAllBytes(file);
        for (int at = whole.length - 1; at >= 0; at -= at > whole.length - 40 ? 1 : 61) {
            byte[] flipped = whole.clone();
            flipped[at] ^= 16;
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
                Files.write(file, damaged);
                assertThat(cache(1 << 30).find("key", Value.class))
                        .as("at %d", at)
                        .isEmpty();
            }
        }
    }

    @Test
    void aForeignClassIsNotRead() {
        assertThat(cache(1 << 30).store("key", new File("a"))).isTrue();
        assertThat(cache(1 << 30).find("key", File.class)).isEmpty();
    }

    @Test
    void whatWasUsedLongestAgoMakesRoom() {
        DiskCache cache = cache(200_000);
        cache.store("a", Value.of(10_000));
        cache.store("b", Value.of(10_000));
        assertThat(folder.resolve("a.entry").toFile().setLastModified(1000)).isTrue();
        assertThat(folder.resolve("b.entry").toFile().setLastModified(2000)).isTrue();
        assertThat(cache.find("a", Value.class)).isPresent();
        cache.store("c", Value.of(10_000));
        assertThat(cache.store("huge", Value.of(20_000))).isFalse();
        assertThat(new Stage(folder).list("")).containsExactly("a.entry", "c.entry");
    }

    @Test
    void aCacheThatIsOffOrCannotBeWrittenKeepsNothing() {
        assertThat(cache(0).store("key", "value")).isFalse();
        Path file = new Stage(folder).write("file", "");
        assertThat(new DiskCache(() -> Optional.of(file), 1 << 20).store("key", "value"))
                .isFalse();
        assertThat(new Stage(folder).list("")).containsExactly("file");
    }

    @Test
    void theSizeIsInGibibytes() {
        assertThat(DiskCache.limitOf(null)).isEqualTo(2L << 30);
        assertThat(DiskCache.limitOf(" 0.5")).isEqualTo(1L << 29);
        assertThat(DiskCache.limitOf("0")).isZero();
        for (String wrong : List.of("big", "-1", "500M")) {
            assertThatThrownBy(() -> DiskCache.limitOf(wrong))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("DOMERAY_CACHE_SIZE", wrong, "GiB");
        }
    }

    @Test
    void everyWordAndEveryBoundaryChangesAFingerprint() {
        int[] words = Value.of(70_000).ints;
        String whole = new Fingerprint().add(words).finish();
        for (int at : new int[] {0, 65_535, 65_536, 69_999}) {
            int[] changed = words.clone();
            changed[at]++;
            assertThat(new Fingerprint().add(changed).finish()).isNotEqualTo(whole);
        }
        assertThat(new Fingerprint().add(words.clone()).finish()).isEqualTo(whole);
        assertThat(new Fingerprint().add("ab").add("c").finish())
                .isNotEqualTo(new Fingerprint().add("a").add("bc").finish());
    }
}
