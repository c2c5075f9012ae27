package org.domeray.animation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.stream.IntStream;
import org.domeray.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrameListTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"7|[7]", "010|[10]", "1-10x4|[1, 5, 9]", "5, 1,4-6|[5, 1, 4, 6]"})
    void frameListsAreDecimalAndWithoutRepeats(String text, String numbers) {
        assertThat(FrameList.parse(text).numbers()).hasToString(numbers);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1-10:5", "9-1", "1-9x0", "1,", "-3", "1.5", "99999999999999999999", "1-9999999"})
    void otherFrameListsAreRefused(String text) {
        assertThatThrownBy(() -> FrameList.parse(text)).isInstanceOf(InputException.class);
    }

    @Test
    void aListPrintsAsOneThatReadsBack() {
        assertThat(FrameList.parse("1,2,3,7,10,20,30,5,8")).hasToString("1-3,7,10-30x10,5,8");
        Random random = new Random(3);
        for (int trial = 0; trial < 200; trial++) {
            FrameList list = new FrameList(
                    random.ints(30, 0, 40).distinct().sorted().boxed().toList());
            assertThat(FrameList.parse(list.toString())).isEqualTo(list);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void shardsCoverEachFrameOnceFromEitherBase(int base) {
        FrameList all = FrameList.parse("3-40x2");
        assertThat(IntStream.range(base, base + 4).boxed().flatMap(k -> all.shard(k, 4).numbers().stream()))
                .containsExactlyInAnyOrderElementsOf(all.numbers());
        assertThat(IntStream.range(base, base + 4).boxed().flatMap(k -> all.run(k, 4).numbers().stream()))
                .containsExactlyInAnyOrderElementsOf(all.numbers());
        assertThat(all.run(1, 4)).hasToString("3-9x2");
    }
}
