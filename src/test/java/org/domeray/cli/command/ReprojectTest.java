package org.domeray.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.compare.ErrorMetrics;
import org.domeray.compare.ImagePair;
import org.domeray.image.Bitmap;
import org.domeray.math.Vec3;
import org.domeray.scenes.SceneAssets;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReprojectTest {
    /** An environment map whose colour is its direction, so that a picture of it is smooth and shows any slip. */
    private static final String SKY =
            "sky: {map: sky.exr}\nrender: {samples: 32, bounces: 0}\ncamera: {position: [0, 0, 0]}";

    @TempDir
    Path folder;

    private Stage stage;
    private Path scene;

    @BeforeEach
    void paintTheEnvironmentMap() {
        stage = new Stage(folder);
        SceneAssets.paint(
                folder.resolve("sky.exr"),
                512,
                256,
                (u, v) ->
                        Vec3.fromSpherical(360 * u, 90 - 180 * v).plus(Vec3.ONE).times(0.5));
        scene = stage.scene(SKY);
    }

    private Path render(String name, String camera, Object size) {
        Stage.Outcome outcome = Stage.run(
                "render",
                scene,
                "--set",
                "camera={position: [0, 0, 0], " + camera + "}",
                "--size",
                size,
                "-o",
                folder.resolve(name));
        assertThat(outcome.err()).isEmpty();
        return folder.resolve(name);
    }

    private Stage.Outcome attempt(String output, Object... flags) {
        return SequenceFixture.run(List.of("reproject", "-o", folder.resolve(output)), flags);
    }

    private Path reproject(String output, Object... flags) {
        assertThat(attempt(output, flags).err()).isEmpty();
        return folder.resolve(output);
    }

    /** A slip of a fifth of a pixel, on a dome of 96, would be 0.003. */
    private static void assertAlike(Path found, Path wanted) {
        assertAlike(found, wanted, 0.003);
    }

    private static void assertAlike(Path found, Path wanted, double tolerance) {
        assertThat(ErrorMetrics.of(ImagePair.read(found, wanted, false)).rmse()).isLessThan(0.006);
        Bitmap one = Stage.picture(found);
        Bitmap other = Stage.picture(wanted);
        double worst = IntStream.range(0, 3 * one.width() * one.height())
                .filter(i -> Math.hypot(
                                i / 3 % one.width() + 0.5 - one.width() / 2.0,
                                i / 3 / one.width() + 0.5 - one.height() / 2.0)
                        < one.width() / 2.0 - 2)
                .mapToDouble(i -> Math.abs(one.get(i / 3 % one.width(), i / 3 / one.width(), i % 3)
                        - other.get(i / 3 % one.width(), i / 3 / one.width(), i % 3)))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(tolerance);
    }

    /** At this size most squares are interpolated, and the last are cut short. The tolerance is a twentieth of a texel. */
    @Test
    void anInterpolatedMappingIsAccurateToAFractionOfATexel() {
        assertAlike(
                reproject("out.exr", folder.resolve("sky.exr"), "--tilt", 60, "--size", 777),
                render("direct.exr", "tilt: 60", 777),
                0.0003);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "projection: cubemap|48|tilt: 20, fov: 250",
                "projection: equirectangular|256|tilt: -60",
                "fov: 300|200|tilt: 30, offset: [0.1, 0.2, 0]",
                "projection: equisolid, fov: 260, offset: [0, 0.1, 0]|200|tilt: 10",
                "projection: stereographic, fov: 220|256|projection: hemispherical, fov: 150",
                "projection: hemispherical, tilt: 90|200|projection: perspective",
                "projection: perspective, fov: 150|900|projection: panini, fov: 110",
                "projection: panini, fov: 200|200|tilt: 90, fov: 90",
                "projection: panini-parabolic, parabola: {a: 6}|200|tilt: 90, fov: 70"
            })
    void aReprojectionMatchesADirectRender(String from, int size, String to) {
        String output = to.contains("fov") || to.contains("projection") ? to : to + ", fov: 180";
        output = output.contains("tilt") ? output : output + ", tilt: 0";
        assertAlike(
                reproject(
                        "out.exr",
                        render("in.exr", from, size),
                        "--from",
                        "{" + from + "}",
                        "--to",
                        "{" + output + "}",
                        "--size",
                        96),
                render("direct.exr", output, 96));
    }

    @Test
    void aCubeMapsFacesJoinWithoutASeam() {
        Map.of(
                        "right",
                        "[1, 0, 0]",
                        "left",
                        "[-1, 0, 0]",
                        "up",
                        "[0, 1, 0], up: [0, 0, 1]",
                        "down",
                        "[0, -1, 0], up: [0, 0, -1]",
                        "front",
                        "[0, 0, -1]",
                        "back",
                        "[0, 0, 1]")
                .forEach((face, view) ->
                        render(face + ".exr", "projection: perspective, fov: 90, look_at: " + view, 32));
        assertAlike(
                reproject("out.exr", folder.resolve("{face}.exr"), "--fov", 270, "--size", 96),
                render("direct.exr", "fov: 270", 96));
        render("back.exr", "projection: perspective", 30);
        assertThat(attempt("out.exr", folder.resolve("{face}.exr")).err())
                .hasLineCount(1)
                .contains("back.exr: it is 30 x 30", "square and alike");
    }

    @Test
    @Tag("slow")
    void offAxisFrustaThatOverlapAreBlended() {
        // Half of a field of 120 degrees is cropped to the tangent of 40.9.
        Path left = render("l.exr", "projection: perspective, fov: 120, look_at: [-1, 0, -1], crop: {left: 0.25}", 200);
        Path right = render("r.exr", "projection: perspective, fov: 110, look_at: [1, 0, -1], up: [1, 0, 1]", 200);
        assertAlike(
                reproject(
                        "out.exr",
                        left,
                        right,
                        "--view=-45,0,0,40.8934,60,60,60",
                        "--view",
                        "45,0,90,110",
                        "--tilt",
                        90,
                        "--fov",
                        80,
                        "--size",
                        96),
                render("direct.exr", "tilt: 90, fov: 80", 96));
    }

    @Test
    void minificationAveragesInLinearLight() {
        Path checks = stage.png(
                "checks.png",
                1024,
                IntStream.range(0, 1024 * 512)
                        .map(i -> (i + i / 1024) % 2 == 0 ? -1 : 0xff000000)
                        .toArray());
        Bitmap small = Stage.picture(reproject("out.exr", checks, "--size", 32));
        assertThat(IntStream.range(0, 400).mapToObj(i -> small.get(6 + i % 20, 6 + i / 20, 0)))
                .allSatisfy(value -> assertThat(value).isCloseTo(0.5f, within(0.02f)));
    }

    @Test
    @Tag("slow")
    void aSequencesEyesAreSplitAndJoinedUnchanged() {
        Stage.run(
                "render",
                stage.scene(SKY + "\nobjects: [{type: sphere, position: [0, 2, -2]}]"),
                "--set",
                "camera.stereo.separation=1",
                "--size",
                40,
                "--frames",
                "2-4",
                "-o",
                folder.resolve("in#.png"));
        reproject("{eye}#.png", folder.resolve("in#.png"));
        reproject("joined#.png", folder.resolve("{eye}#.png"));
        Bitmap before = Stage.picture(folder.resolve("in4.png"));
        Bitmap after = Stage.picture(folder.resolve("joined4.png"));
        Bitmap left = Stage.picture(folder.resolve("L4.png"));
        Bitmap right = Stage.picture(folder.resolve("R4.png"));
        assertThat(List.of(left.height(), right.height(), after.height())).containsExactly(40, 40, 80);
        assertThat(differing(before, 0, before, 40)).as("the parallax shows").isGreaterThan(50);
        assertThat(List.of(
                        differing(before, 0, left, 0),
                        differing(before, 40, right, 0),
                        differing(before, 0, after, 0),
                        differing(before, 40, after, 40)))
                .allMatch(pixels -> pixels < 3);
        assertThat(attempt("in#.png", folder.resolve("in#.png")).err()).contains("one of the inputs");
    }

    /** The pixels that differ in the middle of two eyes of 40 pixels, which start at these rows. */
    private static long differing(Bitmap one, int top, Bitmap other, int otherTop) {
        return IntStream.range(0, 24 * 24)
                .filter(i ->
                        one.get(8 + i % 24, top + 8 + i / 24, 1) != other.get(8 + i % 24, otherTop + 8 + i / 24, 1))
                .count();
    }

    @Test
    void aWarpMeshPlacesAndDimsTheMaster() {
        // The left half of the picture mirrors the master at half intensity, and the right half is not drawn.
        Path mesh = stage.write(
                "mesh.data",
                "2\n3 2\n-2 -1 1 0 0.5\n0 -1 0 0 0.5\n2 -1 0 0 -1\n-2 1 1 1 0.5\n0 1 0 1 0.5\n2 1 0 1 1\n");
        Path master = render("in.exr", "fov: 180", 64);
        Bitmap warped = Stage.picture(reproject("out.exr", master, "--warp", mesh, "--size", 128));
        assertThat(warped.height()).isEqualTo(64);
        assertThat(warped.get(10, 20, 0))
                .isCloseTo(Stage.picture(master).get(53, 20, 0) * (float) Math.pow(0.5, 2.2), within(1e-4f));
        assertThat(warped.get(90, 32, 0)).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3/2 2|:1:1: the type is 3",
                "2/2 2/0 0 0 0 1|:3:1: the file ends here",
                "2/2 2/0 0 0 1|:3:1: found '0 0 0 1'",
                "2/1 9|from 2 to 2048"
            })
    void aMalformedWarpMeshIsLocated(String text, String message) {
        Stage.Outcome outcome = attempt(
                "out.png", folder.resolve("sky.exr"), "--warp", stage.write("mesh.data", text.replace('/', '\n')));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).hasLineCount(1).contains("mesh.data", message);
    }
}
