package org.domeray.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.domeray.Pixels;
import org.domeray.Stage;
import org.domeray.cli.Main;
import org.domeray.device.Devices;
import org.domeray.error.ResourceException;
import org.domeray.film.Band;
import org.domeray.film.BandBuffer;
import org.domeray.film.RowFilter;
import org.domeray.film.develop.FilmOutput;
import org.domeray.film.develop.FrameQueue;
import org.domeray.image.ImageFormat;
import org.domeray.math.Vec3;
import org.domeray.render.check.KernelCheck;
import org.domeray.render.denoise.DenoiseTask;
import org.domeray.render.denoise.Tile;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Film;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharingTest {
    private static final String SCENE =
            "render: {size: 160, samples: 4, frames: 1-3}\nsky: {color: 1}\nobjects: [{type: sphere}]\ncamera: {stereo: {}}";

    @TempDir
    Path folder;

    /** A real device, with something that happens after each band that it traces. */
    private static Tracer device(Consumer<Band> afterBand) {
        DeviceTracer real = new DeviceTracer(Devices.best(), Tuning.of(Devices.best()), KernelCheck.SKIPPED);
        return new Tracer() {
            @Override
            public void denoise(DenoiseTask task, Tile tile) {
                throw new UnsupportedOperationException();
            }

            @Override
            public void trace(Tracing picture, Band band, DoubleConsumer progress) {
                real.trace(picture, band, progress);
                afterBand.accept(band);
            }

            @Override
            public void close() {
                real.close();
            }
        };
    }

    /** Spoils its first band, and fails. */
    private static Tracer failing(CompletableFuture<Boolean> failed) {
        return device(band -> {
            Arrays.fill(band.values(), 7);
            failed.complete(true);
            throw new ResourceException("it fell off the bus");
        });
    }

    private static Renderer renderer(Consumer<String> warnings, Tracer... tracers) {
        return new Renderer(Tuning.of(Devices.best()), List.of(tracers), warnings);
    }

    /** The sound device is held in its first band until the other has failed, so that one is sure to get a band. */
    @Test
    void theOthersFinishTheWorkOfADeviceThatFails() {
        Stage stage = new Stage(folder);
        float[] alone = stage.render(SCENE, "render.eyes=mono").values();
        List<String> warnings = new CopyOnWriteArrayList<>();
        CompletableFuture<Boolean> failed = new CompletableFuture<>();
        try (Renderer renderer = renderer(warnings::add, failing(failed), device(band -> failed.join()))) {
            for (int picture = 0; picture < 2; picture++) {
                assertThat(renderer.renderWhole(stage.snapshot(SCENE), List.of(Eye.CENTRE))
                                .values())
                        .isEqualTo(alone);
            }
        }
        assertThat(warnings).containsExactly("it fell off the bus. The other devices take over its work");
    }

    @Test
    void whenTheLastDeviceFailsSoDoesThePicture() {
        try (Renderer renderer =
                renderer(warning -> {}, failing(new CompletableFuture<>()), failing(new CompletableFuture<>()))) {
            assertThatThrownBy(() -> renderer.renderWhole(new Stage(folder).snapshot(SCENE), List.of(Eye.CENTRE)))
                    .hasMessage("it fell off the bus");
        }
    }

    /** Its bands outnumber the arrays, so the next picture needs those that the failed file held. */
    @Test
    void aFileThatFailsCostsNoDeviceAndHoldsUpNoOtherPicture() {
        Snapshot snapshot = new Stage(folder).snapshot(SCENE);
        List<Eye> eyes = List.of(Eye.LEFT, Eye.RIGHT);
        FilmOutput output = new FilmOutput(ImageFormat.PNG, 8, snapshot.size(), eyes, Film.DEFAULT, 0, List.of());
        RowFilter full = (band, row) -> {
            throw new ResourceException("the disk is full");
        };
        List<String> warnings = new CopyOnWriteArrayList<>();
        try (Renderer renderer = renderer(warnings::add, device(band -> {}), device(band -> {}));
                FrameQueue queue = new FrameQueue()) {
            BandBuffer bands = new BandBuffer(2 * snapshot.size().height());
            queue.add(
                    folder.resolve("out/a.png"),
                    output,
                    full.after(bands),
                    new FrameQueue.Lease(bands::cancelIfUnfinished, bands::close),
                    () -> {});
            renderer.start(snapshot, eyes, bands, part -> {});
            assertThatThrownBy(queue::finish).hasMessage("the disk is full");
            assertThat(new Pixels(renderer.renderWhole(snapshot, eyes)).color(80, 80))
                    .isEqualTo(Vec3.ONE);
        }
        assertThat(warnings).isEmpty();
        assertThat(new Stage(folder).list("out")).isEmpty();
    }

    @Test
    void aClosedRendererRefusesWork() {
        Renderer renderer = renderer(warning -> {}, device(band -> {}));
        renderer.close();
        assertThatThrownBy(() -> renderer.renderWhole(new Stage(folder).snapshot(SCENE), List.of(Eye.CENTRE)))
                .hasMessageContaining("closed");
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
