package org.domeray.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.domeray.Stage;
import org.domeray.cli.command.SequenceFixture;
import org.domeray.io.AtomicFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterruptionTest {
    @TempDir
    Path folder;

    private final List<Process> started = new ArrayList<>();

    /** Returns when frame 1 is saved and the file of frame 2 is open. That frame would take a CPU hours. */
    private Process startEndless(SequenceFixture shoot) throws Exception {
        Process process = shoot.stage()
                .start(
                        Stage.java(),
                        Map.of(),
                        Main.class,
                        "render",
                        shoot.scene(),
                        "--output=" + shoot.file("f/#.png"),
                        "--frames=1-2",
                        "--set=render.samples={keys: {0: 2, 0.5: 1000000}}",
                        "--size=512");
        started.add(process);
        Stage.until("frame 2 is under way", () -> {
            assertThat(process.isAlive()).as("the render runs").isTrue();
            return Files.exists(shoot.file("f/1.png"))
                    && shoot.stage().list("f").size() == 2;
        });
        return process;
    }

    @AfterEach
    void endTheRenders() throws InterruptedException {
        for (Process process : started) {
            process.destroyForcibly().waitFor();
        }
    }

    @Test
    void sigtermLeavesOnlyWholeFrames() throws Exception {
        SequenceFixture shoot = SequenceFixture.in(folder);
        Process process = startEndless(shoot);
        process.destroy();
        Stage.Outcome outcome = shoot.stage().await(process);
        assertThat(outcome.status()).isEqualTo(143);
        assertThat(outcome.err()).isEmpty();
        assertThat(shoot.stage().list("f")).containsExactly("1.png");
    }

    @Test
    @Tag("slow")
    void aLiveWritersTemporaryFileIsSparedAndADeadOnesRemoved() throws Exception {
        SequenceFixture shoot = SequenceFixture.in(folder);
        Process process = startEndless(shoot);
        Path working = shoot.file("f/" + shoot.stage().list("f").get(0));
        Files.setLastModifiedTime(working, FileTime.fromMillis(0));
        shoot.render("f/#.png", "--frames", 2);
        assertThat(working).isNotEqualTo(shoot.file("f/1.png")).exists();
        process.destroyForcibly().waitFor();
        shoot.stage().write("f/.domeray-abc-1-1.tmp", "another host's, and fresh");
        shoot.render("f/#.png", "--frames", 3);
        assertThat(shoot.stage().list("f")).containsExactly(".domeray-abc-1-1.tmp", "1.png", "2.png", "3.png");
    }

    /** One writer is halfway through the frame while another renders all of it. */
    @Test
    void twoWritersOfOneFrameEachLeaveItWhole() throws IOException {
        SequenceFixture shoot = SequenceFixture.in(folder);
        shoot.render("slow.png", "--frames=1", "--seed=1");
        shoot.render("fast.png", "--frames=1");
        byte[] slow = Files.readAllBytes(shoot.file("slow.png"));

        AtomicFile halfWritten = new AtomicFile(shoot.file("f/1.png"));
        try {
            halfWritten.append(Arrays.copyOf(slow, slow.length / 2));
            shoot.render("f/#.png", "--frames=1");
            assertThat(shoot.file("f/1.png")).hasSameBinaryContentAs(shoot.file("fast.png"));
            halfWritten.append(Arrays.copyOfRange(slow, slow.length / 2, slow.length));
            halfWritten.commit();
        } finally {
            halfWritten.discard();
        }
        assertThat(shoot.file("f/1.png")).hasBinaryContent(slow);
        assertThat(shoot.stage().list("f")).containsExactly("1.png");
    }

    /** A limit on the size of files stands in for a full disk. */
    @Test
    void aFullDiskIsStatusThreeAndSparesTheOldFrame() throws Exception {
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
