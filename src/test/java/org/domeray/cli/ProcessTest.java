package org.domeray.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.domeray.Stage;
import org.domeray.cli.command.RenderCommandTest;
import org.domeray.device.Argument;
import org.domeray.device.Device;
import org.domeray.device.Devices;
import org.domeray.device.HookedDevices;
import org.domeray.device.Program;
import org.domeray.error.ResourceException;
import org.domeray.image.read.ImageFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What shows only in a JVM of its own: native messages, the garbage collector, and a machine that lacks something. */
class ProcessTest {
    @TempDir
    Path folder;

    /** Runs a command with a compacting garbage collection before each launch, and asks for another during it. */
    static final class UnderGarbageCollection {
        private UnderGarbageCollection() {}

        public static void main(String[] args) {
            // These lie below all later arrays, so that each one that is dropped makes those slide down.
            Deque<byte[]> ballast = new ArrayDeque<>();
            Stream.generate(() -> new byte[1024]).limit(10_000).forEach(ballast::add);
            System.gc();
            HookedDevices devices = new HookedDevices(1, (device, launch) -> {
                ballast.remove();
                System.gc();
                System.out.println("Collected before launch " + launch);
                new Thread(System::gc).start();
            });
            try (devices) {
                Main.main(args);
            }
        }
    }

    /** Launches a kernel that demands another size of group, which the driver refuses. */
    static final class FailingLaunch {
        private FailingLaunch() {}

        public static void main(String[] args) {
            String source =
                    "__attribute__((reqd_work_group_size(2, 1, 1))) __kernel void run(__global int *a, int pass) { a[0] = 1; }";
            try (Program program =
                    new Program(Devices.best(), source, List.of(new Argument("a", Argument.Traffic.RESULT)))) {
                program.launch(8, 4);
            } catch (ResourceException e) {
                System.gc(); // It would hang if the launch had left its arrays pinned.
                System.exit(new FailureReport(new PrintWriter(System.err, true), () -> false).report(e));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("slow")
    void garbageCollectionsThatMoveTheArraysChangeNoByte(boolean dedicatedMemory)
            throws IOException, InterruptedException {
        Stage stage = new Stage(folder);
        Path scene = stage.scene(RenderCommandTest.SCENE.replace("samples: 8,", "samples: 512, frames: 1-2,"));
        assertThat(Stage.run("render", scene, "-o", folder + "/calm_#.exr").status())
                .isZero();
        Stage.Outcome outcome = stage.spawn(
                Stage.java(
                        "-XX:+UseSerialGC",
                        "-XX:MarkSweepAlwaysCompactCount=1",
                        "-Ddomeray.dedicatedMemory=" + dedicatedMemory),
                Map.of(),
                UnderGarbageCollection.class,
                "render",
                scene,
                "--no-kernel-check",
                "-o",
                folder + "/stressed_#.exr");
        assertThat(outcome.err()).as("no stray native message").isEmpty();
        assertThat(outcome.out())
                .as("some band of the two took several launches")
                .contains("Collected before launch 2");
        for (String frame : List.of("1.exr", "2.exr")) {
            assertThat(folder.resolve("stressed_" + frame)).hasSameBinaryContentAs(folder.resolve("calm_" + frame));
        }
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aFailedLaunchIsOneLineAndStatusThree() throws IOException, InterruptedException {
        Stage.Outcome outcome = new Stage(folder).spawn(Stage.java(), Map.of(), FailingLaunch.class);
        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.err()).hasLineCount(1).contains("a launch failed on device", "status -54", "--device");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void withoutADriverItSaysWhatToInstall() throws IOException, InterruptedException {
        Stage stage = new Stage(folder);
        Stage.Outcome outcome = stage.spawn(
                Stage.java(),
                Map.of(
                        "OCL_ICD_VENDORS",
                        Files.createDirectory(folder.resolve("none")).toString()),
                Main.class,
                "render",
                stage.scene(""),
                "-o",
                folder.resolve("a.png"));
        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.err()).hasLineCount(1).contains("apt-get install pocl-opencl-icd");
    }

    /** Linux lists the signals that a process catches; the JVM does not catch SIGTRAP, and LLVM does. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void theDriverDoesNotKeepItsSignalHandlers() throws IOException {
        new Stage(folder).centre("sky: {color: 1}", 1);
        String caught = Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("SigCgt:"))
                .findFirst()
                .orElseThrow();
        assertThat(new BigInteger(caught.substring(7).strip(), 16).testBit(4)).isFalse();
    }

    /** With 1 GiB of memory, PoCL allows a buffer of a quarter of that. */
    @Test
    @Tag("slow")
    void aSceneTooLargeForTheDeviceIsRefusedWithBothSizes() throws IOException, InterruptedException {
        Stage stage = new Stage(folder);
        ImageIO.write(
                new BufferedImage(16384, 16384, BufferedImage.TYPE_BYTE_GRAY),
                "png",
                folder.resolve("huge.png").toFile());
        Path scene = stage.scene("objects: [{type: sphere, material: {roughness_map: huge.png}}]");
        int cpu = Devices.list().stream()
                .filter(device -> device.kind() == Device.Kind.CPU)
                .findFirst()
                .orElseThrow()
                .id();
        Stage.Outcome outcome = stage.spawn(
                Stage.java(),
                Map.of("POCL_MEMORY_LIMIT", "1"),
                Main.class,
                "render",
                scene,
                "--device",
                cpu,
                "-o",
                folder.resolve("out/a.png"));
        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.err()).hasLineCount(1).contains("342 MiB", "256 MiB");
        assertThat(folder.resolve("out")).isEmptyDirectory();
    }

    /** A GPU's aligned loads are legal only in buffers of the device's own. */
    @Test
    @Tag("drivers")
    @Tag("thorough")
    void theGpuKernelPassesTheSelfTestInDedicatedMemory() throws IOException, InterruptedException {
        Stage.Outcome outcome = new Stage(folder)
                .spawn(
                        Stage.java("-Ddomeray.dedicatedMemory=true"),
                        Map.of(),
                        Main.class,
                        "selftest",
                        "--traversal",
                        "compressed");
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.status()).isZero();
        assertThat(outcome.out())
                .contains("compressed traversal", "reprojection", "stable pixels", "million rays a second")
                .doesNotContain("FAIL");
    }

    /** The frame's floats alone are 268 MB. */
    @Test
    @Tag("slow")
    void memoryFollowsTheBandAndNotTheFrame() throws IOException, InterruptedException {
        Stage stage = new Stage(folder);
        Stage.Outcome outcome = stage.spawn(
                Stage.java("-Xmx160m"),
                Map.of(),
                Main.class,
                "render",
                stage.scene("render: {size: 4096, samples: 1}\nsky: {color: 1}"),
                "-o",
                folder.resolve("a.exr"));
        assertThat(outcome.err()).isEmpty();
        assertThat(ImageFiles.read(folder.resolve("a.exr")).bitmap().get(2048, 4090, 0))
                .isEqualTo(1);
    }

    @Test
    void aKernelThatDoesNotCompileGivesItsBuildLog() {
        assertThatThrownBy(() ->
                        new Program(Devices.best(), "__kernel void run(int pass) { misspelt; }", List.of()).close())
                .isInstanceOf(ResourceException.class)
                .hasMessageContaining("misspelt");
    }
}
