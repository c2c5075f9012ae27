package org.domeray.show;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.load.document.Setting;
import org.domeray.math.Vec3;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShotsTest {
    @TempDir
    Path folder;

    private ShowFixture show;

    @BeforeEach
    void writeShow() {
        show = ShowFixture.in(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "exr"})
    void shotsAreCutDissolvedAndFadedInLinearLight(String type) throws IOException {
        show.edit("name: last", "fade_out: 0.5");
        assertThat(show.render("#." + type)).hasSize(10);
        Map.of(
                        3,
                        new Vec3(0.8, 0, 0),
                        4,
                        new Vec3(0.4, 0.4, 0),
                        6,
                        new Vec3(0, 0.8, 0),
                        7,
                        new Vec3(0, 0, 0.5),
                        9,
                        new Vec3(0, 0, 0.625 / 2),
                        10,
                        Vec3.ZERO)
                .forEach((frame, light) -> Stage.assertNear(show.middle(frame + "." + type), light, 0.012));
        ShowFixture.ok("verify", show.file("#." + type));
        ShowFixture.ok("verify", show.file("#." + type), "--scene", show.show());
    }

    @Test
    void aSceneOverridesTheShowAndSetAndFlagsOverrideThat() throws IOException {
        show.stage().write("green.yaml", "version: 1\nrender: {samples: 2, size: 64, fps: 9}");
        show.stage().write("blue.yaml", "version: 1\nrender: {samples: 2}");
        show.edit("name: last", "set: {render.samples: 3}");
        Function<List<Setting>, List<String>> sampling = flags -> {
            Job job = RenderRequest.of(show.show(), flags).job();
            return Stream.of(1, 6, 7)
                    .map(frame -> job.frame(frame).leading().snapshot())
                    .map(frame ->
                            frame.sampling().samples() + " " + frame.size().width())
                    .toList();
        };
        assertThat(sampling.apply(List.of())).containsExactly("1 32", "2 32", "3 32");
        assertThat(sampling.apply(List.of(Setting.parse("render.samples=5")))).containsOnly("5 32");
    }

    @Test
    void infoListsTheShotsAndOneCanBePicked() {
        assertThat(ShowFixture.ok("info", show.show()).out())
                .containsPattern("green +3 +6 +4 +00:00:00:02 +00:00:01:01 +2");
        assertThat(show.render("#.png", "--shot", "green")).containsExactly(3, 4, 5, 6);
        assertThat(Stage.run("render", show.show(), "--shot", "gren").err())
                .contains("no shot is called 'gren'", "green");
    }

    @Test
    void editingAShotRedoesThatShotAlone() {
        show.render("#.png");
        show.stage().write("green.yaml", "version: 1\nsky: {color: 0.3}");
        assertThat(Stage.run("verify", show.file("#.png"), "--scene", show.show())
                        .out()
                        .strip())
                .isEqualTo("4-6");
        assertThat(show.render("#.png", "--resume")).containsExactly(4, 5, 6);
    }

    /** The moved frames have new timecodes, and are the same files as a fresh render makes. */
    @ParameterizedTest
    @CsvSource({"png, 2", "exr, 0.75", "tif, 1.25", "tga, 1.25"})
    void changingAShotsLengthTracesNoLaterShot(String type, double seconds) throws IOException {
        Object[] flags = {"--resume", "--slate", "--size", 256};
        show.render("a/#." + type, flags);
        show.edit("green.yaml, seconds: 1", "green.yaml, seconds: " + seconds);
        int frames = 6 + (int) (4 * seconds);
        assertThat(show.render("a/#." + type, flags))
                .isEqualTo(IntStream.rangeClosed(7, frames - 4).boxed().toList());
        show.render("b/#." + type, flags);
        for (int frame = 1; frame <= frames; frame++) {
            assertThat(show.file("a/" + frame + "." + type))
                    .hasSameBinaryContentAs(show.file("b/" + frame + "." + type));
        }
        assertThat(show.stage().list("a")).hasSize(frames);
    }

    @Test
    void aConformThatIsEndedOrRacedLosesNoFrame() throws IOException {
        Object[] flags = {"--resume", "--slate", "--size", 256};
        show.render("f/#.png", flags);
        show.edit("green.yaml, seconds: 1", "green.yaml, seconds: 2");
        Supplier<Conform> conform = () -> new Conform(RenderRequest.of(
                        show.show(), List.of(Setting.parse("film.slate=true"), Setting.parse("render.size=256")))
                .withOutput(show.file("f/#.png").toString())
                .job());
        Conform late = conform.get();
        assertThatThrownBy(() -> conform.get().run((done, total) -> {
                    assertThatThrownBy(() -> conform.get().run((unused, all) -> {}))
                            .hasMessageContaining("another run");
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> late.run((done, total) -> {})).hasMessageContaining("another run");

        assertThat(ShowFixture.ok("conform", show.show(), "-o", show.file("f/#.png"))
                        .err())
                .contains("left 3 files here that fit no frame");
        assertThat(show.render("f/#.png", flags)).containsExactly(7, 8, 9, 10);
        assertThat(show.stage().list("f")).hasSize(14);
    }

    @Test
    void framesFromElsewhereKeepTheirLightAndAGapIsRefused() throws IOException {
        ShowFixture.ok(
                "render",
                show.file("blue.yaml"),
                "--size",
                32,
                "--frames",
                "1-4",
                "--set",
                "render.fps=4",
                "-o",
                show.file("studio/n_##.png"));
        show.edit("{scene: blue.yaml, seconds: 1, start: 2,", "{frames: 'studio/n_##.png',");
        show.edit("render:", "film: {exposure: 3, tone: agx}\nrender:");
        assertThat(show.render("#.png")).hasSize(10);
        Stage.assertNear(show.middle("10.png"), new Vec3(0, 0, 0.75 / 4), 0.005);

        assertThat(Stage.run("render", show.show(), "--size", 64, "-o", show.file("no/#.png"))
                        .err())
                .contains("is 32 x 32, and the show is 64 x 64");
        Files.delete(show.file("studio/n_03.png"));
        Stage.Outcome gap = Stage.run("render", show.show(), "-o", show.file("no/#.png"));
        assertThat(gap.status()).isEqualTo(2);
        assertThat(gap.err()).hasLineCount(1).contains("show.yaml:7:", "3");
        assertThat(show.file("no")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        blue.yaml | bleu.yaml | bleu.yaml
        dissolve: 0.5 | dissolve: 2 | that is 8 frames, and the shot has 4
        name: last | name: red | an earlier shot is called 'red' too
        name: last | set: {render.fps: 30} | a shot cannot set render.fps
        name: last | set: {sky.colr: 1} | unknown key 'colr'
        name: last | set: {sky.map: gone.hdr} | gone.hdr
        name: last | set: {camera.projection: equirectangular} | give all shots one projection
        blue.yaml | show.yaml | is a show itself
        seconds: 1, start | start | add 'seconds'
        """)
    void aFaultInALaterShotIsRefusedBeforeTheFirstFrame(String old, String text, String message) throws IOException {
        show.edit(old, text);
        Stage.Outcome outcome = Stage.run("render", show.show(), "-o", show.file("no/#.png"));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).hasLineCount(1).contains("show.yaml:", message);
        assertThat(show.file("no")).doesNotExist();
    }

    @Test
    void onlyTheShotsInUseAreLoaded() {
        Job job = RenderRequest.of(show.show(), List.of()).job();
        Supplier<List<Integer>> loaded =
                () -> Stream.of(0, 1, 2).filter(job.show()::isLoaded).toList();
        assertThat(loaded.get()).isEmpty();
        job.frame(4);
        assertThat(loaded.get()).containsExactly(0, 1);
        job.frame(7);
        assertThat(loaded.get()).containsExactly(2);
    }

    @Test
    void gradingExrFramesGivesWhatRenderingWould() throws IOException {
        show.edit("render:", "overlays: [{text: Old, height: 30}]\nrender:");
        show.render("#.exr", "--size", 256, "--slate", "--frames", "4,7");
        show.edit("text: Old", "text: New, color: [1, 1, 0]");
        show.edit("render:", "film: {exposure: 1, tone: filmic, glare: 0.1}\nrender:");
        ShowFixture.ok(
                "grade",
                show.file("#.exr"),
                "--scene",
                show.show(),
                "--slate",
                "--frames",
                "4,7",
                "-o",
                show.file("graded/#.png"));
        show.render("#.png", "--size", 256, "--slate", "--frames", "4,7");
        for (String name : List.of("4.png", "7.png")) {
            ShowFixture.ok("compare", show.file(name), show.file("graded/" + name), "--whole", "--max-rmse", 0.002);
        }
        ShowFixture.ok(
                "verify",
                show.file("graded/#.png"),
                "--scene",
                show.show(),
                "--size",
                256,
                "--slate",
                "--frames",
                "4,7");
    }
}
