package org.domeray.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.api.Domeray;
import org.domeray.cli.progress.ConsoleProgress;
import org.domeray.device.Devices;
import org.domeray.image.read.ImageFiles;
import org.domeray.io.Version;
import org.domeray.scene.film.Aov;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code render} command. Other tests borrow its scene, and so its compiled kernel. */
public class RenderCommandTest {
    public static final String SCENE = """
      render: {size: 48, samples: 8, bounces: 2, fps: 1}
      camera: {position: [0, 0, 0], tilt: 60, stereo: {separation: 0.1}}
      sky: {color: 0.5}
      lights: [{type: sun, direction: [1, 1, 1]}]
      objects:
        - {type: sphere, position: {keys: {0: [-1, 0, -3], 4: [1, 0, -3]}}, material: &clay {specular: 0}}
        - {type: sphere, position: [0, -51, 0], radius: 50, material: *clay}
      """;

    @TempDir
    Path folder;

    private Path scene;

    @BeforeEach
    void writeScene() {
        scene = new Stage(folder).scene(SCENE);
    }

    private Stage.Outcome render(String output, Object... flags) {
        return Stage.run(Stream.concat(Stream.of("render", scene, "-o", folder + "/" + output), Arrays.stream(flags))
                .toArray());
    }

    @Test
    void aFrameHasTheSameBytesAloneAndInAnySequence() {
        Stage.Outcome outcome = render("Show #2/a_####.png", "--frames", "5,1-3x2");
        assertThat(outcome.out().lines().toList()).hasSize(5).first().asString().startsWith("Rendering on device");
        assertThat(outcome.out()).contains("Saved: " + folder.resolve("Show #2/a_0005.png"));
        assertThat(folder.resolve("Show #2").toFile().list())
                .containsExactlyInAnyOrder("a_0001.png", "a_0003.png", "a_0005.png");
        render("b_%02d.png", "--frames", "3");
        render("c.png", "--frames", "3", "--seed", "1");
        assertThat(folder.resolve("b_03.png")).hasSameBinaryContentAs(folder.resolve("Show #2/a_0003.png"));
        assertThat(Stage.run("compare", folder.resolve("b_03.png"), folder.resolve("c.png"))
                        .status())
                .isEqualTo(1);
    }

    @Test
    void separateEyesAreTheHalvesOfAnOverUnderFrame() throws IOException {
        render("{eye}/a.png", "--eyes", "separate");
        render("both.png");
        ByteArrayOutputStream halves = new ByteArrayOutputStream();
        halves.write(ImageFiles.read(folder.resolve("L/a.png")).bitmap().bytes());
        halves.write(ImageFiles.read(folder.resolve("R/a.png")).bitmap().bytes());
        assertThat(halves.toByteArray())
                .isEqualTo(ImageFiles.read(folder.resolve("both.png")).bitmap().bytes());
    }

    private String recorded(String name, Object... flags) throws IOException {
        assertThat(render("a.png", flags).status()).isZero();
        Matcher note = Pattern.compile("(?s)(.)tEXt(domeray:" + name + "\0)")
                .matcher(Files.readString(folder.resolve("a.png"), StandardCharsets.ISO_8859_1));
        assertThat(note.find()).isTrue();
        return Files.readString(folder.resolve("a.png"), StandardCharsets.ISO_8859_1)
                .substring(note.end(), note.start(2) + note.group(1).charAt(0));
    }

    @Test
    void aFramesMetadataRecordsWhatMadeIt() throws IOException {
        assertThat(List.of(
                        recorded("version"),
                        recorded("seed", "--seed", 7),
                        recorded("samples", "--samples", 3),
                        recorded("device")))
                .containsExactly(Version.NUMBER, "7", "3", Devices.best().kind().name());
        assertThat(recorded("sceneHash"))
                .hasSize(32)
                .isEqualTo(recorded("sceneHash", "--seed", 7, "--samples", 2))
                .isNotEqualTo(recorded("sceneHash", "--set", "objects.1.radius=49"));
    }

    @Test
    void theSceneHashFollowsAnAssetsContentsNotItsName() throws IOException {
        Stage stage = new Stage(folder);
        stage.write("a.csv", "x,y,z\n0,0,9");
        stage.write("b.csv", "x,y,z\n0,0,9");
        stage.write("c.csv", "x,y,z\n0,0,8");
        String points = "objects.0={type: points, file: %s.csv, material: {specular: 0}}";
        assertThat(recorded("sceneHash", "--set", points.formatted("a")))
                .isEqualTo(recorded("sceneHash", "--set", points.formatted("b")))
                .isNotEqualTo(recorded("sceneHash", "--set", points.formatted("c")));
    }

