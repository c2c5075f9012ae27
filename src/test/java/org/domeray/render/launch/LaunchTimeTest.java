package org.domeray.render.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.device.SimulatedGpu;
import org.domeray.device.SimulatedGpu.Launch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** All seconds are those of a simulated GPU's virtual clock. */
class LaunchTimeTest {
    private static final double WATCHDOG = 2;
    private static final double LATENCY = 0.4;
    private static final double PIXELS = 2048 * 4096;

    @TempDir
    Path folder;

    /** The seconds of each of three frames. */
    private List<Double> frames(SimulatedGpu gpu, int samples) {
        String yaml = "render: {size: 2048, samples: " + samples + "}\ncamera: {stereo: {}}";
        try (SimulatedServer server =
                new SimulatedServer(new Stage(folder).load(yaml).scene(), gpu)) {
            return IntStream.rangeClosed(1, 3)
                    .mapToObj(frame -> {
                        double start = gpu.seconds();
                        server.trace(frame);
                        return gpu.seconds() - start;
                    })
                    .toList();
        }
    }

    private static double work(Launch launch, double seconds, int samples) {
        return seconds * launch.items() * launch.samples() / (PIXELS * samples);
    }

    /** One heavy pixel runs beside the others, so the best is the frame's work alone. */
    @ParameterizedTest
    @CsvSource({"4.3, 64", "4.3, 16", "9, 100", "60, 1024"})
    void aLaunchThatCannotBeShortIsMadeLong(double seconds, int samples) {
        SimulatedGpu gpu = new SimulatedGpu(0, true, launch -> Math.max(LATENCY, work(launch, seconds, samples)));
        assertThat(frames(gpu, samples)).allSatisfy(frame -> assertThat(frame).isLessThan(1.3 * seconds));
        assertThat(gpu.launchSeconds()).allMatch(launch -> launch < WATCHDOG);
    }

    /** The heavy pixel takes its time again for each round. */
    @Test
    void aHeavyPixelIsNotGivenMoreSamplesBeforeTheDeviceMorePixels() {
        SimulatedGpu gpu =
                new SimulatedGpu(0, true, launch -> Math.max(LATENCY * launch.samples() / 32, work(launch, 30, 256)));
        assertThat(frames(gpu, 256)).allSatisfy(frame -> assertThat(frame).isLessThan(1.3 * 30));
        assertThat(gpu.launchSeconds()).allMatch(launch -> launch < WATCHDOG);
    }

    /** The best is one launch, or as few as the watchdog allows. A short first frame is spent finding that out. */
    @ParameterizedTest
    @CsvSource({"true, 3.9, 1", "true, 60, 0", "false, 3.9, 1", "false, 60, 0"})
    void aLatencyThatAddsToTheWorkIsPaidSeldom(boolean watchdog, double seconds, int firstGood) {
        SimulatedGpu gpu = new SimulatedGpu(0, watchdog, launch -> LATENCY + work(launch, seconds, 64));
        double best = seconds + LATENCY * (watchdog ? Math.ceil(seconds / (WATCHDOG - LATENCY)) : 1);
        assertThat(frames(gpu, 64).subList(firstGood, 3))
                .allSatisfy(frame -> assertThat(frame).isLessThan(1.3 * best));
        assertThat(gpu.launchSeconds()).allMatch(launch -> !watchdog || launch < WATCHDOG);
    }

    /** From an integrated GPU to a large card, with times that vary by a fifth. */
    @ParameterizedTest
    @ValueSource(doubles = {1.5, 20, 250})
    void withoutSuchALatencyLaunchesAreShortAndFull(double seconds) {
        Random random = new Random(1);
        SimulatedGpu gpu = new SimulatedGpu(
                0, true, launch -> (0.9 + 0.2 * random.nextDouble()) * (5e-4 + work(launch, seconds, 256)));
        assertThat(frames(gpu, 256)).allSatisfy(frame -> assertThat(frame).isLessThan(1.05 * seconds));
        double filling = work(new Launch(0, 1024 * SimulatedGpu.COMPUTE_UNITS, 32), seconds, 256);
        assertThat(gpu.launchSeconds()).allMatch(launch -> launch < WATCHDOG);
        assertThat(gpu.seconds() / gpu.launchSeconds().size()).isBetween(Math.max(0.03, 0.7 * filling), 0.3 + filling);
    }

    @Test
    void aHeavyBandAfterAnEmptySkySparesTheWatchdog() {
        SimulatedGpu gpu = new SimulatedGpu(
                0, true, launch -> 5e-4 + work(launch, launch.firstRow() % 2048 == 0 ? 0.5 : 200, 256));
        frames(gpu, 256);
        assertThat(gpu.launchSeconds()).allMatch(launch -> launch < WATCHDOG / 2);
    }
}
