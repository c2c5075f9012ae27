package org.domeray.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.domeray.animation.FrameList;
import org.domeray.cli.option.ClusterOptions;
import org.domeray.cli.option.JobOptions;
import org.domeray.cli.option.SceneOptions;
import org.domeray.cli.option.SequenceArguments;
import org.domeray.cli.option.TracerOptions;
import org.domeray.cli.progress.ConsoleProgress;
import org.domeray.delivery.Audit;
import org.domeray.delivery.Dml;
import org.domeray.delivery.Provenance;
import org.domeray.device.Device;
import org.domeray.error.ExitStatus;
import org.domeray.error.Failures;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.domeray.farm.BatchJob;
import org.domeray.farm.Chunks;
import org.domeray.farm.JobScript;
import org.domeray.farm.Launcher;
import org.domeray.farm.ResourceRequest;
import org.domeray.farm.Slurm;
import org.domeray.io.AtomicFile;
import org.domeray.io.TextFile;
import org.domeray.show.Job;
import org.domeray.show.SequenceFile;
import org.domeray.show.stamp.StampKey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "submit",
        sortOptions = false,
        description = "Queue the frames that are missing or stale on Slurm, as a job array and a job that verifies.")
public final class SubmitCommand extends BaseCommand {
    private static final long LONGEST_PAUSE_MILLIS = 15_000;

    private static final String VERIFIER =
            "The verifier is a job of its own, submitted with --dependency=afterany:ARRAY.";

    /** A wait of days outlasts this many polls that a busy controller fails to answer. */
    private static final int PATIENCE = 20;