    @Test
    void aReferenceIgnoresTheClampAndAdaptiveSampling() throws IOException {
        render("a.exr", "--reference");
        render("b.exr", "--reference", "--set", "render.clamp=0.01", "--set", "render.noise_target=0.5");
        assertThat(folder.resolve("a.exr")).hasSameBinaryContentAs(folder.resolve("b.exr"));
        assertThat(ImageFiles.read(folder.resolve("a.exr"), Aov.VARIANCE.channels())
                        .layer())
                .isNotNull();
        render("plain.exr");
        render("clamped.exr", "--set", "render.clamp=0.01");
        assertThat(Stage.run("compare", folder.resolve("plain.exr"), folder.resolve("clamped.exr"))
                        .status())
                .as("without --reference, that clamp shows")
                .isEqualTo(1);
        assertThat(render("a.png", "--reference").err()).contains("only EXR holds layers");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      a.gif||end the name in .png
      a.png|--frames 1-2|put #### where
      a.png|--eyes separate|put {eye} where
      a.png|--bit-depth 32|choose 8 or 16
      a.png|--samples 0|--samples: render.samples: found '0'
      a.png|--sampels 1|Did you mean --samples
      a.png|--device 99|there is no device 99
      a.png|--set camera.up=[0,0,-2]|lies along its view
      a.exr|--reference --samples 1|raise --samples
      scene.yaml/deep/a.png||cannot write
      """)
    void aMistakeIsOneLineAndStatusTwoAndWritesNothing(String output, String flags, String message) {
        Stage.Outcome outcome = render(output, flags == null ? new Object[0] : flags.split(" "));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message).hasLineCount(1);
        assertThat(folder.toFile().list()).containsExactly("scene.yaml");
    }

    @Test
    void aStackTraceNeedsDebug() {
        assertThat(render("a.gif").err()).doesNotContain("\tat ");
        assertThat(render("a.gif", "--debug").err()).contains("\tat org.domeray");
    }

    @Test
    void aFrameNeverOverwritesAnAsset() throws IOException {
        byte[] before = Files.readAllBytes(new Stage(folder).png("sky.png", 1, -1));
        assertThat(render("./sky.png", "--set", "sky.map=sky.png").err()).contains("the scene reads this file");
        assertThat(folder.resolve("sky.png")).hasBinaryContent(before);
    }

    @Test
    void aFailureMidwayKeepsTheFramesBeforeIt() throws IOException {
        Files.createDirectories(folder.resolve("out/a_2.png"));
        assertThat(render("out/a_#.png", "--frames", "1-3").status()).isEqualTo(2);
        assertThat(folder.resolve("out").toFile().list()).containsExactlyInAnyOrder("a_1.png", "a_2.png");
        assertThat(ImageFiles.read(folder.resolve("out/a_1.png")).bitmap().height())
                .isEqualTo(96);
    }

    @Test
    void infoMultipliesInstancesOut() {
        new Stage(folder).write("card.obj", Stage.CARD);
        String card = "={type: model, file: card.obj}";
        assertThat(Stage.run("info", scene, "--json", "--set", "objects.2" + card, "--set", "objects.3" + card)
                        .out())
                .startsWith("{\"triangles\":4,\"spheres\":2,\"stars\":0,\"instances\":4,\"stored_triangles\":2,");
        assertThat(Stage.run("devices").out()).containsOnlyOnce(", default");
    }

    @Test
    void theJavaApiWritesWhatTheCommandDoes() {
        render("command.exr", "--frames", 2, "--size", 20);
        try (Domeray domeray = Domeray.load(scene, "render.size=20")) {
            domeray.render(2, folder + "/api_##.exr");
        }
        assertThat(folder.resolve("api_02.exr")).hasSameBinaryContentAs(folder.resolve("command.exr"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void progressIsABarOnATerminalAndLinesInALog(boolean terminal) {
        StringWriter text = new StringWriter();
        AtomicLong clock = new AtomicLong();
        ConsoleProgress progress = new ConsoleProgress(new PrintWriter(new BufferedWriter(text)), terminal, clock::get);
        progress.traced(1, 0);
        clock.set(TimeUnit.SECONDS.toNanos(100));
        progress.traced(7, 0.1);
        assertThat(text.toString())
                .isEqualTo((terminal ? "\r[###" + "-".repeat(27) + "] %s" : "%s%n")
                        .formatted("Frame 7, 10% of all, 0:15:00 left"));
    }
}
