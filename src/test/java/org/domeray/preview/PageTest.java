package org.domeray.preview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.image.footage.Ffmpeg;
import org.domeray.io.AtomicFile;
import org.domeray.math.Vec3;
import org.domeray.show.ShowFixture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;

@Tag("extras")
class PageTest {
    /** A red ball ahead and a green one to the right, both halfway up the dome. The red one leaves after frame 1. */
    private static final String SCENE = """
        version: 1
        render: {size: 256, samples: 4, frames: 1-2}
        camera: {position: [0, 0, 0], stereo: {separation: 0.4}}
        sky: {color: 0.05}
        objects:
          - {type: sphere, position: {keys: {0: [0, 2, -3], 0.03: [0, 2, 3]}}, radius: 0.7, material: {color: [1, 0, 0], unlit: true}}
          - {type: sphere, position: [3, 2, 0], radius: 0.7, material: {color: [0, 1, 0], unlit: true}}
        """;

    private static Page page;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBrowser(@TempDir Path profile) {
        page = new Page(profile);
    }

    @AfterAll
    static void endBrowser() {
        page.close();
    }

    @Test
    void itShowsTheDomeFromASeatAndReloadsAnEditedScene() throws Exception {
        Path scene = new Stage(folder).write("<b>a.yaml", SCENE);
        try (PreviewServer server = Servers.ofScene(scene)) {
            page.open(server.port());
            page.await("status", "Frame 1, 0.00 s, 4 of 4 samples");
            assertThat(page.part("name").getText()).isEqualTo("<b>a.yaml");

            Vec3 left = page.centreOf(0xff0000);
            assertThat(left.x()).isBetween(0.505, 0.55);
            page.press(Keys.ARROW_RIGHT);
            assertThat(page.centreOf(0xff0000).x()).isLessThan(left.x() - 0.02);
            page.press("0");
            page.choose("Right");
            assertThat(page.centreOf(0xff0000).x()).isCloseTo(1 - left.x(), within(0.003));
            page.choose("Front row");
            assertThat(page.centreOf(0xff0000).y()).isLessThan(left.y() - 0.1);
            page.choose("Centre seat");
            new Actions(page.browser())
                    .dragAndDropBy(page.part("dome"), -300, 0)
                    .perform();
            assertThat(page.centreOf(0x00ff00).x()).isBetween(0.4, 0.9);

            page.choose("Flat master");
            assertThat(page.centreOf(0xff0000).y()).isCloseTo(0.81, within(0.02));
            page.press("-");
            assertThat(page.centreOf(0xff0000).y()).isCloseTo(0.5 + 0.31 / 1.25, within(0.02));
            page.press("0");
            page.part("timeline").sendKeys(Keys.ARROW_RIGHT);
            page.await("status", "Frame 2, 0.03 s, 4 of 4");
            Vec3 behind = page.centreOf(0xff0000);
            assertThat(behind.y()).isCloseTo(0.19, within(0.02));

            save(scene, SCENE + "<i>: 1");
            page.await("error", "<b>a.yaml:8:1: unknown key '<i>'");
            assertThat(page.centreOf(0xff0000).x()).isCloseTo(behind.x(), within(0.003));
            save(scene, SCENE.replace("samples: 4", "samples: 2").replace("[1, 0, 0]", "[0, 0, 1]"));
            page.await("status", "2 of 2 samples");
            Stage.until("the error has gone", () -> !page.part("error").isDisplayed());
            Stage.assertNear(page.centreOf(0x0000ff), behind, 0.01);

            save(scene, SCENE.replace("stereo:", "tilt: -20, stereo:"));
            page.await("degrees", "-20");
        }
    }

    /** Atomically, so that the preview never reads half of it. */
    private static void save(Path scene, String yaml) {
        AtomicFile.write(scene, yaml.getBytes(StandardCharsets.UTF_8));
    }

    /** A slow machine may skip frames, but never shows one after a later one. */
    @Test
    void playedFramesRiseWithTheSoundAndEachRoundStartsAtTheFirst() throws Exception {
        ShowFixture show = ShowFixture.in(folder);
        Ffmpeg.FFMPEG.output(
                "-f", "lavfi", "-i", "sine=d=2", show.file("mix.wav").toString());
        show.edit("render: {size: 32, samples: 1, fps: 4}", "audio: mix.wav\nrender: {size: 32, samples: 1, fps: 10}");
        show.edit("seconds: 1", "seconds: 0.5");
        show.edit("dissolve: 0.5", "dissolve: 0.3");
        show.render("#.png");
        try (PreviewServer server = Servers.ofFrames(show.file("#.png"), show.show(), 0)) {
            page.open(server.port());
            page.await("status", "Frame 1,");
            page.browser().executeScript("""
        window.seen = [];
        const status = document.getElementById('status');
        new MutationObserver(() => seen.push(parseInt(status.textContent.slice(6)))).observe(status, {childList: true});""");
            page.press(" ");
            Supplier<List<Integer>> seen = () -> ((List<?>) page.browser().executeScript("return seen"))
                    .stream().map(frame -> ((Number) frame).intValue()).toList();
            Stage.until(
                    "two rounds have been played",
                    () -> Collections.frequency(seen.get(), 1) >= 2
                            && seen.get().stream().distinct().count() > 8);
            assertThat(page.browser().executeScript("return document.getElementById('audio').played.end(0) > 0.5"))
                    .isEqualTo(true);
            List<Integer> order = seen.get();
            assertThat(IntStream.range(1, order.size()))
                    .as(order.toString())
                    .allMatch(i -> order.get(i) > order.get(i - 1) || order.get(i) == 1);

            page.browser().findElement(By.xpath("//button[.='last']")).click();
            page.await("status", "Frame 8, 0.70 s, last");
            assertThat(page.part("play").getText()).isEqualTo("Play");
        }
    }

    private Path frames(String name, int... colors) {
        IntStream.range(0, colors.length)
                .forEach(i -> new Stage(folder).png(name + "/" + (i + 1) + ".png", 1, 0xff000000 | colors[i]));
        return folder.resolve(name + "/#.png");
    }

    @Test
    void eachTabKeepsItsFrameThroughAReplacedFileAndARestart() throws Exception {
        String first = page.browser().getWindowHandle();
        int port;
        try (PreviewServer server = Servers.ofFrames(frames("a", 0xff0000, 0x00ff00, 0xffffff), null, 0)) {
            port = server.port();
            page.open(port);
            page.await("status", "Frame 1,");
            page.press(".");
            page.awaitColor(0x00ff00);
            page.browser().switchTo().newWindow(WindowType.WINDOW);
            page.open(port);
            page.awaitColor(0xff0000);
            frames("a", 0x0000ff, 0xffff00);
            page.awaitColor(0x0000ff);
            page.browser().close();
            page.browser().switchTo().window(first);
            page.awaitColor(0xffff00);
        }
        // A suspended server takes connections, and says nothing.
        try (ServerSocket suspended = new ServerSocket(port, 50, InetAddress.getLoopbackAddress())) {
            Socket waiting = suspended.accept();
            try (waiting) {
                page.await("error", "does not answer");
            }
        }
        try (PreviewServer server = Servers.ofFrames(frames("b", 0xffffff, 0xff00ff), null, port)) {
            page.awaitColor(0xff00ff);
            page.await("name", "b/#.png");
            assertThat(page.part("status").getText()).startsWith("Frame 2,");
            assertThat(server.port()).isEqualTo(port);
        }
    }
}
