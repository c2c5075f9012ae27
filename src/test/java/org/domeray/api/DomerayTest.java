package org.domeray.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import javax.imageio.ImageIO;
import org.domeray.device.Devices;
import org.domeray.show.ShowFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DomerayTest {
    @TempDir
    Path folder;

    private ShowFixture show;
    private String pattern;

    @BeforeEach
    void writeShow() {
        show = ShowFixture.in(folder);
        pattern = show.file("out/#.png").toString();
    }

    @Test
    void aPipelineRendersVerifiesResumesAndCompares() throws IOException {
        List<Double> fractions = new CopyOnWriteArrayList<>();
        List<Integer> saved = new CopyOnWriteArrayList<>();
        Domeray.Listener listener = new Domeray.Listener() {
            @Override
            public void traced(int frame, double fraction) {
                fractions.add(fraction);
            }

            @Override
            public void saved(int frame, Path file) {
                saved.add(frame);
            }
        };
        try (Domeray scene = Domeray.builder(show.show())
                .device("" + Devices.best().id())
                .bitDepth(16)
                .progress(listener)
                .load()) {
            assertThat(scene.frames()).isEqualTo("1-10");
            assertThat(scene.render("1-8", pattern)).hasSize(8);
            assertThat(saved).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
            assertThat(fractions)
                    .isSorted()
                    .last()
                    .satisfies(last -> assertThat(last).isCloseTo(1, within(1e-6)));
            assertThat(ImageIO.read(show.file("out/1.png").toFile())
                            .getSampleModel()
                            .getSampleSize(0))
                    .isEqualTo(16);

            show.stage().write("out/2.png", "damaged");
            Domeray.Verification found = scene.verify(scene.frames(), pattern);
            assertThat(found.badFrames()).isEqualTo("2,9-10");
            assertThat(found.faults()).containsEntry(show.file("out/9.png"), "it is missing");
            assertThat(scene.resume(scene.frames(), pattern))
                    .containsExactlyElementsOf(found.faults().keySet());
            assertThat(scene.verify(scene.frames(), pattern).passed()).isTrue();
        }
        assertThat(Domeray.compare(show.file("out/1.png"), show.file("out/1.png"))
                        .maxError())
                .isZero();
        assertThat(Domeray.compare(show.file("out/1.png"), show.file("out/6.png"))
                        .maxError())
                .isCloseTo(0.906, within(0.001));
    }

    @Test
    void pixelsAreLinearWithTheLeftEyeOverTheRight() {
        try (Domeray scene = Domeray.builder(show.show())
                .set("render.eyes=separate", "film.exposure=2")
                .bitDepth(8)
                .load()) {
            Domeray.Pixels pixels = scene.pixels(4);
            assertThat(List.of(pixels.width(), pixels.height())).containsExactly(32, 64);
            int middle = 4 * (48 * 32 + 16);
            assertThat(Arrays.copyOfRange(pixels.rgba(), middle, middle + 3))
                    .containsExactly(new float[] {0.4f, 0.4f, 0}, within(1e-6f));
        }
    }

    @Test
    void aJobsWarningsAreKeptOnce() {
        try (Domeray scene = Domeray.builder(show.file("red.yaml"))
                .set("render.size=16", "render.samples=2")
                .reference(true)
                .load()) {
            scene.render(1, pattern);
            scene.render(2, pattern);
            assertThat(scene.warnings()).singleElement().asString().contains("only EXR holds layers");
        }
    }

    @Test
    void cancellingLeavesWholeFramesAndALiveInstance() {
        AtomicReference<Domeray> running = new AtomicReference<>();
        Domeray.Listener listener = new Domeray.Listener() {
            @Override
            public void traced(int frame, double fraction) {
                if (frame == 6) {
                    Optional.ofNullable(running.getAndSet(null)).ifPresent(Domeray::cancel);
                }
            }
        };
        try (Domeray scene = Domeray.builder(show.show()).progress(listener).load()) {
            running.set(scene);
            assertThatThrownBy(() -> scene.render("1-10", pattern)).isInstanceOf(CancellationException.class);
            assertThat(show.stage().list("out")).containsExactly("1.png", "2.png", "3.png", "4.png", "5.png");
            assertThat(scene.resume("1-10", pattern)).hasSize(5);
        }
    }

    @Test
    void aClosedInstanceSaysSo() {
        Domeray scene = Domeray.load(show.show());
        scene.render(1, pattern);
        scene.close();
        scene.close();
        assertThatThrownBy(() -> scene.render(1, pattern))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("closed");
    }

    /** As a writer on another host left it long ago. */
    private Path leftover() throws IOException {
        return Files.setLastModifiedTime(show.stage().write("out/.domeray-1-1-1.tmp", ""), FileTime.fromMillis(0));
    }

    @Test
    void aFolderIsSweptOnce() throws IOException {
        try (Domeray scene = Domeray.load(show.show())) {
            Path first = leftover();
            scene.render(1, pattern);
            assertThat(first).doesNotExist();
            Path second = leftover();
            scene.render(2, pattern);
            assertThat(second).exists();
        }
    }
}
