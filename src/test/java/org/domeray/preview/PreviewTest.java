package org.domeray.preview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.domeray.Stage;
import org.domeray.device.Devices;
import org.domeray.io.AtomicFile;
import org.domeray.io.ExternalProgram;
import org.domeray.kernels.denoise.Shots;
import org.domeray.math.Vec3;
import org.domeray.render.Renderer;
import org.domeray.render.launch.Tuning;
import org.domeray.show.NamePattern;
import org.domeray.show.RenderRequest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

class PreviewTest {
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

    @TempDir
    Path folder;

    private static PreviewServer serve(Path scene) {
        return new PreviewServer(
                new SceneFeed(
                        RenderRequest.of(scene, List.of()),
                        new Renderer(Devices.best(), Tuning.of(Devices.best())),
                        1024),
                0);
    }

    private static String request(PreviewServer server, String line, String host) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            socket.getOutputStream()
                    .write((line + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Test
    void itServesItsOwnFilesToLocalhostOnly() throws IOException {
        Path scene = new Stage(folder).write("a.yaml", SCENE);
        try (PreviewServer server = serve(scene)) {
            assertThat(request(server, "GET /", "localhost:9000"))
                    .startsWith("HTTP/1.1 200")
                    .contains("<canvas", "default-src 'self'");
            assertThat(request(server, "GET /state", "localhost.example"))
                    .startsWith("HTTP/1.1 403")
                    .doesNotContain("a.yaml");
            assertThat(request(server, "GET /../version.txt", "localhost")).startsWith("HTTP/1.1 404");
            assertThat(request(server, "GET " + scene, "localhost")).startsWith("HTTP/1.1 404");
            assertThat(request(server, "POST /state", "localhost")).startsWith("HTTP/1.1 405");
            Stage.Outcome taken = Stage.run("preview", scene, "--port", server.port());
            assertThat(taken.status()).isEqualTo(2);
            assertThat(taken.err()).hasLineCount(1).contains("port " + server.port(), "choose another");
        }
    }

    @Test
    void framesAreShownAndAMissingOneIsNamed() throws Exception {
        Stage stage = new Stage(folder);
        Stage.run("render", stage.write("a.yaml", SCENE), "--frames", "1,3", "-o", folder.resolve("f#.exr"));
        NamePattern names = NamePattern.parse(folder + "/f#.exr");
        try (PreviewServer server = new PreviewServer(
                new FramesFeed(names, names::span, stage.snapshot("").camera(), 100), 0)) {
            Stage.until(
                    "frame 3 shows",
                    () -> request(server, "GET /state?frame=3", "localhost")
                            .contains("\"frame\":3,\"samples\":0,\"wanted\":0,\"eyes\":2"));
            Stage.until(
                    "frame 2 is missed",
                    () -> request(server, "GET /state?frame=2", "localhost").contains("f2.exr: cannot read it"));
        }
    }

    @Test
    void theSwitchStartsAsTheSceneHasItAndTurnsTheDenoiserOff() throws Exception {
        Path scene = Shots.withAssets(folder).scene(Shots.CAMERA + Shots.ROOM.replace("samples: 4", "samples: 2"));
        try (PreviewServer server = serve(scene)) {
            double smooth = grainOnceDone(server, "", "ON", Double.NaN);
            assertThat(grainOnceDone(server, "?frame=&denoise=false", "OFF", smooth))
                    .isGreaterThan(3 * smooth);
        }
    }

    /** The mean step between neighbouring pixels on the wall, once a finished picture has come that differs from the last. */
    private static double grainOnceDone(PreviewServer server, String query, String state, double last)
            throws Exception {
        double[] grain = {last};
        Stage.until("it is done with the denoiser " + state, () -> {
            if (!request(server, "GET /state" + query, "localhost")
                    .matches("(?s).*\"denoise\":\"" + state + "\".*\"samples\":2,.*")) {
                return false;
            }
            BufferedImage picture = ImageIO.read(
                    URI.create("http://localhost:" + server.port() + "/picture").toURL());
            grain[0] = IntStream.range(0, 60 * 12)
                    .map(i -> Math.abs(
                            (picture.getRGB(i % 60, i / 60) & 255) - (picture.getRGB(i % 60 + 1, i / 60) & 255)))
                    .average()
                    .orElseThrow();
            return grain[0] != last && picture.getWidth() == 64;
        });
        return grain[0];
    }

    @Tag("extras")
    @Test
    void thePageShowsTheDomeFromASeatAndReloadsAnEditedScene() throws Exception {
        Stage stage = new Stage(folder);
        Path scene = stage.write("<b>a.yaml", SCENE);
        ChromeDriver browser = browser();
        try (PreviewServer server = serve(scene)) {
            browser.get("http://localhost:" + server.port() + "/");
            await(browser, "status", "Frame 1, 0.00 s, 4 of 4 samples");
            assertThat(browser.findElement(By.id("name")).getText()).isEqualTo("<b>a.yaml");
            WebElement canvas = browser.findElement(By.id("dome"));
            Vec3 left = centreOf(canvas, 0xff0000);
            assertThat(left.x()).isBetween(0.505, 0.55);
            choose(browser, "Right");
            assertThat(centreOf(canvas, 0xff0000).x()).isCloseTo(1 - left.x(), within(0.003));
            choose(browser, "Front row");
            assertThat(centreOf(canvas, 0xff0000).y()).isLessThan(left.y() - 0.1);
            choose(browser, "Centre seat");
            new Actions(browser).dragAndDropBy(canvas, -300, 0).perform();
            assertThat(centreOf(canvas, 0x00ff00).x()).isBetween(0.5, 0.9);

            choose(browser, "Flat master");
            assertThat(centreOf(canvas, 0xff0000).y()).isCloseTo(0.81, within(0.02));
            browser.findElement(By.id("timeline")).sendKeys(org.openqa.selenium.Keys.ARROW_RIGHT);
            await(browser, "status", "Frame 2, 0.03 s, 4 of 4");
            Vec3 behind = centreOf(canvas, 0xff0000);
            assertThat(behind.y()).isCloseTo(0.19, within(0.02));

            save(scene, SCENE + "<i>: 1");
            await(browser, "error", "<b>a.yaml:8:1: unknown key '<i>'");
            assertThat(centreOf(canvas, 0xff0000).x()).isCloseTo(behind.x(), within(0.003));
            save(scene, SCENE.replace("samples: 4", "samples: 2").replace("[1, 0, 0]", "[0, 0, 1]"));
            await(browser, "status", "2 of 2 samples");
            // The picture and the end of the error may reach the page in different polls.
            Stage.until(
                    "the error has gone",
                    () -> !browser.findElement(By.id("error")).isDisplayed());
            Stage.assertNear(centreOf(canvas, 0x0000ff), behind, 0.01);

            browser.findElement(By.id("denoise")).click();
            Stage.until(
                    "the server has heard of the switch",
                    () -> request(server, "GET /state", "localhost").contains("\"denoise\":\"ON\""));
        } finally {
            browser.quit();
        }
    }

    /** Atomically, so that the preview never reads half of it. */
    private static void save(Path scene, String yaml) {
        AtomicFile.write(scene, yaml.getBytes(StandardCharsets.UTF_8));
    }

    private ChromeDriver browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(program("chromium"))
                .addArguments(
                        "--headless",
                        "--window-size=1000,700",
                        "--use-angle=swiftshader",
                        "--enable-unsafe-swiftshader",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--user-data-dir=" + folder.resolve("profile"));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(program("chromedriver"))
                        .build(),
                options);
    }

    private static File program(String name) {
        return new ExternalProgram(name, "Run 'make extras'")
                .locate()
                .orElseThrow(() -> new AssertionError(name + " is not installed"));
    }

    private static void await(ChromeDriver browser, String id, String text) throws Exception {
        Stage.until(
                id + " says " + text,
                () -> browser.findElement(By.id(id)).getText().contains(text));
    }

    private static void choose(ChromeDriver browser, String option) {
        browser.findElement(By.xpath("//option[.='" + option + "']")).click();
    }

    /** The centroid of the pixels of one colour in a screenshot, from 0 to 1. */
    private static Vec3 centreOf(WebElement canvas, int rgb) throws IOException {
        BufferedImage shot = ImageIO.read(new ByteArrayInputStream(canvas.getScreenshotAs(OutputType.BYTES)));
        int width = shot.getWidth();
        Vec3 sum = IntStream.range(0, width * shot.getHeight())
                .filter(i -> (shot.getRGB(i % width, i / width) & 0xffffff) == rgb)
                .mapToObj(
                        i -> new Vec3((i % width + 0.5) / width, (Math.floorDiv(i, width) + 0.5) / shot.getHeight(), 1))
                .reduce(Vec3.ZERO, Vec3::plus);
        assertThat(sum.z()).as("pixels of %06x", rgb).isGreaterThan(100);
        return sum.times(1 / sum.z());
    }
}
