package org.domeray.farm;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.domeray.Stage;
import org.domeray.animation.FrameList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the launcher and a task's script in a real shell. */
@EnabledOnOs(OS.LINUX)
class ScriptTest {
    @TempDir
    Path folder;

    /** Prints its heap in bytes, and its garbage collector. */
    static final class Probe {
        private Probe() {}

        public static void main(String[] args) {
            System.out.println(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                            .getVMOption("MaxHeapSize")
                            .getValue()
                    + " "
                    + ManagementFactory.getGarbageCollectorMXBeans().get(0).getName());
        }
    }

    /** With no variables but these, so that a test inside a real job is not swayed. */
    private Stage.Outcome sh(Path script, String variables) throws Exception {
        ProcessBuilder shell = new ProcessBuilder("sh", script.toString())
                .redirectOutput(folder.resolve("stdout").toFile())
                .redirectError(folder.resolve("stderr").toFile());
        shell.environment().clear();
        shell.environment().put("PATH", folder + ":" + System.getenv("PATH"));
        shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
        for (String variable : variables.split(" ")) {
            shell.environment().put(variable.split("=", 2)[0], variable.split("=", 2)[1]);
        }
        return new Stage(folder).await(shell.start());
    }

    private Path program(String name, String text) {
        Path file = new Stage(folder).write(name, "#!/bin/sh\n" + text);
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return file;
    }

    /** An installation whose jar runs the probe. */
    private Path launcher() throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, Probe.class.getName());
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Probe.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toString());
        new JarOutputStream(Files.newOutputStream(new Stage(folder).write("lib/domeray/domeray.jar", "")), manifest)
                .close();
        return new Stage(folder).write("bin/domeray", Files.readString(Path.of("domeray")));
    }

    @ParameterizedTest
    @CsvSource({
        "SLURM_MEM_PER_NODE=4096, 3072, G1",
        "SLURM_MEM_PER_CPU=512 SLURM_CPUS_ON_NODE=2, 512, G1",
        "SLURM_MEM_PER_GPU=1024 SLURM_GPUS_ON_NODE=2, 1536, G1",
        "SLURM_MEM_PER_NODE=4096 JAVA_OPTS=-XX:MaxRAM=400m, 300, G1",
        "SLURM_MEM_PER_NODE=0 _JAVA_OPTIONS=-XX:MaxRAM=400m, 300, G1",
        "SLURM_MEM_PER_CPU=4G _JAVA_OPTIONS=-XX:MaxRAM=400m, 300, G1",
        "SLURM_MEM_PER_NODE=600 JAVA_OPTS=-XX:+UseSerialGC, 128, Copy"
    })
    void theHeapKeepsWithinSlurmsMemoryLimitAndOneCoreStillGetsG1(String variables, long mebibytes, String collector)
            throws Exception {
        BatchJob withoutLauncher = new JobScript("a", new Launcher(null, Probe.class), folder, folder, List.of())
                .verifier(List.of(), List.of());
        for (Path script : List.of(launcher(), new Stage(folder).write("job.sh", withoutLauncher.script()))) {
            Stage.Outcome outcome = sh(script, variables + " JDK_JAVA_OPTIONS=-XX:ActiveProcessorCount=1");
            assertThat(outcome.out()).as(outcome.err()).startsWith((mebibytes << 20) + " " + collector);
        }
    }

    @Test
    void aJobWithoutTheLauncherSizesItsHeapByTheSameLines() throws IOException {
        assertThat(Files.readString(Path.of("domeray"))).contains(Launcher.HEAP);
    }

    /** Whether each run of a task that always fails, and that Slurm has already restarted often, requeues itself. */
    private List<Boolean> requeues(Path logs, int runs, String shown) throws Exception {
        program("scontrol", "case $1 in show) echo '" + shown + "' ;; *) echo \"$@\" ;; esac");
        Launcher failing = new Launcher(program("failing", "exit 3").toString(), Probe.class);
        BatchJob array = new JobScript("a", failing, folder, logs, List.of())
                .array(List.of(), List.of(FrameList.parse("1")), List.of(), 0, 2);
        Path script = new Stage(folder).write("job.sh", array.script());
        List<Boolean> requeues = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Stage.Outcome outcome =
                    sh(script, "SLURM_ARRAY_JOB_ID=7 SLURM_ARRAY_TASK_ID=0 SLURM_RESTART_COUNT=" + (9 + run));
            assertThat(outcome.status()).isEqualTo(3);
            requeues.add(outcome.out().equals("requeue 7_0\n"));
        }
        return requeues;
    }

    @Test
    void onlyATasksOwnRetriesCount() throws Exception {
        Path logs = Files.createDirectory(folder.resolve("it's $(logs)"));
        assertThat(requeues(logs, 3, "JobId=7 PreemptTime=2030-01-01T00:00:00")).containsOnly(true);
        assertThat(requeues(logs, 3, "JobId=7 PreemptTime=None")).containsExactly(true, true, false);
        assertThat(logs).isEmptyDirectory();
        assertThat(requeues(folder.resolve("missing"), 1, ""))
                .as("no tally, so all restarts count")
                .containsExactly(false);
    }

    @Test
    void aScriptThatIsShownAsACommentRunsNothing() throws Exception {
        BatchJob verifier = new JobScript("a", new Launcher("echo", Probe.class), folder, folder, List.of())
                .verifier(List.of("--title=one\necho two\n#SBATCH --time=1"), List.of());
        String shown = verifier.asComment("Title");
        assertThat(shown).contains("echo two").doesNotContain("\n#SBATCH");
        assertThat(sh(new Stage(folder).write("job.sh", shown), "A=1")).isEqualTo(new Stage.Outcome(0, "", ""));
    }

    @Test
    void aSitesVariablesHoldOnlyWhereAJobSaysNothing() {
        Map<String, String> site = new HashMap<>(Map.of(
                "SBATCH_ACCOUNT",
                "dome",
                "SBATCH_PARTITION",
                "big",
                "SBATCH_MEM_PER_CPU",
                "1G",
                "SBATCH_GPUS",
                "4",
                "SBATCH_WAIT",
                "",
                "SQUEUE_STATES",
                "R",
                "SBATCH_CLUSTERS",
                "far"));
        SlurmVariables.forSubmitting(List.of("--mem=2G", "--gres=gpu:1"), site);
        SlurmVariables.forAsking(site);
        assertThat(site).containsOnlyKeys("SBATCH_ACCOUNT", "SBATCH_PARTITION", "SBATCH_CLUSTERS", "SLURM_CLUSTERS");
    }
}
