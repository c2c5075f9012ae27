package org.domeray.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.domeray.animation.FrameList;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a submission asks of Slurm. */
public final class ClusterOptions {
    @Option(
            names = "--chunk",
            paramLabel = "N",
            description =
                    "Frames for each task; more if the array would be too large. Default: 10, or 20 times render.denoise.frames.")
    @Nullable
    String chunk;

    @Option(
            names = "--gpus",
            paramLabel = "[TYPE:]N",
            description = "GPUs for each task. A task then uses them all, and fails without one.")
    @Nullable
    public String gpus;

    @Option(
            names = "--cpus",
            paramLabel = "N",
            description = "Processors for each task. Default with GPUs: what the encoders need.")
    @Nullable
    String cpus;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "Memory for each task, like 16G. Default: an estimate from the scene.")
    @Nullable
    String memory;

    @Option(names = "--time", paramLabel = "LIMIT", description = "Time for each task, like 2:00:00.")
    @Nullable
    String time;

    @Option(names = "--partition", paramLabel = "NAME", description = "Where the jobs run.")
    @Nullable
    String partition;

    @Option(names = "--max-running", paramLabel = "N", description = "The most tasks at once.")
    String atOnce = "0";

    @Option(
            names = "--retries",
            paramLabel = "N",
            description =
                    "How often a task that fails or runs out of time is requeued. Preemption does not count. Default: 3.")
    String retries = "3";

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            description = "One more option for both jobs, as in --sbatch=--account=dome.")
    List<String> extra = new ArrayList<>();

    /** Each task also traces {@code overlap} frames at each end, which the default keeps to a tenth of its own. */
    public int chunk(int overlap) {
        return chunk == null ? Math.max(10, 20 * overlap) : count("--chunk", chunk, 1);
    }

    public int atOnce() {
        return count("--max-running", atOnce, 0);
    }

    public int retries() {
        return count("--retries", retries, 0);
    }

    /** The verifier loads the scene too, so it needs the memory. */
    public List<String> forBothJobs() {
        return Stream.of(
                        given("--partition=", partition),
                        given("--cpus-per-task=", cpus),
                        given("--mem=", memory),
                        given("--time=", time),
                        extra.stream())
                .flatMap(options -> options)
                .toList();
    }

    public List<String> forTasks() {
        return given("--gres=gpu:", gpus).toList();
    }

    private static Stream<String> given(String option, @Nullable String value) {
        return Stream.ofNullable(value).map(option::concat);
    }

    private static int count(String flag, String text, int least) {
        return (int) SceneOptions.valueOf(flag, text).integer(least, FrameList.MOST_FRAMES);
    }
}
