package org.domeray.film.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.Shown;
import org.domeray.Stage;
import org.domeray.image.footage.Ffmpeg;
import org.domeray.math.Vec3;
import org.domeray.scene.Scene;
import org.domeray.scene.overlay.Overlay;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverlayTest {
    private static final int SIDE = 128;
    private static final String DOME = "render: {size: 128, samples: 1, fps: 4}\n";

    @TempDir
    Path folder;

    private Vec3[][] shown(String overlay, String... settings) {
        return Shown.of(new Stage(folder), DOME + "overlays: [" + overlay + "]", settings);
    }

    /** Where a dome master has a direction. */
    private static Vec3 at(Vec3[][] picture, double azimuth, double altitude) {
        double radius = (90 - altitude) / 180 * SIDE;
        return picture[(int) (SIDE / 2.0 + radius * Math.cos(Math.toRadians(azimuth)))][
                (int) (SIDE / 2.0 + radius * Math.sin(Math.toRadians(azimuth)))];
    }

    /** Of one eye: the mean column and row of its light, and the light's sum. */
    private static Vec3 centroid(Vec3[][] picture, int eye) {
        Vec3 sum = IntStream.range(0, SIDE * SIDE)
                .mapToObj(i -> new Vec3(i % SIDE + 0.5, Math.floorDiv(i, SIDE) + 0.5, 1)
                        .times(picture[eye * SIDE + i / SIDE][i % SIDE].mean()))
                .reduce(Vec3.ZERO, Vec3::plus);
        return new Vec3(sum.x() / sum.z(), sum.y() / sum.z(), sum.z());
    }

    @Test
    void aPictureStandsUprightAndKeepsItsColoursUnderAnyLook() {
        new Stage(folder)
                .png(
                        "a.png",
                        8,
                        IntStream.range(0, 64)
                                .map(i -> i >= 32 ? 0xff0000ff : i % 8 < 4 ? 0xffff0000 : 0xff808080)
                                .toArray());
        Vec3[][] picture = shown(
                "{picture: a.png, azimuth: 60, altitude: 30, width: 50}",
                "film={exposure: 3, tone: filmic, glare: 0.2}",
                "sky.color=0.1");
        Stage.assertNear(at(picture, 44, 42), new Vec3(1, 0, 0), 0.003);
        Stage.assertNear(at(picture, 76, 42), Vec3.ONE.times(0.2159), 0.003);
        Stage.assertNear(at(picture, 60, 17), new Vec3(0, 0, 1), 0.003);
        assertThat(at(picture, -60, 30)).isEqualTo(at(picture, 60, 70));
    }

    @Test
    void opacityMixesInLinearLight() {
        new Stage(folder).png("a.png", 1, -1);
        Stage.assertNear(
                at(shown("{picture: a.png, opacity: 0.25}", "sky.color=[0, 0, 0.5]"), 0, 35),
                new Vec3(0.25, 0.25, 0.625),
                0.003);
    }

    /** Half the separation, faded by the cosine of the altitude, over the distance. */
    @Test
    void aCardHasItsOwnDepth() {
        new Stage(folder).png("a.png", 1, -1);
        Vec3[][] near = shown("{picture: a.png, altitude: 20, width: 8, distance: 5}", "camera.stereo={separation: 1}");
        double turn = Math.atan(0.5 / 5);
        assertThat(centroid(near, 0).x() - centroid(near, 1).x())
                .isCloseTo(2 * 70.0 / 180 * SIDE * Math.sin(turn), within(0.25));
        Vec3[][] flat = shown("{picture: a.png, width: 8}", "camera.stereo={separation: 1}");
        Stage.assertNear(centroid(flat, 0), centroid(flat, 1), 0.01);
    }

    @Test
    void theSlateAndTheGuidesKeepTheirColours() {
        Vec3[][] plain = shown("", "render.size=256", "film={slate: true, guides: true}");
        assertThat(shown("", "render.size=256", "film={slate: true, guides: true, tone: filmic, exposure: -2}"))
                .isDeepEqualTo(plain);
        assertThat(Arrays.stream(plain)
                        .flatMap(Arrays::stream)
                        .mapToDouble(Vec3::mean)
                        .max()
                        .orElseThrow())
                .isGreaterThan(0.4);
    }

    @Test
    void creditsRollUp() {
        String credits = "{credits: [A, B], height: 8, seconds: 2}";
        assertThat(centroid(shown(credits, "render.frames=1"), 0).z()).isZero();
        Vec3 early = centroid(shown(credits, "render.frames=4"), 0);
        assertThat(centroid(shown(credits, "render.frames=6"), 0).y()).isLessThan(early.y() - 5);
    }

    @Test
    void aSequencePlaysFromItsStartAndEnds() {
        Stage stage = new Stage(folder);
        stage.png("s1.png", 1, 0xffff0000);
        stage.png("s2.png", 1, 0xff00ff00);
        assertThat(Stream.of(2, 3, 4, 5, 7)
                        .map(frame ->
                                at(shown("{picture: 's#.png', start: 0.5, rate: 2}", "render.frames=" + frame), 0, 35)))
                .containsExactly(Vec3.ZERO, new Vec3(1, 0, 0), new Vec3(1, 0, 0), new Vec3(0, 1, 0), Vec3.ZERO);
    }

    @Tag("extras")
    @Test
    void aMovieShowsTheFrameOfItsTime() throws IOException {
        Ffmpeg.FFMPEG.output(
                "-f",
                "lavfi",
                "-i",
                "color=s=16x16:r=8:d=4,format=gbrp,geq=r=8*N:g=128:b=0",
                "-vf",
                "scale=out_color_matrix=bt709,format=yuv444p",
                "-colorspace",
                "bt709",
                "-color_trc",
                "iec61966-2-1",
                "-qp",
                "0",
                folder.resolve("it's: a.mp4").toString());
        Vec3 seen = at(shown("{picture: \"it's: a.mp4\", start: 1}", "render.frames=14"), 0, 35);
        // 2.25 seconds in: its frame 18, at level 144.
        Stage.assertNear(seen, new Vec3(0.2789, 0.2159, 0), 0.01);
    }

    private List<String> textsAt(String overlay, double... times) {
        Scene scene = new Stage(folder).load("overlays: [" + overlay + "]").scene();
        return Arrays.stream(times)
                .mapToObj(time -> scene.overlays().at(time).stream()
                        .map(shown -> (String) ((Overlay.Text) shown.content())
                                .block()
                                .hashed()
                                .get(0))
                        .collect(Collectors.joining()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true"})
    void subtitlesFollowTheirTimesHoweverTheyWereSaved(String charset, boolean windows) {
        String srt =
                "1\n00:00:01,000 --> 00:00:02,500\n<i>\u00c9toile</i>\n2 < 3 & $(x)\n\n2\n00:00:02.0 --> 00:00:04,000 X1:0\n1969\n";
        new Stage(folder)
                .write(
                        "a.srt",
                        (windows ? "\ufeff" + srt.replace("\n", "\r\n") : srt).getBytes(Charset.forName(charset)));
        assertThat(textsAt("{subtitles: a.srt, start: 10}", 10.9, 11, 12.2, 12.5, 14))
                .containsExactly("", "\u00c9toile\n2 < 3 & $(x)", "\u00c9toile\n2 < 3 & $(x)\n1969", "1969", "");
    }

    @Test
    void faultsNameTheirPlaces() {
        new Stage(folder)
                .write("a.srt", "1\n00:00:01,000 --> 00:00:02,000\nA\n\n2\n00:00:05,000 --> 00:00:0x,000\nB\n");
        assertThatThrownBy(() -> textsAt("{subtitles: a.srt}")).hasMessageContainingAll("a.srt:6", "write them like");
        assertThatThrownBy(() -> textsAt("{text: \u661f}")).hasMessageContainingAll("scene.yaml:2", "font");
        assertThatThrownBy(() -> textsAt("{credits: [A]}")).hasMessageContaining("credits need 'seconds'");
        new Stage(folder).write("blank.txt", "\n");
        assertThatThrownBy(() -> textsAt("{credits: blank.txt, seconds: 1}"))
                .hasMessageContainingAll("blank.txt", "it is empty");
        assertThatThrownBy(() -> textsAt("{text: \"A\\e[0m\"}"))
                .hasMessageContaining("control character U+001B")
                .hasMessageNotContaining("\u001b");
    }

    /** Lam and alef join into one narrow ligature, and a Hebrew word starts on the right. */
    @Test
    void scriptsAreShapedAndOrdered() {
        Function<String, Vec3> light = text -> centroid(shown("{text: \"" + text + "\", height: 30}"), 0);
        Stage.assertNear(light.apply("\u0644\u0627"), light.apply("\ufefb"), 0.05);
        assertThat(light.apply("\u05dd\u05d9\u05d9\u05d9\u05d9").x())
                .isGreaterThan(light.apply("\u05d9\u05d9\u05d9\u05d9\u05dd").x() + 1);
    }
}
