package org.domeray.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.image.Bitmap;
import org.domeray.image.read.ImageFiles;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.document.Yaml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
    @TempDir
    Path folder;

    private static double field(Stage.Outcome outcome, String name) {
        return new Value("", Yaml.parse(outcome.out(), "stdout"))
                .fields()
                .get(name)
                .number(Range.ANY);
    }

    private Path grey(String name, int width, IntUnaryOperator level) {
        return new Stage(folder)
                .png(
                        name,
                        width,
                        IntStream.range(0, 32 * 64)
                                .map(i -> 0xff000000 | 0x010101 * level.applyAsInt(i))
                                .toArray());
    }

    @Test
    void aUniformOffsetGivesTheClosedFormsOfRmsePsnrAndSsim() {
        Stage.Outcome outcome =
                Stage.run("compare", grey("a.png", 32, i -> 102), grey("b.png", 32, i -> 153), "--json", "--whole");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(field(outcome, "rmse")).isCloseTo(0.2, within(1e-6));
        assertThat(field(outcome, "max_error")).isCloseTo(0.2, within(1e-6));
        assertThat(field(outcome, "psnr")).isCloseTo(13.9794, within(1e-3));
        assertThat(field(outcome, "ssim")).isCloseTo(0.4801 / 0.5201, within(1e-5));
    }

    @Test
    void ssimIsNegativeForAnInvertedPattern() {
        assertThat(field(
                        Stage.run(
                                "compare",
                                grey("a.png", 32, i -> i % 2 * 255),
                                grey("b.png", 32, i -> 255 - i % 2 * 255),
                                "--json",
                                "--whole"),
                        "ssim"))
                .isLessThan(-0.8);
    }

    @Test
    void onlyEachEyesCircleCounts() throws IOException {
        Path plain = grey("a.png", 32, i -> 0);
        Stage.Outcome corners =
                Stage.run("compare", plain, grey("b.png", 32, i -> i == 0 || i == 32 * 32 ? 255 : 0), "--json");
        assertThat(List.of(corners.status(), field(corners, "ssim"))).containsExactly(0, 1.0);
        Path spotted = grey("c.png", 32, i -> i == 50 * 32 + 7 ? 51 : 0);
        Stage.Outcome outcome =
                Stage.run("compare", plain, spotted, "--json", "--heat-map", folder.resolve("heat.png"));
        assertThat(List.of(field(outcome, "max_error_x"), field(outcome, "max_error_y")))
                .containsExactly(7.0, 50.0);
        Bitmap heat = ImageFiles.read(folder.resolve("heat.png")).bitmap();
        assertThat(List.of(heat.get(7, 50, 1), heat.get(8, 50, 1))).containsExactly(1f, 0f);
        assertThat(Stream.of(
                                "--max-error=0.21",
                                "--max-error=0.19",
                                "--max-rmse=0.001",
                                "--min-psnr=30",
                                "--min-ssim=0.9999")
                        .map(flag -> Stage.run("compare", plain, spotted, flag).status()))
                .containsExactly(0, 1, 1, 0, 1);
    }

    @Test
    void mismatchedOrMissingPicturesAreBadInput() {
        Path picture = grey("a.png", 32, i -> 0);
        Stage.Outcome outcome = Stage.run("compare", picture, grey("b.png", 64, i -> 0));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("32 x 64", "64 x 32");
        assertThat(Stage.run("compare", picture, folder.resolve("gone.png")).err())
                .contains("gone.png: cannot read it: no such file");
        assertThat(Stage.run("compare", picture, picture, "-o", picture).status())
                .isEqualTo(2);
    }

    private Path render(String name, Object... flags) {
        Path file = folder.resolve(name);
        assertThat(Stage.run(Stream.concat(
                                        Stream.of(
                                                "render",
                                                new Stage(folder).scene(RenderCommandTest.SCENE),
                                                "--size",
                                                128,
                                                "--samples",
                                                32,
                                                "-o",
                                                file),
                                        Arrays.stream(flags))
                                .toArray())
                        .status())
                .isZero();
        return file;
    }

    @Test
    void varianceAovsTellBiasFromLargerNoise() {
        Path reference = render("a.exr", "--reference");
        Stage.Outcome noisy =
                Stage.run("compare", reference, render("b.exr", "--reference", "--seed", 1, "--samples", 8), "--json");
        Stage.Outcome biased = Stage.run(
                "compare",
                reference,
                render("c.exr", "--reference", "--seed", 1, "--set", "lights.0.irradiance=1.02"),
                "--json");
        assertThat(List.of(noisy.status(), biased.status())).containsExactly(0, 1);
        assertThat(field(noisy, "rmse"))
                .isGreaterThan(field(biased, "rmse"))
                .isCloseTo(field(noisy, "noise_rmse"), withinPercentage(10));
        assertThat(Stage.run("compare", reference, render("d.exr", "--seed", 2, "--samples", 2))
                        .status())
                .as("against a picture without the AOV")
                .isZero();
    }
}
