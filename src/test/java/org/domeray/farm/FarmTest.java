package org.domeray.farm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.cli.Main;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code make test-farm}. */
@Tag("farm")
class FarmTest {
    private static final String SCENE = """
            render: {size: 48, samples: 4, frames: 1-18, shutter: 0.5}
            camera: {position: {orbit: {radius: 2, period: 2}}, look_at: [0, 0, 0], tilt: 90, stereo: {}}
            sky: {color: 1}
            objects: [{type: sphere}, {type: sphere, position: [0, -101, 0], radius: 100}]
            """;

    /** Frames 2-7 are a dissolve, in which the first task is killed. */
    private static final String SHOW = """
        version: 1
        render: {size: 48, fps: 2}
        shots: [{scene: scene.yaml, seconds: 3.5}, {scene: scene.yaml, seconds: 9, dissolve: 3.5, set: {sky.color: 0.2}}]
        """;

    @TempDir
    Path folder;

    @Test
    void aShowSurvivesAKilledTaskAndEqualsALocalRender() throws Exception {
        Stage stage = new Stage(folder.resolve("it's a \"show\" $HOME 100%j"));
        stage.scene(SCENE);
        Path scene = stage.write("show.yaml", SHOW);
        Path farm = stage.folder().resolve("farm");
        assertThat(Stage.run(
                                "render",
                                scene,
                                "--eyes",
                                "separate",
                                "-o",
                                stage.folder().resolve("local/{eye}##.png"))
                        .status())
                .isZero();
        Object[] submit = {
            "submit",
            scene,
            "--eyes",
            "separate",
            "-o",
            farm.resolve("{eye}##.png"),
            "--chunk",
            2,
            "--partition",
            "dome",
            "--time",
            20,
            "--sbatch=--comment=a \"b\" \\ #c",
            "--logs",
            stage.folder().resolve("logs"),
            "--dml",
            stage.folder().resolve("show.dml")
        };
        Object[] submitAndWait =
                Stream.concat(Arrays.stream(submit), Stream.of("--wait")).toArray();

        try (Cluster cluster = new Cluster(folder.resolve("slurm"))) {
            cluster.start();
            Path stalled = folder.resolve("stalled");
            Path launcher = StallingTask.launcher(stage, farm.resolve("R02.png"), stalled);
            Stage.Outcome first = stage.spawn(
                    Stage.java("-Ddomeray.launcher=" + launcher), cluster.environment(), Main.class, submit);
            assertThat(first.out()).as(first.err()).contains("18 to submit", Cluster.ARRAY_SIZE + " tasks of 5 frames");
            assertThat(cluster.run("squeue", "--noheader", "--format=%k")).contains("a \"b\" \\ #c");
            // The first task stalls after frame 2, so it is still in the queue for the second submission.
            Stage.until("the first task has stalled", () -> Files.exists(stalled));
            Stage.Outcome second = submitThenKillTheFirstTask(stage, cluster, scene, submitAndWait);
            assertThat(second.out()).as(second.err()).contains(" 0 to submit", "Good: 18 frames");
            assertThat(second.status()).isZero();
            assertThat(stage.folder().resolve("show.dml")).exists();
            assertThat(stage.folder().resolve("logs/1_0.log"))
                    .content()
                    .containsPattern("(?s)Rendering on.*Rendering on.*frames kept");

            Files.delete(farm.resolve("L07.png"));
            Stage.Outcome third = stage.spawn(Stage.java(), cluster.environment(), Main.class, submitAndWait);
            assertThat(third.out()).contains("17 frames done, 0 in the queue, 1 to submit", "Good: 18 frames");

            Stage.Outcome refused = stage.spawn(
                    Stage.java(),
                    cluster.environment(),
                    Main.class,
                    "submit",
                    scene,
                    "--partition",
                    "nowhere",
                    "-o",
                    farm.resolve("x##.png"),
                    "--logs",
                    folder);
            assertThat(refused.status()).isEqualTo(2);
            assertThat(refused.err()).hasLineCount(1).contains("nowhere");
        }
        assertThat(stage.list("farm"))
                .isEqualTo(stage.list("local"))
                .hasSize(36)
                .allSatisfy(name -> assertThat(farm.resolve(name))
                        .hasSameBinaryContentAs(stage.folder().resolve("local").resolve(name)));
    }

