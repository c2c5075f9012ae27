package org.domeray.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.domeray.animation.FrameList;
import org.domeray.cli.option.JobOptions;
import org.domeray.cli.option.SceneOptions;
import org.domeray.cli.option.TracerOptions;
import org.domeray.cli.progress.ConsoleProgress;
import org.domeray.cli.progress.JsonProgress;
import org.domeray.cli.progress.ProgressDisplay;
import org.domeray.delivery.Dml;
import org.domeray.error.InputException;
import org.domeray.io.NativeLibraries;
import org.domeray.render.DeviceSetup;
import org.domeray.show.Estimate;
import org.domeray.show.Job;
import org.domeray.show.JobRunner;
import org.domeray.show.Progress;
import org.domeray.show.Resume;
import org.domeray.show.SequenceFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code domeray render}. */
@Command(name = "render", description = "Render a scene's frames.", sortOptions = false)
public final class RenderCommand extends BaseCommand {
    private static final Pattern SHARD = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

    enum Style {
        TEXT,
        JSON
    }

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
    TracerOptions options = new TracerOptions();

    @Option(
            names = "--resume",
            description = "Keep the frames that are whole and were made by this build with these settings.")
    boolean resume;

    @Option(
            names = "--shard",
            paramLabel = "K/N",
            description =
                    "Render every N-th frame, or with temporal denoising one of N runs. K counts from 0 or from 1.")
    String shard = "1/1";

    @Option(names = "--progress", paramLabel = "text|json", description = "With json, each line is one object.")
    Style style = Style.TEXT;

    @Option(
            names = "--estimate",
            description = "Try a few frames, predict the time and the disk space, and keep nothing.")
    boolean estimate;

    @Option(names = "--dml", paramLabel = "FILE", description = "At the end, write the AFDI metadata file.")
    @Nullable
    Path dmlFile;

    @Override
    public Integer call() {
        Function<Job, FrameList> sharding = sharding();
        Resume keeping = keeping();
        NativeLibraries.require();
        Job job = settings.job(file, output);
        Dml dml = dmlFile == null ? null : Dml.of(dmlFile, job);
        DeviceSetup setup = options.setup(warning -> warn(List.of(warning)));
        try (ProgressDisplay display =
                        style == Style.JSON ? new JsonProgress(out(), System::nanoTime) : ConsoleProgress.on(out());
                JobRunner runner = new JobRunner(setup)) {
            display.started(setup.devices());
            job.tellWarnings(this::warn);
            // Runs that share a show by --frames or --shard must not rename each other's files.
            if ((resume || settings.scene.shot != null)
                    && settings.scene.frames == null
                    && !parsed().hasMatchedOption("--shard")) {
                ConformCommand.conform(job, estimate, err()::println, this::warn);
            }
            List<SequenceFile> pictures =
                    runner.plan(job, job.pictures(sharding.apply(job)), keeping, estimate ? Progress.SILENT : display);
            warn(job.warningOfOverlap(List.of(SequenceFile.framesOf(pictures))).stream()
                    .toList());
            if (estimate && !pictures.isEmpty()) {
                display.estimated(SequenceFile.framesOf(pictures).size(), Estimate.of(runner, job, pictures, display));
                return 0;
            }
            runner.render(job, pictures, display);
            JobRunner.sweep(pictures);
            if (dml != null && !estimate) {
                dml.write();
            }
            display.finished();
        }
        return 0;
    }

    private Resume keeping() {
        if (settings.mixed && !resume) {
            throw new InputException("--allow-mixed: without --resume every frame is replaced; add --resume");
        }
        return !resume ? Resume.NONE : settings.mixed ? Resume.MIXED : Resume.OWN;
    }

    private Function<Job, FrameList> sharding() {
        Matcher parts = SHARD.matcher(shard.strip());
        int index = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
        int count = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (count == 0 || index > count) {
            throw new InputException(
                    "--shard: found '" + shard + "'; write K/N, like 3/8, with K from 1 to N or from 0 to N-1");
        }
        // Every N-th frame would have each shard trace the others' frames too, as its neighbours.
        return job -> job.overlap() > 0
                ? job.frames().run(index, count)
                : job.frames().shard(index, count);
    }
}
