package org.domeray.farm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.domeray.animation.FrameList;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.domeray.io.ExternalProgram;

/** Talks to the cluster through Slurm's own commands. */
public final class Slurm {
    private static final String REMEDY =
            "Run this on a login node of a Slurm cluster; --dry-run prints the script anywhere";
    private static final ExternalProgram SBATCH = new ExternalProgram("sbatch", REMEDY);
    private static final ExternalProgram SQUEUE = new ExternalProgram("squeue", REMEDY, SlurmVariables::forAsking);
    private static final ExternalProgram SCONTROL = new ExternalProgram("scontrol", REMEDY, SlurmVariables::forAsking);
    private static final int USUAL_ARRAY_SIZE = 1001;
    private static final Pattern ARRAY_LIMIT =
            Pattern.compile("(?i)(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d{1,9})");
    private static final Pattern EXIT =
            Pattern.compile("JobState=(?:COMPLETED|FAILED).*?ExitCode=(\\d+):0", Pattern.DOTALL);
    private static final Pattern PASSING = Pattern.compile("(?i)contact|timed out|temporarily|connect");

    /** A job, or a task of an array, that waits or runs. */
    public record Task(String job, String index, boolean running) {}

    private Slurm() {}

    public static boolean isHere() {
        return SBATCH.isInstalled();
    }

    public static void require() {
        SBATCH.require();
    }

    /** The most tasks of one array: the cluster's limit, or the usual one where there is no cluster. */
    public static int mostTasks() {
        int most = isHere()
                ? ARRAY_LIMIT
                        .matcher(SCONTROL.output("show", "config"))
                        .results()
                        .mapToInt(limit -> Integer.parseInt(limit.group(1)))
                        .min()
                        .orElse(USUAL_ARRAY_SIZE)
                : USUAL_ARRAY_SIZE;
        if (most == 0) {
            throw new InputException(
                    "this cluster has MaxArraySize=0, which forbids job arrays; submit 'render --shard' jobs instead");
        }
        return most;
    }

    public static ClusterLimits limits() {
        return isHere() ? new ClusterLimits(shown("config"), shown("partition"), shown("node")) : ClusterLimits.UNKNOWN;
    }

    /** Empty where the site keeps it private. */
    private static String shown(String entity) {
        return SCONTROL.run(List.of("--all", "--oneliner", "show", entity), Path.of(""), "")
                .out();
    }

    /** This user's jobs of one name, in hidden partitions too. */
    public static List<Task> queue(String name) {
        return SQUEUE.output("--noheader", "--all", "--array", "--me", "--name=" + name, "--format=%F %K %t")
                .lines()
                .map(line -> line.strip().split(" "))
                .filter(words -> words.length == 3)
                .map(words -> new Task(words[0], words[1], words[2].equals("R")))
                .toList();
    }

    /** The frames that some tasks will render. Their scripts say which, so nothing is kept on the disk. */
    public static Set<Integer> framesOf(List<Task> tasks) {
        Map<String, Map<String, FrameList>> arrays = new HashMap<>();
        Set<Integer> frames = new HashSet<>();
        for (Task task : tasks) {
            frames.addAll(arrays.computeIfAbsent(task.job, job -> JobScript.tasksOf(scriptOf(job)))
                    .getOrDefault(task.index, new FrameList(List.of()))
                    .numbers());
        }
        return frames;
    }

    /** Empty if the job has gone meanwhile. To take a silent controller for that would queue its frames twice. */
    private static String scriptOf(String job) {
        ExternalProgram.Result result = SCONTROL.run(List.of("write", "batch_script", job, "-"), Path.of(""), "");
        if (PASSING.matcher(result.err()).find()) {
            throw new ResourceException(
                    "scontrol failed (" + result.err().strip() + "). Try again when the controller answers");
        }
        return result.out();
    }

    /** Returns the job's number. It starts once the other jobs have ended. */
    public static String submit(BatchJob job, Collection<String> after) {
        List<String> arguments = new ArrayList<>(List.of("--parsable"));
        // An SBATCH_ variable beats a directive, but not the command line.
        arguments.addAll(job.options());
        if (!after.isEmpty()) {
            arguments.add("--dependency=afterany:" + String.join(":", after));
        }
        ExternalProgram.Result result = new ExternalProgram(
                        SBATCH.name(), REMEDY, variables -> SlurmVariables.forSubmitting(job.options(), variables))
                .run(arguments, Path.of(""), job.script());
        if (result.status() == 0) {
            return result.out().strip().replaceFirst("(?s).*\n", "").replaceFirst(";.*", "");
        }
        String message = "Slurm refused the job ("
                + result.err().strip().replace("sbatch: error: ", "").replace("\n", "; ") + ")";
        throw PASSING.matcher(result.err()).find()
                ? new ResourceException(message + ". Try again when the controller answers")
                : new InputException(message + ". Check --partition, --gpus, --time and --sbatch against 'sinfo'");
    }

    /** Of a job that has just left the queue. Empty if it was cancelled or killed. */
    public static OptionalInt exitStatus(String job) {
        Matcher exit = EXIT.matcher(SCONTROL.output("--all", "show", "job", job));
        return exit.find() ? OptionalInt.of(Integer.parseInt(exit.group(1))) : OptionalInt.empty();
    }
}
