package org.domeray.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.DoubleConsumer;
import org.domeray.Stage;
import org.domeray.cli.Main;
import org.domeray.device.Devices;
import org.domeray.error.ResourceException;
import org.domeray.film.Band;
import org.domeray.render.check.KernelCheck;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.camera.Eye;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharingTest {
    private static final String SCENE =
            "render: {size: 160, samples: 4, frames: 1-3}\nsky: {color: 1}\nobjects: [{type: sphere}]\ncamera: {stereo: {}}";

    @TempDir
    Path folder;

    /** Spoils its second band, and fails. */
    private static Tracer failing(Tuning tuning, CountDownLatch failed) {
        DeviceTracer real = new DeviceTracer(Devices.best(), tuning, KernelCheck.SKIPPED);
        return new Tracer() {
            private int bands;

            @Override
            public void trace(Tracing picture, Band band, DoubleConsumer progress) {
                real.trace(picture, band, progress);
                if (++bands == 2) {
                    Arrays.fill(band.values(), 7);
                    failed.countDown();
                    throw new ResourceException("it fell off the bus");
                }
            }

            @Override
            public void close() {
                real.close();
            }
        };
    }

    @Test
    void theOthersFinishTheWorkOfADeviceThatFails() {
        Stage stage = new Stage(folder);
        Tuning tuning = Tuning.of(Devices.best());
        float[] alone = stage.render(SCENE, "render.eyes=mono").values();
        List<String> warnings = new CopyOnWriteArrayList<>();
        CountDownLatch failed = new CountDownLatch(1);
        try (Renderer renderer = new Renderer(
                tuning,
                List.of(failing(tuning, failed), new DeviceTracer(Devices.best(), tuning, KernelCheck.SKIPPED)),
                warnings::add)) {
            for (int tries = 0; tries < 2 || (failed.getCount() > 0 && tries < 100); tries++) {
                assertThat(renderer.renderWhole(stage.snapshot(SCENE), List.of(Eye.CENTRE))
                                .values())
                        .isEqualTo(alone);
            }
        }
        assertThat(warnings).containsExactly("it fell off the bus. The other devices take over its work");
    }

    @Test
    void whenTheLastDeviceFailsSoDoesThePicture() {
        Tuning tuning = Tuning.of(Devices.best());
        CountDownLatch failed = new CountDownLatch(2);
        try (Renderer renderer =
                new Renderer(tuning, List.of(failing(tuning, failed), failing(tuning, failed)), warning -> {})) {
            assertThatThrownBy(() -> renderer.renderWhole(new Stage(folder).snapshot(SCENE), List.of(Eye.CENTRE)))
                    .hasMessage("it fell off the bus");
        }
    }

    @Test
    void twoDevicesWriteTheBytesThatOneDoes() throws Exception {
        Stage stage = new Stage(folder);
        Path scene = stage.scene(SCENE);
        for (String choice : List.of("all", "1")) {
            Stage.Outcome outcome = stage.spawn(
                    Stage.java(),
                    Map.of("POCL_DEVICES", "pthread pthread"),
                    Main.class,
                    "render",
                    scene,
                    "--device",
                    choice,
                    "-o",
                    folder.resolve(choice + "#.exr"));
            assertThat(outcome.err()).isEmpty();
            assertThat(outcome.out().lines().findFirst().orElseThrow())
                    .matches(
                            choice.equals("all")
                                    ? "Rendering on device 0 .*, device 1 .*"
                                    : "Rendering on device 1 .*");
        }
        for (int frame = 1; frame <= 3; frame++) {
            assertThat(folder.resolve("all" + frame + ".exr"))
                    .hasSameBinaryContentAs(folder.resolve("1" + frame + ".exr"));
        }
    }
}
