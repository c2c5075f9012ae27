package org.domeray.preview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.domeray.Stage;
import org.domeray.kernels.denoise.Shots;
import org.domeray.show.ShowFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreviewServerTest {
    @TempDir
    Path folder;

    private static String request(PreviewServer server, String line, String headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            socket.getOutputStream()
                    .write((line + " HTTP/1.1\r\nHost: " + headers + "\r\nConnection: close\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
        }
    }

    /** Asks as a tab does, until an answer has some text. */
    private static String picture(PreviewServer server, int frame, boolean denoise, String text) throws Exception {
        String[] answer = {""};
        Stage.until("frame " + frame + " says " + text, () -> {
            answer[0] = request(
                    server,
                    "GET /picture?tab=a&frame=" + frame + "&denoise=" + denoise + "&draft=false&had=",
                    "localhost");
            return answer[0].contains(text);
        });
        return answer[0];
    }

    private static BufferedImage imageOf(String answer) throws IOException {
        return ImageIO.read(
                new ByteArrayInputStream(answer.split("\r\n\r\n", 2)[1].getBytes(StandardCharsets.ISO_8859_1)));
    }

    private static void awaitState(PreviewServer server, String text) throws Exception {
        Stage.until(
                "the state says " + text,
                () -> request(server, "GET /state", "localhost").contains(text));
    }

    @Test
    void itServesItsOwnFilesToLocalhostOnly() throws IOException {
        Path scene = new Stage(folder).write("a.yaml", "version: 1");
        try (PreviewServer server = Servers.ofScene(scene)) {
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
    void missingAndStaleFramesAreMarkedAsTheFilesChange() throws Exception {
        ShowFixture show = ShowFixture.in(folder);
        show.render("f#.exr", "--frames", "1,3-9");
        try (PreviewServer server = Servers.ofFrames(show.file("f#.exr"), show.show(), 0)) {
            awaitState(server, "\"missing\":\"2,10\",\"stale\":\"\"");
            picture(server, 2, false, "f2.exr: cannot read it");
            show.stage().write("green.yaml", "version: 1");
            awaitState(server, "\"stale\":\"4-6\"");
            show.render("f#.exr", "--resume");
            awaitState(server, "\"missing\":\"\",\"stale\":\"\"");
            picture(server, 2, false, "image/png");
        }
        try (PreviewServer server = Servers.ofFrames(show.file("f#.exr"), null, 0)) {
            awaitState(server, "{\"name\":\"last\",\"first\":7,\"last\":10}");
        }
    }

    @Test
    void framesTellTheirTiltAndEyes() throws Exception {
        ShowFixture.in(folder)
                .render("#.png", "--frames", 1, "--eyes", "over-under", "--set", "camera={tilt: -20, fov: 200}");
        try (PreviewServer server = Servers.ofFrames(folder.resolve("#.png"), null, 0)) {
            assertThat(picture(server, 1, false, "image/png")).contains("\"eyes\":2", "\"fov\":200.0,\"tilt\":-20.0");
        }
    }

    @Test
    void aShowIsTracedWithItsDissolvesAndServesItsSoundByRanges() throws Exception {
        ShowFixture show = ShowFixture.in(folder);
        show.stage().write("mix.wav", "0123456789");
        show.edit("render:", "audio: mix.wav\nrender:");
        try (PreviewServer server = Servers.ofScene(show.show())) {
            // sRGB encodes 0.4 as 170.
            assertThat(imageOf(picture(server, 4, false, "\"draft\":false"))
                            .getRaster()
                            .getPixel(16, 16, new double[3]))
                    .containsExactly(new double[] {170, 170, 0}, within(1.0));
            assertThat(request(server, "GET /audio", "localhost\r\nRange: bytes=7-"))
                    .startsWith("HTTP/1.1 206")
                    .contains("bytes 7-9/10")
                    .endsWith("\n789");
        }
    }

    @Test
    void aStillIsShownOverItsKeysOrSaysWhyNot() throws Exception {
        Stage stage = new Stage(folder);
        try (PreviewServer server =
                Servers.ofScene(stage.scene("render: {frames: 9, fps: 10}\nsky: {color: {keys: {0: 0, 3: 1}}}"))) {
            awaitState(server, "\"frames\":\"1-31\",\"start\":9");
            stage.scene("");
            awaitState(server, "no keyframes. To play it, give --frames");
        }
    }

    @Test
    void theSwitchStartsAsTheSceneHasItAndTurnsTheDenoiserOff() throws Exception {
        Path scene = Shots.withAssets(folder).scene(Shots.CAMERA + Shots.ROOM.replace("samples: 4", "samples: 2"));
        try (PreviewServer server = Servers.ofScene(scene)) {
            awaitState(server, "\"denoise\":\"ON\"");
            assertThat(grain(server, false)).isGreaterThan(3 * grain(server, true));
        }
    }

    /** The mean step between neighbouring pixels on the wall of the finished picture. */
    private static double grain(PreviewServer server, boolean denoise) throws Exception {
        BufferedImage picture = imageOf(picture(server, 5, denoise, "\"samples\":2,"));
        return IntStream.range(0, 60 * 12)
                .map(i -> Math.abs((picture.getRGB(i % 60, i / 60) & 255) - (picture.getRGB(i % 60 + 1, i / 60) & 255)))
                .average()
                .orElseThrow();
    }
}
