package org.domeray.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.domeray.Stage;
import org.domeray.device.HookedDevices;
import org.domeray.image.ImageFormat;
import org.domeray.load.document.Node;
import org.domeray.load.document.Yaml;
import org.domeray.show.stamp.Stamp;
import org.domeray.show.stamp.StampKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
    @TempDir
    Path folder;

    private static List<String> saved(String out) {
        return out.lines()
                .filter(line -> line.startsWith("Saved: "))
                .map(line -> line.replaceAll(".*/|\\..*", ""))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "exr", "tif", "tga", "jpg"})
    void onlyMissingAndTruncatedFramesAreRenderedAgain(String type) throws IOException {
        SequenceFixture shoot = SequenceFixture.in(folder);
        shoot.render("#." + type, "--seed", Long.MIN_VALUE, "--set", "render.fps=23.976023976023978");
        byte[] whole = Files.readAllBytes(shoot.file("2." + type));
        shoot.edit("2." + type, bytes -> Arrays.copyOf(bytes, bytes.length - 3));
        shoot.edit("3." + type, bytes -> Arrays.copyOf(bytes, bytes.length / 2));
        Files.delete(shoot.file("5." + type));
        String out = shoot.render(
                "#." + type, "--resume", "--seed", Long.MIN_VALUE, "--set", "render.fps=23.976023976023978");
        assertThat(saved(out)).containsExactly("2", "3", "5");
        assertThat(out).contains("Again: " + shoot.file("2." + type), "2 frames kept, 3 to render");
        assertThat(shoot.file("2." + type)).hasBinaryContent(whole);
    }

    /** A frame is one band. The device that takes frame 1 is held in the middle of it, until the other has traced frame 2. */
    @Test
    void filesAreReportedInFrameOrderThoughALaterOneEndsFirst() {
        SequenceFixture shoot = SequenceFixture.in(folder);
        AtomicInteger firstDevice = new AtomicInteger(-1);
        AtomicBoolean overtaken = new AtomicBoolean();
        CompletableFuture<Thread> other = new CompletableFuture<>();
        HookedDevices devices = new HookedDevices(2, (device, launch) -> {
            firstDevice.compareAndSet(-1, device);
            if (device != firstDevice.get()) {
                other.complete(Thread.currentThread());
            } else if (launch == 1) {
                Stage.until(
                        "the other device asks for more work",
                        () -> Arrays.stream(other.get().getStackTrace())
                                .anyMatch(call -> call.getMethodName().equals("take")));
                overtaken.set(!Files.exists(shoot.file("1.png")));
            }
        });
        try (devices) {
            assertThat(saved(shoot.render(
                            "#.png",
                            "--frames=1-3",
                            "--size=16",
                            "--samples=4096",
                            "--device=all",
                            "--no-kernel-check")))
                    .containsExactly("1", "2", "3");
        }
        assertThat(overtaken).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void noTruncatedFramePassesForWhole(ImageFormat format) throws IOException {
        SequenceFixture shoot = SequenceFixture.in(folder);
        shoot.render("whole." + format, "--frames", 1, "--size", 8);
        byte[] whole = Files.readAllBytes(shoot.file("whole." + format));
        Stamp stamp = Stamp.read(shoot.file("whole." + format), format).stamp();
        assertThat(stamp.facts().keySet())
                .containsAll(EnumSet.range(StampKey.VERSION, StampKey.SHOW))
                .contains(StampKey.TILT);
        for (int length = 0; length < whole.length; length += length < whole.length - 40 ? 7 : 1) {
            Stamp cut = Stamp.read(shoot.stage().write("cut", Arrays.copyOf(whole, length)), format)
                    .stamp();
            assertThat(cut == null || cut.staleBeside(stamp).isPresent())
                    .as("%d of %d bytes", length, whole.length)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "exr", "tif"})
    void corruptionInTheMiddleFailsAChecksum(String type) throws IOException {
        SequenceFixture shoot = SequenceFixture.in(folder);
        shoot.render("1." + type, "--frames", 1, "--size", 128);
        shoot.edit(
                "1." + type,
                bytes -> ByteBuffer.wrap(bytes)
                        .put(bytes.length / 3, new byte[16])
                        .array());
        assertThat(shoot.render("1." + type, "--frames", 1, "--size", 128, "--resume"))
                .contains("a checksum is wrong", "Saved");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--samples=3|its sample count is 2, not 3", "--size=40|it is 32 x 32, not 40 x 40",
                        "--bounces=1|its sampling, film", "--bit-depth=16|bit depth",
                "--set=film.exposure=1|its sampling, film", "--set=sky.color=1|the scene or one of its assets",
                        "--eyes=left|mono, not left", "--traversal=compressed|WIDE, not COMPRESSED",
                "--set=render.shutter=1|the scene or one"
            })
    void aChangedSettingIsNamed(String flag, String reason) {
        SequenceFixture shoot = SequenceFixture.in(folder);
        shoot.render("#.png", "--frames", 4);
        assertThat(shoot.render("#.png", "--frames", 4, "--resume", flag)).contains(reason, "Saved");
    }

    @Test
    void anEditInvalidatesOnlyTheFramesThatItChanges() {
        SequenceFixture shoot = SequenceFixture.in(folder);
        shoot.render("#.exr");
        shoot.stage().write("card.obj", "# the same shape\n" + Stage.CARD);
        assertThat(saved(shoot.render(
                        "#.exr", "--resume", "--set", "film.exposure=2", "--set", "camera.position.keys.2=[2, 0, 3]")))
                .containsExactly("4", "5");
        assertThat(shoot.verify("#.exr").status()).isZero();
        shoot.stage().write("card.obj", Stage.CARD.replace("v 1 1 0", "v 1 2 0"));
        assertThat(saved(shoot.render("#.exr", "--resume"))).hasSize(5);
        assertThat(shoot.render("#.exr", "--frames", "4-7")).contains("2 frames will be replaced");
    }

    @Test
    void shardsInAnyOrderWriteTheBytesOfOneRun() {
        SequenceFixture shoot = SequenceFixture.in(folder);
        shoot.render("one/#.png", "--set", "render.shutter=0.5");
        assertThat(saved(shoot.render("many/#.png", "--set", "render.shutter=0.5", "--shard", "0/2")))
                .containsExactly("2", "4");
        List<String> events = shoot.render(
                        "many/#.png", "--set", "render.shutter=0.5", "--shard", "1/2", "--progress", "json")
                .lines()
                .toList();
        assertThat(events)
                .allMatch(line -> Yaml.parse(line, "line") instanceof Node.Mapping)
                .contains("{\"event\":\"saved\",\"frame\":3,\"file\":\"" + shoot.file("many/3.png") + "\"}");
        assertThat(shoot.stage().list("many"))
                .hasSize(5)
                .allSatisfy(name ->
                        assertThat(shoot.file("many/" + name)).hasSameBinaryContentAs(shoot.file("one/" + name)));
        assertThat(shoot.render("none/#.png", "--shard", "7/9")).contains("Done: 0 files");
        assertThat(Stage.run("render", shoot.scene(), "--shard", "3/2").err()).contains("--shard", "like 3/8");
    }

    @Test
    void anEstimatePredictsTheDiskAndKeepsNothing() throws IOException {
        SequenceFixture shoot = SequenceFixture.in(folder);
        String out = shoot.render("f/#.tga", "--frames", "1-900", "--estimate", "--progress", "json");
        assertThat(shoot.file("f")).doesNotExist();
        shoot.render("1.tga", "--frames", 1);
        assertThat(out)
                .contains("\"sampled\":\"91-811x180\"", "\"bytes\":" + 900 * Files.size(shoot.file("1.tga")) + ",");
    }

    @Test
    void storedFramesKeepTheirHash() {
        SequenceFixture shoot = SequenceFixture.in(folder);
        shoot.render("#.png", "--frames", 4, "--set", "render.shutter=0.5");
        assertThat(Stamp.read(shoot.file("4.png"), ImageFormat.PNG).stamp().get(StampKey.SETTINGS))
                .isEqualTo("66274d29e63996a2bbe20a3d699eb9b2");
    }
}