    @Parameters(index = "0", paramLabel = "SCENE", description = SceneOptions.SCENE)
    Path file = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "PATTERN",
            description = JobOptions.OUTPUT)
    @Nullable
    String output;

    @Mixin
    JobOptions settings = new JobOptions();

    @Mixin
    TracerOptions devices = new TracerOptions();

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Option(
            names = "--dml",
            paramLabel = "FILE",
            description = "The verifier writes the AFDI metadata file, if all is well.")
    @Nullable
    Path dmlFile;

    @Option(names = "--logs", paramLabel = "DIR", description = "For the jobs' logs. Default: out/logs")
    Path logs = Path.of("out", "logs");

    @Option(names = "--wait", description = "Show progress until the end, and exit as the verifier does.")
    boolean waits;

    @Option(
            names = "--dry-run",
            description = "Print the array's script, with the verifier's as a comment, and submit nothing.")
    boolean dryRun;

    @Override
    public Integer call() throws InterruptedException {
        devices.checkedChoice();
        Job job = settings.job(file, output);
        Dml dml = dmlFile == null ? null : Dml.of(dmlFile, job);
        warn(job.warnings());
        if (!dryRun) {
            Slurm.require();
        }
        JobScript scripts = new JobScript(
                nameOf(job),
                Launcher.of(requireNonNull(spec).root().userObject().getClass()),
                Path.of("").toAbsolutePath(),
                logs,
                cluster.forBothJobs());
        try (ConsoleProgress progress = ConsoleProgress.on(dryRun ? err() : out())) {
            // The queue is read before the disk, so that a task that ends meanwhile is not missed in both.
            List<Slurm.Task> queue = Slurm.isHere() ? Slurm.queue(scripts.name()) : List.of();
            Set<Integer> queued = Slurm.framesOf(queue);
            Audit audit = byMaker(Audit.against(job, progress), progress);
            List<Integer> wanted = audit.badFrames().numbers().stream()
                    .filter(frame -> !queued.contains(frame))
                    .toList();
            int bad = audit.badFrames().size();
            progress.say(ConsoleProgress.count(job.scene().frames().size() - bad, "frame") + " done, "
                    + (bad - wanted.size()) + " in the queue, " + wanted.size() + " to submit");
            List<FrameList> chunks = Chunks.of(wanted, cluster.chunk(), Slurm.mostTasks());
            ResourceRequest request = ResourceRequest.of(
                    job, both(cluster.forTasks(), cluster.forBothJobs()), needsGpu(), System.getenv(), Slurm.limits());
            Function<List<String>, BatchJob> tasks = defaults -> scripts.array(
                    render(job), chunks, both(defaults, cluster.forTasks()), cluster.atOnce(), cluster.retries());
            Function<List<String>, BatchJob> check = defaults -> scripts.verifier(verify(job), defaults);
            // Made even if there is nothing to do, as that refuses a slip in the flags.
            String script = tasks.apply(request.forTasks()).script();
            if (dryRun) {
                out().print(chunks.isEmpty() ? "" : script + "\n");
                out().print(bad == 0 ? "" : check.apply(request.forVerifier()).asComment(VERIFIER));
                out().flush();
                return 0;
            }
            if (bad == 0) {
                Optional.ofNullable(dml).ifPresent(Dml::write);
                return 0;
            }
            Set<String> arrays = queue.stream().map(Slurm.Task::job).collect(Collectors.toCollection(TreeSet::new));
            audit.faults().keySet().stream().map(SequenceFile::file).limit(2).forEach(AtomicFile::requireWritable);
            AtomicFile.requireWritable(logs.resolve("log"));
            if (!chunks.isEmpty()) {
                String array = submit(tasks, request.forTasks(), List.of());
                arrays.add(array);
                progress.say("Submitted array " + array + ": " + ConsoleProgress.count(chunks.size(), "task") + " of "
                        + ConsoleProgress.count(chunks.get(0).size(), "frame"));
            }
            String verifier = submit(check, request.forVerifier(), arrays);
            progress.say("Submitted job " + verifier + " to verify. The logs are in " + logs);
            return waits ? await(scripts, verifier, audit, progress) : 0;
        }
    }

    private static List<String> both(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** A site may have limits that it does not show, and our defaults must never be why a job is refused. */
    private String submit(Function<List<String>, BatchJob> job, List<String> defaults, Collection<String> after) {
        try {
            return Slurm.submit(job.apply(defaults), after);
        } catch (InputException e) {
            if (defaults.isEmpty()) {
                throw e;
            }
            String number = Slurm.submit(job.apply(List.of()), after);
            warn(List.of("Slurm refused " + String.join(" ", defaults) + ", so job " + number
                    + " has the cluster's defaults; --cpus and --memory choose others"));
            return number;
        }
    }

    /** Whether the tasks fail rather than use a CPU. If not, only they can tell their kind of device. */
    private boolean needsGpu() {
        return devices.choice == null
                ? cluster.gpus != null
                : devices.checkedChoice().equals("gpu");
    }

    private Audit byMaker(Audit audit, ConsoleProgress progress) {
        if (settings.mixed) {
            return audit;
        }
        Audit judged = new Provenance(needsGpu() ? Device.Kind.GPU : null, devices.traversal).forResuming(audit);
        if (judged.faults().size() > audit.faults().size()) {
            progress.say(SequenceArguments.OTHER_MAKER);
        }
        if (!needsGpu()
                && cluster.gpus == null
                && !judged.faults().isEmpty()
                && judged.usual()
                        .filter(stamp -> stamp.get(StampKey.DEVICE).equals(Device.Kind.GPU.name()))
                        .isPresent()) {
            warn(List.of("GPUs rendered the frames that are done, and a CPU's would not match them; add --gpus"));
        }
        return judged;
    }

    private List<String> deviceFlags() {
        List<String> words =
                new ArrayList<>(needsGpu() && devices.choice == null ? List.of("--device=gpu") : List.of());
        words.addAll(repeated(new TracerOptions()));
        return words;
    }

    private static String nameOf(Job job) {
        String names =
                Path.of(job.names().toString()).toAbsolutePath().normalize().toString();
        return "domeray-"
                + UUID.nameUUIDFromBytes(names.getBytes(StandardCharsets.UTF_8))
                        .toString()
                        .substring(0, 8);
    }

    private List<String> render(Job job) {
        List<String> words =
                new ArrayList<>(List.of("render", file.toAbsolutePath().toString(), "--output=" + job.names()));
        words.addAll(repeated(new JobOptions()));
        words.removeIf(word -> word.startsWith("--frames="));
        words.addAll(deviceFlags());
        return words;
    }

    private List<String> verify(Job job) {
        List<String> words = new ArrayList<>(List.of("verify", "--scene=" + file.toAbsolutePath()));
        words.addAll(repeated(new JobOptions()));
        words.addAll(deviceFlags());
        words.addAll(dmlFile == null ? List.of() : List.of("--dml=" + dmlFile));
        words.addAll(List.of("--", job.names().toString()));
        return words;
    }

    /** Those of the flags that were given which belong to a group. */
    private List<String> repeated(Object group) {
        Set<String> names = CommandSpec.forAnnotatedObject(group).optionsMap().keySet();
        return parsed().matchedOptions().stream()
                .distinct()
                .filter(option -> names.contains(option.longestName()))
                .flatMap(option -> option.arity().max() == 0
                        ? Stream.of(option.longestName())
                        : option.originalStringValues().stream().map(value -> option.longestName() + "=" + value))
                .toList();
    }

    private int await(JobScript scripts, String verifier, Audit audit, ConsoleProgress progress)
            throws InterruptedException {
        Map<Path, Long> waiting = new HashMap<>();
        audit.faults()
                .keySet()
                .forEach(picture ->
                        waiting.put(picture.file(), picture.file().toFile().lastModified()));
        int total = waiting.size();
        String shown = "";
        int unanswered = 0;
        for (long pause = 500; ; pause = Math.min(pause * 11 / 10, LONGEST_PAUSE_MILLIS)) {
            Thread.sleep(pause);
            try {
                if (Slurm.queue(scripts.verifierName()).stream()
                        .noneMatch(task -> task.job().equals(verifier))) {
                    return verdict(verifier, progress);
                }
                List<Slurm.Task> tasks = Slurm.queue(scripts.name());
                waiting.entrySet().removeIf(entry -> entry.getKey().toFile().lastModified() != entry.getValue());
                long running = tasks.stream().filter(Slurm.Task::running).count();
                String state = (total - waiting.size()) + " of " + total + " files; " + running + " tasks run, "
                        + (tasks.size() - running) + " wait";
                if (!state.equals(shown)) {
                    progress.state(1 - (double) waiting.size() / total, state);
                }
                shown = state;
                unanswered = 0;
            } catch (ResourceException e) {
                if (++unanswered > PATIENCE) {
                    throw e;
                }
            }
        }
    }

    private int verdict(String verifier, ConsoleProgress progress) {
        OptionalInt status = Slurm.exitStatus(verifier);
        Path log = logs.resolve(verifier + ".log");
        try {
            TextFile.read(log).lines().forEach(progress::say);
        } catch (IOException e) {
            progress.say(log + ": " + Failures.reason(e));
        }
        if (status.isEmpty()) {
            progress.say("The verifier was cancelled or killed. Submit again to queue what is missing");
        }
        return Math.min(status.orElse(ExitStatus.FAILED), ExitStatus.FAILED);
    }
}
