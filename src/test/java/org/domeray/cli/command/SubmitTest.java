package org.domeray.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.domeray.Stage;
import org.domeray.animation.FrameList;
import org.domeray.cli.Main;
import org.domeray.farm.BatchJob;
import org.domeray.farm.Chunks;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubmitTest {
    @TempDir
    Path folder;

    @Test
    void aWholeShowFitsOneJobArray() {
        List<Integer> frames = FrameList.parse("1-45000").numbers();
        List<FrameList> chunks = Chunks.of(frames, 10, 1001);
        assertThat(chunks).hasSize(1000);
        assertThat(chunks.stream().flatMap(chunk -> chunk.numbers().stream()).toList())
                .isEqualTo(frames);
    }

    @Test
    @Tag("slow")
    void theScriptRendersWhatIsMissingAndQuotesItsArguments() throws Exception {
        SequenceFixture shoot =
                SequenceFixture.in(Files.createDirectory(folder.resolve("it's $(touch pwned) \"a\" `show`")));
        String title = "$HOME's; \"title\"\\";
        shoot.render("f/#.png", "--frames", "1-2", "--size", 128, "--slate", "--title", title);
        Stage.Outcome outcome = shoot.stage()
                .spawn(
                        Stage.java(),
                        Map.of("PATH", folder.toString()),
                        Main.class,
                        "submit",
                        shoot.scene(),
                        "-o",
                        shoot.file("f/#.png"),
                        "--dry-run",
                        "--chunk",
                        2,
                        "--size",
                        128,
                        "--slate",
                        "--title",
                        title,
                        "--set",
                        "film.tone=none",
                        "--set",
                        "render.bounces=6",
                        "--gpus",
                        2,
                        "--device",
                        0,
                        "--time",
                        "1:00:00",
                        "--partition",
                        "big",
                        "--sbatch=--comment=a \"b\"");
        assertThat(outcome.err()).isEqualTo("2 frames done, 0 in the queue, 3 to submit\n");
        assertThat(outcome.out())
                .contains(
                        "#SBATCH --array=0-1\n",
                        "--gres=gpu:2\n",
                        "--time=1:00:00\n",
                        "--partition=big\n",
                        "--comment=\"a \\\"b\\\"\"\n",
                        "#SBATCH --cpus-per-task=4\n#SBATCH --mem=4096M\n",
                        "0) frames=3-4 ;;\n1) frames=5 ;;")
                .containsPattern("(?s)\nexit .*\n# #SBATCH --job-name=\\S+-verify\n.*\n# exec .* verify '--scene=");
        // A task that fails calls scontrol, which must not be a real cluster's.
        Path scontrol = new Stage(folder).write("bin/scontrol", "#!/bin/sh\n");
        assertThat(scontrol.toFile().setExecutable(true)).isTrue();
        ProcessBuilder task = new ProcessBuilder(
                        "sh", shoot.stage().write("job.sh", outcome.out()).toString())
                .redirectOutput(shoot.file("stdout").toFile())
                .redirectError(shoot.file("stderr").toFile());
        task.environment().put("PATH", scontrol.getParent() + ":" + System.getenv("PATH"));
        task.environment().put("SLURM_ARRAY_TASK_ID", "0");
        Stage.Outcome ran = shoot.stage().await(task.start());
        assertThat(ran.status()).as(ran.err()).isZero();
        assertThat(shoot.verify("f/#.png", "--scene", shoot.scene(), "--size", 128, "--slate", "--title", title)
                        .out())
                .isEqualTo("5\n");
    }

    @Test
    void badInputIsRefusedBeforeAnythingIsQueued() throws Exception {
        SequenceFixture shoot = SequenceFixture.in(folder);
        Map<String, String> noSlurm = Map.of("PATH", folder.toString());
        Stage.Outcome absent = shoot.stage().spawn(Stage.java(), noSlurm, Main.class, "submit", shoot.scene());
        assertThat(absent.status()).isEqualTo(3);
        assertThat(absent.err()).contains("sbatch is not installed", "--dry-run");
        assertThatThrownBy(() -> new BatchJob(List.of("--time=1\nreboot"), "true"))
                .hasMessageContaining("on one line");
    }
}
