package org.domeray.scenes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.Pixels;
import org.domeray.Stage;
import org.domeray.image.Bitmap;
import org.domeray.image.read.ImageFiles;
import org.domeray.load.ShowLoader;
import org.domeray.load.blender.BlenderOptions;
import org.domeray.math.Vec3;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ScenesTest {
    @TempDir
    Path folder;

    /** The alignment pattern has a test of its own. */
    static Stream<Path> examples() {
        return Examples.allBut("alignment");
    }

    @ParameterizedTest
    @MethodSource("examples")
    @Tag("drivers")
    @Tag("thorough")
    void theExamplesRenderWithoutAWarning(Path example) throws IOException {
        Stage.Outcome outcome = Stage.run(
                "render",
                example,
                "--frames",
                ShowLoader.load(example, List.of(), BlenderOptions.DEFAULT)
                        .format()
                        .frames()
                        .first(),
                "--size",
                64,
                "--samples",
                4,
                "-o",
                folder.resolve("a.png"));
        assertThat(outcome.err()).isEmpty();
        Bitmap picture = ImageFiles.read(folder.resolve("a.png")).bitmap();
        assertThat(IntStream.range(0, 64 * 64)
                        .filter(i -> picture.get(i % 64, i / 64, 0) > 0.1)
                        .count())
                .isGreaterThan(100);
    }

    @Test
    void theAssetsAreWhatTheirGeneratorMakes() {
        SceneAssets.texts()
                .forEach((name, text) ->
                        assertThat(Path.of("scenes/assets", name)).hasContent(text));
    }

    /** FRONT is yellow, RIGHT green, BACK blue and LEFT red, each 65 degrees from the centre. */
    @Test
    void theAlignmentPatternHasItsWordsWhereTheStandardWantsThem() {
        Path assets = Path.of("scenes/assets/alignment.obj").toAbsolutePath();
        Pixels pixels = new Stage(folder)
                .render(
                        "render: {size: 180, samples: 16, bounces: 0}\ncamera: {position: [0, 0, 0]}\nobjects: [{type: model, file: '"
                                + assets + "'}]");
        List<Vec3> colors = List.of(
                new Vec3(1, 0.8, 0.05), new Vec3(0.05, 0.9, 0.1), new Vec3(0.1, 0.4, 1), new Vec3(1, 0.05, 0.05));
        List<Vec3> seen = List.of(
                pixels.mean(92, 151, 8), pixels.mean(151, 80, 8), pixels.mean(80, 21, 8), pixels.mean(21, 92, 8));
        for (int side = 0; side < 4; side++) {
            Stage.assertNear(seen.get(side).unit(), colors.get(side).unit(), 0.1);
        }
    }
}
