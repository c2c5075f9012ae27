package org.domeray.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.domeray.Stage;
import org.domeray.cli.Main;
import org.domeray.image.Bitmap;
import org.domeray.image.ImageFormat;
import org.domeray.image.footage.Ffmpeg;
import org.domeray.image.read.ImageFiles;
import org.domeray.io.ExternalProgram;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Element;

class DeliveryTest {
    @TempDir
    Path folder;

    @Test
    void everyKindOfBadFrameIsListedForRenderingAgain() throws IOException {
        SequenceFixture shoot = SequenceFixture.in(folder);
        shoot.render("##.png", "--frames", "1-12");
        assertThat(shoot.verify("##.png")).isEqualTo(new Stage.Outcome(0, "", "Good: 12 frames, 1-12\n"));
        Files.delete(shoot.file("02.png"));
        shoot.edit("03.png", bytes -> Arrays.copyOf(bytes, 500));
        shoot.render("##.png", "--frames", 4, "--size", 40);
        shoot.render("##.png", "--frames", 7, "--set", "camera.tilt=80");
        Files.copy(shoot.file("08.png"), shoot.file("09.png"), StandardCopyOption.REPLACE_EXISTING);
        Stage.Outcome outcome = shoot.verify("##.png", "--frames", "1-13");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).isEqualTo("2-4,7,9,13\n");
        assertThat(outcome.err())
                .contains(
                        "02.png: it is missing (frames 2,13)",
                        "03.png: the file ends too early",
                        "40 x 40",
                        "07.png: its scene or settings differ",
                        "09.png: it was rendered as another frame");
        shoot.render("##.png", "--frames", outcome.out().strip());
        assertThat(shoot.verify("##.png", "--frames", "1-13", "--size", 32).status())
                .isZero();
    }

    @Test
    void staleFramesShowOnlyBesideTheScene() {
        SequenceFixture shoot = SequenceFixture.in(folder);
        shoot.render("#.tif", "--samples", 3);
        assertThat(shoot.verify("#.tif", "--scene", shoot.scene(), "--samples", 3)
                        .status())
                .isZero();
        assertThat(shoot.verify("#.tif", "--scene", shoot.scene()).out()).isEqualTo("1-5\n");
        assertThat(shoot.verify(
                                "#.tif",
                                "--scene",
                                shoot.scene(),
                                "--samples",
                                3,
                                "--set",
                                "camera.position.keys.2=[2, 0, 3]")
                        .out())
                .isEqualTo("4-5\n");
        assertThat(shoot.verify("#.tif", "--samples", 3).err()).contains("add --scene");
        assertThat(shoot.verify("other#.tif").status()).isEqualTo(2);
    }

    @Test
    void eyesMustMatch() throws IOException {
        SequenceFixture shoot = SequenceFixture.in(folder);
        shoot.render("{eye}/#.png", "--eyes", "separate");
        Files.delete(shoot.file("R/1.png"));
        Files.copy(shoot.file("L/2.png"), shoot.file("R/2.png"), StandardCopyOption.REPLACE_EXISTING);
        shoot.render("{eye}/#.png", "--eyes", "right", "--frames", 5, "--set", "camera.position.keys.2=[2, 0, 3]");
        Stage.Outcome outcome = shoot.verify("{eye}/#.png");
        assertThat(outcome.out()).isEqualTo("1-2,5\n");
        assertThat(outcome.err()).contains("is left, not right", "that its left eye does");
    }

    @Test
    void framesFromElsewhereAreVerifiedToo() {
        SequenceFixture shoot = SequenceFixture.in(folder);
        Stream.of(1, 2, 4).forEach(frame -> shoot.stage().png("x" + frame + ".png", 2, new int[4]));
        assertThat(shoot.verify("x#.png").out()).isEqualTo("3\n");
    }

    @Test
    void theDmlNamesEachEyesSequenceFromItsOwnFolder() throws Exception {
        SequenceFixture shoot = SequenceFixture.in(folder);
        shoot.render(
                "100% <a>/{eye}_###.png",
                "--eyes",
                "separate",
                "--frames",
                "2-4",
                "--title",
                "Sun & <Moon>",
                "--dml",
                shoot.file("meta/show.dml"));
        Element show = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(shoot.file("meta/show.dml").toFile())
                .getDocumentElement();
        assertThat(show.getNamespaceURI() + show.getLocalName()).isEqualTo("http://domestandards.org/show");
        assertThat(show.getElementsByTagName("video")
                        .item(1)
                        .getTextContent()
                        .strip()
                        .split("\\s*\n\\s*"))
                .containsExactly("Sun & <Moon>", "2", "3", "32", "right", "../100%% <a>/R_%03d.png", "2", "4");
        shoot.verify("100% <a>/{eye}_###.png", "--title", "Sun & <Moon>", "--dml", shoot.file("meta/again.dml"));
        assertThat(shoot.file("meta/again.dml")).hasSameBinaryContentAs(shoot.file("meta/show.dml"));
        assertThat(Stage.run("render", shoot.scene(), "--eyes", "over-under", "--dml", shoot.file("no.dml"))
                        .err())
                .contains("--eyes separate");
    }

    @Test
    void theSlateStaysOutsideTheDomeAndChangesWithTheFrame() throws IOException {
        SequenceFixture shoot = SequenceFixture.in(folder);
        String title = "A very long title, \u00c5ngstr\u00f6m and \u0416, that must shrink";
        shoot.render(
                "s#.exr",
                "--frames",
                "1-2",
                "--size",
                256,
                "--slate",
                "--title",
                title,
                "--set",
                "sky.color=0",
                "--eyes",
                "over-under");
        Bitmap first = ImageFiles.read(shoot.file("s1.exr")).bitmap();
        List<Integer> inked = IntStream.range(0, 256 * 512)
                .filter(i -> first.get(i % 256, i / 256, 0) > 0)
                .boxed()
                .toList();
        assertThat(inked)
                .hasSizeGreaterThan(200)
                .allMatch(i -> i % 256 < 128
                        && i / 256 % 256 < 32
                        && Math.hypot(i % 256 - 127.5, i / 256 % 256 - 127.5) > 129);
        assertThat(inked.get(inked.size() / 2)).isEqualTo(inked.get(0) + 256 * 256);
        assertThat(ImageFiles.read(shoot.file("s2.exr")).bitmap().bytes()).isNotEqualTo(first.bytes());
        assertThat(Stage.run("render", shoot.scene(), "--size", 256, "--slate", "--title", "\u661f")
                        .err())
                .contains("cannot show '\u661f'");
    }

    @Test
    void aMovieRefusesGapsAndSaysWhatToInstall() throws Exception {
        SequenceFixture shoot = SequenceFixture.in(folder);
        shoot.render("#.png", "--frames", "1-2,4");
        Stage.Outcome gap = Stage.run("movie", shoot.file("#.png"), "-o", shoot.file("m.mp4"));
        assertThat(gap.status()).isEqualTo(2);
        assertThat(gap.err()).contains("3.png: it is missing", "render frames 3");
        Stage.Outcome absent = shoot.stage()
                .spawn(
                        Stage.java(),
                        Map.of("PATH", folder.toString()),
                        Main.class,
                        "movie",
                        shoot.file("#.png"),
                        "--frames",
                        "1-2",
                        "-o",
                        shoot.file("m.mp4"));
        assertThat(absent.status()).isEqualTo(3);
        assertThat(absent.err()).contains("install ffmpeg");
        assertThat(shoot.file("m.mp4")).doesNotExist();
    }

    @Tag("extras")
    @ParameterizedTest
    @EnumSource
    void aMovieHasEveryFrameAtItsRateAndBrightness(ImageFormat format) throws IOException {
        SequenceFixture shoot = SequenceFixture.in(folder);
        String pattern = "it's 5%s: {eye}/#." + format;
        shoot.render(pattern, "--eyes", "separate", "--size", 33);
        Stage.Outcome outcome = Stage.run("movie", shoot.file(pattern), "-o", shoot.file("m.mp4"));
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(new ExternalProgram("ffprobe", "")
                        .output(
                                "-v",
                                "error",
                                "-show_entries",
                                "stream=width,height,r_frame_rate,nb_frames",
                                "-of",
                                "csv=p=0",
                                shoot.file("m.mp4").toString()))
                .startsWith("32,64,2/1,5");
        Ffmpeg.FFMPEG.output(
                "-i",
                shoot.file("m.mp4").toString(),
                "-frames:v",
                "1",
                shoot.file("back.png").toString());
        assertThat(ImageFiles.read(shoot.file("back.png")).bitmap().linear(8, 16, 1))
                .isCloseTo(0.5f, within(0.03f));
    }
}
