package org.domeray.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.domeray.error.InputException;
import org.domeray.scene.Keyframes.Interpolation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeTest {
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
    void stepsChangeOnTheirKeyAndEndsHold() {
        Keyframes keys = new Keyframes(new double[] {0, 0.0666667}, new double[] {1, 2}, Interpolation.STEP);
        assertThat(DoubleStream.of(-1, 1 / 30.0, 2 / 30.0, 9).map(keys::at)).containsExactly(1.0, 1.0, 2.0, 2.0);
    }

    @Test
    void smoothKeysNeitherOvershootNorJumpInSpeed() {
        Random random = new Random(11);
        for (int trial = 0; trial < 200; trial++) {
            double[] times = DoubleStream.iterate(0, time -> time + 0.1 + 3 * random.nextDouble())
                    .limit(6)
                    .toArray();
            double[] values = random.doubles(6).toArray();
            Keyframes keys = new Keyframes(times, values, Interpolation.SMOOTH);
            for (int i = 0; i < 5; i++) {
                double time = times[i];
                assertThat(keys.at(time)).isEqualTo(values[i]);
                assertThat((keys.at(time + 1e-7) - keys.at(time)) * 1e7)
                        .isCloseTo((keys.at(time) - keys.at(time - 1e-7)) * 1e7, within(1e-3));
                assertThat(keys.at(time + random.nextDouble() * (times[i + 1] - time)))
                        .isBetween(Math.min(values[i], values[i + 1]), Math.max(values[i], values[i + 1]));
            }
        }
    }
}
