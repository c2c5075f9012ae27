package org.domeray.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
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
import org.domeray.farm.Launcher;
import org.domeray.farm.Slurm;
import org.domeray.farm.Submission;
import org.domeray.farm.VerifierWatch;
import org.domeray.io.TextFile;
import org.domeray.load.blender.BlenderOptions;
import org.domeray.show.Job;
import org.domeray.show.stamp.StampKey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code domeray submit}. */
@Command(
        name = "submit",
        sortOptions = false,
        description = "Queue the frames that are missing or stale on Slurm, as a job array and a job that verifies.")
public final class SubmitCommand extends BaseCommand {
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
        refuseBlend(Set.of(file));
        Job job = settings.job(file, output);
        refuseBlend(job.show().inputs());
        Dml dml = dmlFile == null ? null : Dml.of(dmlFile, job);
        job.tellWarnings(this::warn);
        if (!dryRun) {
            Slurm.require();
        }
        Submission.Options options = new Submission.Options(
                cluster.chunk(job.overlap()),
                cluster.atOnce(),
                cluster.retries(),
                cluster.forTasks(),
                cluster.forBothJobs(),
                needsGpu(),
                logs);
        Submission.Commands commands = new Submission.Commands(
                Launcher.of(requireNonNull(spec).root().userObject().getClass()), render(job), verify(job));
        try (ConsoleProgress progress = ConsoleProgress.on(dryRun ? err() : out())) {
            ConformCommand.conform(job, dryRun, progress::say, this::warn);
            Submission submission =
                    new Submission(job, options, commands, () -> byProvenance(Audit.against(job, progress), progress));
            int bad = submission.badFrames();
            progress.say(ConsoleProgress.count(job.frames().size() - bad, "frame") + " done, "
                    + (bad - submission.wantedFrames()) + " in the queue, " + submission.wantedFrames() + " to submit");
            warn(job.warningOfOverlap(submission.chunks()).stream().toList());
            if (dryRun) {
                out().print(submission.scripts());
                out().flush();
                return 0;
            }
            if (bad == 0) {
                Optional.ofNullable(dml).ifPresent(Dml::write);
                return 0;
            }
            List<FrameList> chunks = submission.chunks();
            VerifierWatch verifier = submission.submit(
                    array -> progress.say(
                            "Submitted array " + array + ": " + ConsoleProgress.count(chunks.size(), "task") + " of "
                                    + ConsoleProgress.count(chunks.get(0).size(), "frame")),
                    warning -> warn(List.of(warning)));
            progress.say("Submitted job " + verifier.job() + " to verify. The logs are in " + logs);
            return waits ? await(verifier, progress) : 0;
        }
    }

    /** Each task would need Blender, and would import it for itself. */
    private static void refuseBlend(Set<Path> inputs) {
        inputs.stream().filter(BlenderOptions::isBlend).findFirst().ifPresent(blend -> {
            throw new InputException(
                    blend + ": a farm renders scenes. Run 'domeray import' on it, and use the scene in its place");
        });
    }

    /** Whether the tasks fail rather than use a CPU. If not, only they can tell their kind of device. */
    private boolean needsGpu() {
        return devices.choice == null
                ? cluster.gpus != null
                : devices.checkedChoice().kind() == Device.Kind.GPU;
    }

    private Audit byProvenance(Audit audit, ConsoleProgress progress) {
        if (settings.mixed) {
            return audit;
        }
        Audit checked = new Provenance(needsGpu() ? Device.Kind.GPU : null, devices.traversal).forResuming(audit);
        if (checked.faults().size() > audit.faults().size()) {
            progress.say(SequenceArguments.OTHER_PROVENANCE);
        }
        if (!needsGpu()
                && cluster.gpus == null
                && !checked.faults().isEmpty()
                && checked.usual()
                        .filter(stamp -> stamp.get(StampKey.DEVICE).equals(Device.Kind.GPU.name()))
                        .isPresent()) {
            warn(List.of("GPUs rendered the frames that are done, and a CPU's would not match them; add --gpus"));
        }
        return checked;
    }

    private List<String> deviceFlags() {
        List<String> words =
                new ArrayList<>(needsGpu() && devices.choice == null ? List.of("--device=gpu") : List.of());
        words.addAll(repeated(new TracerOptions()));
        return words;
    }

    private List<String> render(Job job) {
        List<String> words =
                new ArrayList<>(List.of("render", file.toAbsolutePath().toString(), "--output=" + job.names()));
        words.addAll(repeated(new JobOptions()));
        words.removeIf(word -> word.startsWith("--frames=") || word.startsWith("--shot="));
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

    private static int await(VerifierWatch verifier, ConsoleProgress progress) throws InterruptedException {
        OptionalInt status = verifier.await(state -> progress.state(
                (double) state.written() / state.files(),
                state.written() + " of " + state.files() + " files; " + state.running() + " tasks run, "
                        + state.waiting() + " wait"));
        Path log = verifier.log();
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
