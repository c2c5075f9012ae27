package org.domeray.farm;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.domeray.animation.FrameList;
import org.domeray.delivery.Audit;
import org.domeray.error.InputException;
import org.domeray.io.AtomicFile;
import org.domeray.show.Job;
import org.domeray.show.SequenceFile;

/** What must be queued to finish a job: an array of the frames that are neither good nor queued, and a job that verifies. */
public final class Submission {
    private static final String VERIFIER =
            "The verifier is a job of its own, submitted with --dependency=afterany:ARRAY.";

    /**
     * What the user chose.
     *
     * @param chunk the frames of each task
     * @param atOnce the most tasks that run at once; 0 for no limit
     * @param forTasks options for sbatch that the verifier does not get
     * @param needsGpu whether the tasks fail rather than use a CPU
     */
    public record Options(
            int chunk,
            int atOnce,
            int retries,
            List<String> forTasks,
            List<String> forBothJobs,
            boolean needsGpu,
            Path logs) {}

    /** The arguments with which the nodes start this program. {@code render} lacks only the frames. */
    public record Commands(Launcher launcher, List<String> render, List<String> verify) {}

    private final Options options;
    private final Commands commands;
    private final JobScript scripts;
    private final List<Slurm.Task> queue;
    private final Audit audit;
    private final List<Integer> wanted;
    private final List<FrameList> chunks;
    private final ResourceRequest resources;

    /** Reads the queue, and then has the disk audited. In that order, a task that ends meanwhile is not missed in both. */
    public Submission(Job job, Options options, Commands commands, Supplier<Audit> auditor) {
        this.options = options;
        this.commands = commands;
        scripts = new JobScript(
                nameOf(job), commands.launcher, Path.of("").toAbsolutePath(), options.logs, options.forBothJobs);
        queue = Slurm.isHere() ? Slurm.queue(scripts.name()) : List.of();
        Set<Integer> queued = Slurm.framesOf(queue);
        audit = auditor.get();
        wanted = audit.badFrames().numbers().stream()
                .filter(frame -> !queued.contains(frame))
                .toList();
        chunks = Chunks.of(wanted, options.chunk, Slurm.mostTasks());
        resources = ResourceRequest.of(
                job, both(options.forTasks, options.forBothJobs), options.needsGpu, System.getenv(), Slurm.limits());
        // Made even if there is nothing to do, as that refuses a slip in the flags.
        array(resources.forTasks());
    }

    private static String nameOf(Job job) {
        String names =
                Path.of(job.names().toString()).toAbsolutePath().normalize().toString();
        return "domeray-"
                + UUID.nameUUIDFromBytes(names.getBytes(StandardCharsets.UTF_8))
                        .toString()
                        .substring(0, 8);
    }

    /** The frames that are missing or stale, whether or not they are queued. */
    public int badFrames() {
        return audit.badFrames().size();
    }

    /** Those of the bad frames that are not queued. */
    public int wantedFrames() {
        return wanted.size();
    }

    /** The wanted frames, a list for each task. */
    public List<FrameList> chunks() {
        return chunks;
    }

    /** The array's script, with the verifier's as a comment. */
    public String scripts() {
        return (chunks.isEmpty() ? "" : array(resources.forTasks()).script() + "\n")
                + (badFrames() == 0 ? "" : verifier(resources.forVerifier()).asComment(VERIFIER));
    }

    /**
     * Queues the array, unless no frame is wanted, and then the verifier.
     *
     * @param submitted is given the array's number
     */
    public VerifierWatch submit(Consumer<String> submitted, Consumer<String> warnings) {
        Set<String> arrays = queue.stream().map(Slurm.Task::job).collect(Collectors.toCollection(TreeSet::new));
        List<Path> files =
                audit.faults().keySet().stream().map(SequenceFile::file).toList();
        files.stream().limit(2).forEach(AtomicFile::requireWritable);
        AtomicFile.requireWritable(options.logs.resolve("log"));
        if (!chunks.isEmpty()) {
            String array = submit(this::array, resources.forTasks(), List.of(), warnings);
            arrays.add(array);
            submitted.accept(array);
        }
        return new VerifierWatch(scripts, submit(this::verifier, resources.forVerifier(), arrays, warnings), files);
    }

    private BatchJob array(List<String> defaults) {
        return scripts.array(
                commands.render, chunks, both(defaults, options.forTasks), options.atOnce, options.retries);
    }

    private BatchJob verifier(List<String> defaults) {
        return scripts.verifier(commands.verify, defaults);
    }

    private static List<String> both(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** A site may have limits that it does not show, and our defaults must never be why a job is refused. */
    private static String submit(
            Function<List<String>, BatchJob> job,
            List<String> defaults,
            Collection<String> after,
            Consumer<String> warnings) {
        try {
            return Slurm.submit(job.apply(defaults), after);
        } catch (InputException e) {
            if (defaults.isEmpty()) {
                throw e;
            }
            String number = Slurm.submit(job.apply(List.of()), after);
            warnings.accept("Slurm refused " + String.join(" ", defaults) + ", so job " + number
                    + " has the cluster's defaults; --cpus and --memory choose others");
            return number;
        }
    }
}
