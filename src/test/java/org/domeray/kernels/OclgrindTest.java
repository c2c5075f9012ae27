package org.domeray.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.cli.Main;
import org.domeray.device.Argument;
import org.domeray.device.Devices;
import org.domeray.device.Program;
import org.domeray.image.Bitmap;
import org.domeray.image.read.ImageFiles;
import org.domeray.selftest.FeatureScene;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kernel on a second OpenCL implementation, which reports races and accesses out of bounds. */
@Tag("drivers")
class OclgrindTest {
    /** Oclgrind lacks some of the intrinsics that an optimised build uses. */
    private static final List<String> OCLGRIND = Stream.concat(
                    Stream.of(
                            "oclgrind",
                            "--data-races",
                            "--uniform-writes",
                            "--check-api",
                            "--build-options",
                            "-cl-opt-disable -DINLINE=static"),
                    Stage.java().stream())
            .toList();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "SURFACES, compressed",
        "SURFACES, wide",
        "SKY, compressed",
        "TEXTURES, compressed",
        "SPACE, compressed",
        "VOLUMES, compressed"
    })
    @Tag("thorough")
    void findsNothingAndAgreesWithTheRealDevice(FeatureScene features, String traversal)
            throws IOException, InterruptedException {
        Stage stage = new Stage(folder);
        Path scene = features.unpack(folder);
        List<Object> render = List.of(
                "render",
                scene,
                "--size",
                6,
                "--bit-depth",
                32,
                "--samples",
                3,
                "--bounces",
                3,
                "--frames",
                "1-2",
                "--traversal",
                traversal,
                "--no-kernel-check",
                "--set",
                "render.denoise=false",
                "-o");
        Stage.Outcome outcome = stage.spawn(
                OCLGRIND,
                Map.of(),
                Main.class,
                Stream.concat(render.stream(), Stream.of(folder + "/simulated_#.exr"))
                        .toArray());
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.out()).contains("Oclgrind", "Done: 2 files");
        Stage.Outcome real = Stage.run(Stream.concat(render.stream(), Stream.of(folder + "/real_#.exr"))
                .toArray());
        assertThat(real.status()).as(real.err()).isZero();
        for (int frame = 1; frame <= 2; frame++) {
            assertEveryValueAgrees(
                    folder.resolve("simulated_" + frame + ".exr"), folder.resolve("real_" + frame + ".exr"));
        }
    }

    /** Both take the same samples, so only rounding may tell them apart, in dark pixels as in bright ones. */
    private static void assertEveryValueAgrees(Path found, Path wanted) throws IOException {
        Bitmap simulated = ImageFiles.read(found).bitmap();
        Bitmap real = ImageFiles.read(wanted).bitmap();
        int values = 3 * real.width() * real.height();
        int lit = 0;
        for (int i = 0; i < values; i++) {
            int x = i / 3 % real.width();
            int y = i / 3 / real.width();
            float value = real.get(x, y, i % 3);
            lit += value > 1e-3 ? 1 : 0;
            assertThat(simulated.get(x, y, i % 3))
                    .as("%s at %d, %d", found.getFileName(), x, y)
                    .isCloseTo(value, within(4e-4f * value + 1e-7f));
        }
        assertThat(lit).as("values that are not black").isGreaterThan(values / 4);
    }

    @Test
    @Tag("thorough")
    void findsNothingInDenoising() throws IOException, InterruptedException {
        Stage.Outcome outcome = new Stage(folder)
                .spawn(
                        OCLGRIND,
                        Map.of(),
                        Main.class,
                        "render",
                        FeatureScene.SURFACES.unpack(folder),
                        "--size",
                        "10x6",
                        "--samples",
                        2,
                        "--bounces",
                        2,
                        "--eyes",
                        "left",
                        "--guides",
                        "--no-kernel-check",
                        "-o",
                        folder.resolve("a.exr"));
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.out()).contains("Oclgrind", "Done: 1 file");
    }

    @Test
    void findsNothingInReprojecting() throws IOException, InterruptedException {
        Stage stage = new Stage(folder);
        stage.png("cube.png", 24, new Random(1).ints(24 * 16).toArray());
        Stage.Outcome outcome = stage.spawn(
                OCLGRIND,
                Map.of(),
                Main.class,
                "reproject",
                folder.resolve("cube.png"),
                "--from",
                "cubemap",
                "--fov",
                250,
                "--size",
                18,
                "-o",
                folder.resolve("dome.png"));
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.out()).contains("Oclgrind", "Done: 1 file");
    }

    /** Writes one word past its buffer, from every work item. */
    static final class Faulty {
        private Faulty() {}

        public static void main(String[] args) {
            try (Program program = new Program(
                    Devices.best(),
                    "__kernel void run(__global int *a, int pass) { a[0] = get_global_id(0); a[1] = 0; }",
                    List.of(new Argument("a", Argument.Traffic.RESULT)))) {
                program.launch(2, 2);
            }
        }
    }

    @Test
    void itsFindingsReachStandardError() throws IOException, InterruptedException {
        List<String> oclgrind = Stream.concat(Stream.of("oclgrind", "--data-races"), Stage.java().stream())
                .toList();
        assertThat(new Stage(folder).spawn(oclgrind, Map.of(), Faulty.class).err())
                .contains("data race", "Invalid write");
    }
}
