package org.domeray.render;

import static org.assertj.core.api.Assertions.assertThat;

import org.domeray.pack.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacerTest {
    /** The length of the launches that the pacer settles on, for a device of some speed in samples a second. */
    private static double settle(Pacer pacer, double speed, int samples) {
        double seconds = 0;
        for (int launch = 0; launch < 30; launch++) {
            int items = pacer.items(1 << 21, samples);
            int more = pacer.samples(items, samples);
            assertThat(more == samples || more % Target.ROUND == 0).isTrue();
            seconds = 1e-4 + (double) items * more / speed;
            pacer.record(items, more, seconds);
        }
        return seconds;
    }

    @ParameterizedTest
    @CsvSource({"512, 1e6, 16", "512, 1e7, 4096", "131072, 1e9, 64", "131072, 1e8, 100000", "131072, 2e6, 64"})
    void launchesSettleWellInsideAWatchdogsTwoSeconds(int leastItems, double speed, int samples) {
        assertThat(settle(new Pacer(leastItems, 1 << 22), speed, samples)).isBetween(0.03, 0.5);
    }

    @Test
    void aFastDeviceIsAlwaysFilled() {
        Pacer pacer = new Pacer(131072, 1 << 22);
        settle(pacer, 1e9, 100_000);
        assertThat(pacer.items(1 << 21, 100_000)).isGreaterThanOrEqualTo(131072);
    }
}