    @Test
    void aSitesVariablesAndPreemptionsCostNeitherFramesNorRetries() throws Exception {
        Stage stage = new Stage(folder.resolve("show"));
        Path scene = stage.scene(SCENE);
        Path log = stage.folder().resolve("logs/1_0.log");
        Object[] submit = {
            "submit",
            scene,
            "-o",
            stage.folder().resolve("f/#.png"),
            "--frames",
            "1-2",
            "--size",
            512,
            "--samples",
            100_000,
            "--time",
            20,
            "--retries",
            1,
            "--logs",
            log.getParent()
        };
        try (Cluster cluster = new Cluster(folder.resolve("slurm"))) {
            cluster.start();
            Map<String, String> site = new HashMap<>(cluster.environment());
            for (String variable : List.of(
                    "SBATCH_PARTITION=secret",
                    "SBATCH_JOB_NAME=other",
                    "SBATCH_ARRAY_INX=1-2",
                    "SBATCH_TIMELIMIT=1",
                    "SBATCH_WAIT=1",
                    "SBATCH_NO_REQUEUE=1",
                    "SBATCH_OPEN_MODE=truncate",
                    "SBATCH_OUTPUT=" + folder.resolve("out"),
                    "SBATCH_ERROR=" + folder.resolve("err"),
                    "SQUEUE_PARTITION=dome",
                    "SQUEUE_STATES=CD",
                    "SQUEUE_FORMAT2=name")) {
                site.put(variable.split("=")[0], variable.split("=", 2)[1]);
            }
            Stage.Outcome first = stage.spawn(Stage.java(), site, Main.class, submit);
            assertThat(first.out()).as(first.err()).contains("2 to submit");
            assertThat(cluster.run("squeue", "--all", "--noheader", "--array", "--sort=i", "--format=%i %P %l %m")
                            .lines())
                    .containsExactlyInAnyOrder("1_0 secret 20:00 1500M", "2 secret 20:00 1500M");
            assertThat(stage.spawn(Stage.java(), site, Main.class, submit).out())
                    .contains("2 in the queue, 0 to submit");

            awaitStart(log, 1);
            assertThat(Files.readString(
                            Path.of("/proc/" + renderOf(cluster, scene).pid() + "/cmdline")))
                    .contains("-Xmx988m");
            cluster.run("sbatch", "--partition=urgent", "--output=/dev/null", "--wrap=true");
            awaitStart(log, 2);
            renderOf(cluster, scene).destroyForcibly();
            awaitStart(log, 3);
            renderOf(cluster, scene).destroyForcibly();
            Stage.until(
                    "the one retry is spent",
                    () -> cluster.run("scontrol", "--all", "show", "job", "1_0").contains("JobState=FAILED"));
        }
    }

    @Test
    void theOutputOfADryRunIsAnArrayThatSbatchTakes() throws Exception {
        Stage stage = new Stage(folder.resolve("show"));
        Path scene = stage.scene(SCENE);
        try (Cluster cluster = new Cluster(folder.resolve("slurm"))) {
            cluster.start();
            Stage.Outcome dry = stage.spawn(
                    Stage.java(),
                    cluster.environment(),
                    Main.class,
                    "submit",
                    scene,
                    "-o",
                    stage.folder().resolve("f/#.png"),
                    "--device",
                    "gpu",
                    "--logs",
                    folder,
                    "--dry-run");
            assertThat(cluster.run("squeue", "--all", "--noheader")).isEmpty();
            cluster.run("sbatch", "--hold", stage.write("job.sh", dry.out()).toString());
            assertThat(cluster.run("squeue", "--noheader", "--format=%i %j %c %m"))
                    .matches("1_\\[0-1] domeray-\\w+ 1 1500M");
        }
    }

    private static Stage.Outcome submitThenKillTheFirstTask(
            Stage stage, Cluster cluster, Path scene, Object[] submitAndWait) throws Exception {
        Process waiting = stage.start(Stage.java(), cluster.environment(), Main.class, submitAndWait);
        try {
            Stage.until(
                    "the second verifier is queued",
                    () -> !waiting.isAlive()
                            || Files.readString(stage.folder().resolve("stdout"))
                                    .contains("to verify"));
            renderOf(cluster, scene).destroyForcibly();
        } catch (Exception | AssertionError e) {
            waiting.destroyForcibly();
            throw e;
        }
        return stage.await(waiting);
    }

    private static void awaitStart(Path log, int count) throws Exception {
        Stage.until(
                "start " + count + " of the task",
                () -> Files.exists(log)
                        && Files.readAllLines(log).stream()
                                        .filter(line -> line.startsWith("Rendering on"))
                                        .count()
                                == count);
    }

    /** The JVM of the first task. */
    private static ProcessHandle renderOf(Cluster cluster, Path scene) throws IOException {
        String job = cluster.run("squeue", "--all", "--noheader", "--jobs=1_0", "--format=%A %N");
        String pids =
                cluster.run("env", "SLURMD_NODENAME=" + job.split(" ")[1], "scontrol", "listpids", job.split(" ")[0]);
        return pids.lines()
                .map(line -> line.strip().split("\\s+")[0])
                .filter(pid -> pid.matches("\\d+"))
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .filter(process -> process.info().command().orElse("").endsWith("java"))
                .findFirst()
                .orElseThrow(() -> new AssertionError(job + " renders no " + scene + ": " + pids));
    }
}
