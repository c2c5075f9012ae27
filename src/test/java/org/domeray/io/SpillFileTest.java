package org.domeray.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpillFileTest {
    /** Runs of zeros, gaps and the end of the file fall anywhere among its blocks and its buffer. */
    @Test
    void whatWasWrittenComesBackAndAllElseIsZero() {
        Random random = new Random(1);
        int[] model = new int[1_000_000];
        try (SpillFile file = new SpillFile()) {
            for (int at = 0; at < 700_000; ) {
                int[] words = random.ints(3 + random.nextInt(150_000)).toArray();
                int from = random.nextInt(words.length);
                Arrays.fill(words, from, from + random.nextInt(words.length - from), 0);
                file.write(at, words, 3, words.length - 3);
                System.arraycopy(words, 3, model, at, words.length - 3);
                at += words.length + random.nextInt(3000);
            }
            int[] found = random.ints(model.length).toArray();
            file.read(0, found, 0, 123_457);
            file.read(123_457, found, 123_457, model.length - 123_457);
            assertThat(Arrays.mismatch(found, model)).isEqualTo(-1);
        }
    }
}
