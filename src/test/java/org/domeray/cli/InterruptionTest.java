package org.domeray.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.cli.command.SequenceFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterruptionTest {
    @TempDir
    Path folder;

    private Process startEndless(SequenceFixture shoot) throws Exception {
        Process process = shoot.stage()
                .start(
                        Stage.java(),
                        Map.of(),
                        Main.class,
                        "render",
                        shoot.scene(),
                        "-o",
                        shoot.file("f/#.png"),
                        "--frames",
                        "1-2",
                        "--set",
                        "render.samples={keys: {0: 2, 0.5: 1000000}}",
                        "--size",
                        128);
        Stage.until(
                "frame 2 is under way",
                () -> Files.exists(shoot.file("f/1.png"))
                        && shoot.stage().list("f").size() == 2);
        return process;
    }

    @Test
    void aTerminatedRenderLeavesOnlyWholeFrames() throws Exception {
        SequenceFixture shoot = SequenceFixture.in(folder);
        Process process = startEndless(shoot);
        process.destroy();
        Stage.Outcome outcome = shoot.stage().await(process);
        assertThat(outcome.status()).isEqualTo(143);
        assertThat(outcome.err()).isEmpty();
        assertThat(shoot.stage().list("f")).containsExactly("1.png");
    }

    @Test
    void aLiveWritersFileIsSparedAndADeadOnesRemoved() throws Exception {
        SequenceFixture shoot = SequenceFixture.in(folder);
        Process process = startEndless(shoot);
        try {
            Files.setLastModifiedTime(shoot.file("f/" + shoot.stage().list("f").get(0)), FileTime.fromMillis(0));
            shoot.render("f/#.png", "--frames", 2);
            assertThat(shoot.stage().list("f")).hasSize(3);
        } finally {
            process.destroyForcibly().waitFor();
        }
        shoot.stage().write("f/.domeray-abc-1-1.tmp", "another host's, and fresh");
        shoot.render("f/#.png", "--frames", 3);
        assertThat(shoot.stage().list("f")).containsExactly(".domeray-abc-1-1.tmp", "1.png", "2.png", "3.png");
    }

    @Test
    void twoWritersOfOneFrameLeaveItWhole() {
        SequenceFixture shoot = SequenceFixture.in(folder);
        IntStream.range(0, 2)
                .mapToObj(i -> CompletableFuture.runAsync(
                        () -> shoot.render("f/#.png", "--frames", "1-40"), work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);
        assertThat(shoot.verify("f/#.png", "--scene", shoot.scene(), "--frames", "1-40")
                        .status())
                .isZero();
        assertThat(shoot.stage().list("f")).hasSize(40);
    }

    @Test
    void aDiskThatFillsSparesTheFrameThatWasThere() throws Exception {
        SequenceFixture shoot = SequenceFixture.in(folder);
        shoot.render("f/#.tga", "--frames", 1);
        byte[] before = Files.readAllBytes(shoot.file("f/1.tga"));
        List<String> limited = new ArrayList<>(List.of("sh", "-c", "ulimit -f 40000; exec \"$@\"", "sh"));
        limited.addAll(Stage.java());
        Stage.Outcome outcome = shoot.stage()
                .spawn(
                        limited,
                        Map.of(),
                        Main.class,
                        "render",
                        shoot.scene(),
                        "-o",
                        shoot.file("f/#.tga"),
                        "--size",
                        "4096",
                        "--samples",
                        1,
                        "--bounces",
                        0);
        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.err()).hasLineCount(1).contains("1.tga: cannot write", "Free some space");
        assertThat(shoot.stage().list("f")).containsExactly("1.tga");
        assertThat(shoot.file("f/1.tga")).hasBinaryContent(before);
    }
}
