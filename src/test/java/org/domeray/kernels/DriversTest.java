package org.domeray.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.cli.Main;
import org.domeray.device.SignalWatch;
import org.domeray.image.Bitmap;
import org.domeray.image.read.ImageFiles;
import org.domeray.pack.bvh.Traversal;
import org.domeray.selftest.FeatureScene;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code make test-drivers}: other compilers give the pictures that this machine's own device does. */
@Tag("drivers")
public class DriversTest {
    @TempDir
    Path folder;

    /** All but the GPU's kernel on Intel's compiler, which is the nearest to a GPU's, and has a test of its own. */
    static Stream<Arguments> cases() {
        return OtherDriver.present()
                .flatMap(driver -> Stream.of(Traversal.values())
                        .filter(traversal -> driver != OtherDriver.INTEL || traversal != Traversal.COMPRESSED)
                        .flatMap(traversal ->
                                Stream.of(FeatureScene.values()).map(scene -> Arguments.of(driver, traversal, scene))));
    }

    /** Sampling is stateless, so right compilers differ only where rounding sends a path another way. */
    public static void assertAlike(Path found, Path wanted) throws IOException {
        Bitmap one = ImageFiles.read(found).bitmap();
        Bitmap other = ImageFiles.read(wanted).bitmap();
        int values = 3 * other.width() * other.height();
        double sum = 0;
        double otherSum = 0;
        int differing = 0;
        for (int i = 0; i < values; i++) {
            float value = one.get(i / 3 % other.width(), i / 3 / other.width(), i % 3);
            float otherValue = other.get(i / 3 % other.width(), i / 3 / other.width(), i % 3);
            sum += value;
            otherSum += otherValue;
            differing += Math.abs(value - otherValue) <= 0.01 * otherValue + 1e-5 ? 0 : 1;
        }
        assertThat(sum / otherSum).as("brightness").isBetween(0.998, 1.002);
        assertThat(differing).as("values that differ by over a hundredth").isLessThan(values / 100);
    }

    private void compare(OtherDriver driver, Object... command) throws IOException, InterruptedException {
        Stage.Outcome there = driver.run(
                folder,
                Main.class,
                Stream.concat(Stream.of(command), Stream.of("--debug", "-o", folder.resolve("there.exr")))
                        .toArray());
        assertThat(there.status()).as(there.err()).isZero();
        assertThat(there.err()).contains("built a kernel").doesNotContainIgnoringCase("warning");
        Stage.Outcome here = Stage.run(Stream.concat(Stream.of(command), Stream.of("-o", folder.resolve("here.exr")))
                .toArray());
        assertThat(there.out().lines().findFirst())
                .as("another device")
                .isNotEqualTo(here.out().lines().findFirst());
        assertAlike(folder.resolve("there.exr"), folder.resolve("here.exr"));
    }

    @ParameterizedTest
    @EnumSource
    void everyFeatureGivesOnePictureInVectorLanes(FeatureScene scene) throws IOException, InterruptedException {
        everyFeatureGivesOnePicture(OtherDriver.INTEL, Traversal.COMPRESSED, scene);
    }

    @ParameterizedTest
    @MethodSource("cases")
    @Tag("thorough")
    void everyFeatureGivesOnePicture(OtherDriver driver, Traversal traversal, FeatureScene scene)
            throws IOException, InterruptedException {
        compare(driver, "render", scene.unpack(folder), "--traversal", traversal, "--no-kernel-check");
    }

    @ParameterizedTest
    @MethodSource("org.domeray.kernels.OtherDriver#present")
    void soDoesReprojecting(OtherDriver driver) throws IOException, InterruptedException {
        Path cube = new Stage(folder)
                .png(
                        "cube.png",
                        96,
                        new Random(1).ints(96 * 64).map(rgb -> rgb | 0xff404040).toArray());
        compare(driver, "reproject", cube, "--from", "cubemap", "--fov", 250, "--size", 200);
    }

    @ParameterizedTest
    @MethodSource("org.domeray.kernels.OtherDriver#present")
    void theJvmKeepsItsSignals(OtherDriver driver) throws IOException, InterruptedException {
        Path scene = new Stage(folder).scene("render: {size: 8, samples: 1}");
        Stage.Outcome outcome = driver.run(
                folder, SignalWatch.class, "render", scene, "--traversal", "compressed", "-o", folder.resolve("a.png"));
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out()).contains("The JVM has its signals");
    }
}
