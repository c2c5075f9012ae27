package org.domeray.animation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.domeray.animation.Keyframes.Interpolation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyframesTest {
    @Test
    void stepInterpolationChangesOnItsKeyframeAndHoldsAtTheEnds() {
        Keyframes keys = new Keyframes(
                new double[] {0, 0.0666667}, new double[] {1, 2}, Interpolation.STEP, Keyframes.Ends.REST);
        assertThat(DoubleStream.of(-1, 1 / 30.0, 2 / 30.0, 9).map(keys::at)).containsExactly(1.0, 1.0, 2.0, 2.0);
    }

    @ParameterizedTest
    @CsvSource({"EASE_IN, 0, 1.875", "EASE_OUT, 1.875, 0", "EASE_IN_OUT, 0, 0", "LINEAR, 1, 1", "SMOOTH, 1, 1"})
    void easingSetsTheSlopeAtEachKeyframe(Interpolation interpolation, double leaving, double arriving) {
        Keyframes keys = new Keyframes(new double[] {0, 1}, new double[] {0, 1}, interpolation, Keyframes.Ends.MOVING);
        assertThat(keys.at(1e-6) * 1e6).isCloseTo(leaving, within(1e-4));
        assertThat((1 - keys.at(1 - 1e-6)) * 1e6).isCloseTo(arriving, within(1e-4));
    }

    @Test
    void smoothInterpolationIsMonotoneAndC2Continuous() {
        Random random = new Random(11);
        double h = 1e-5;
        for (int trial = 0; trial < 500; trial++) {
            double[] times = DoubleStream.iterate(0, time -> time + 0.5 + 9 * Math.pow(random.nextDouble(), 3))
                    .limit(6)
                    .toArray();
            double[] values = random.doubles(6).map(value -> value * value).toArray();
            Arrays.sort(values, 0, trial % 7);
            Keyframes keys = new Keyframes(times, values, Interpolation.SMOOTH, Keyframes.Ends.REST);
            for (int i = 0; i < 5; i++) {
                double t = times[i];
                assertThat(keys.at(t)).isEqualTo(values[i]);
                assertThat((keys.at(t + h) - keys.at(t)) / h)
                        .isCloseTo((keys.at(t) - keys.at(t - h)) / h, within(1e-3));
                assertThat((keys.at(t + 2 * h) - 2 * keys.at(t + h) + keys.at(t)) / h / h)
                        .isCloseTo((keys.at(t - 2 * h) - 2 * keys.at(t - h) + keys.at(t)) / h / h, within(0.02));
                double step = (times[i + 1] - t) / 50;
                for (int k = 0; k < 50; k++) {
                    assertThat((keys.at(t + (k + 1) * step) - keys.at(t + k * step)) * (values[i + 1] - values[i]))
                            .isGreaterThan(-1e-15);
                }
            }
        }
    }
}
