package org.domeray.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.domeray.animation.FrameList;
import org.domeray.cli.option.JobOptions;
import org.domeray.cli.option.SceneOptions;
import org.domeray.cli.option.SequenceArguments;
import org.domeray.cli.option.TracerOptions;
import org.domeray.cli.progress.ConsoleProgress;
import org.domeray.cli.progress.Report;
import org.domeray.delivery.Audit;
import org.domeray.delivery.DisplayedFrames;
import org.domeray.delivery.Dml;
import org.domeray.delivery.Provenance;
import org.domeray.delivery.light.LightCheck;
import org.domeray.error.ExitStatus;
import org.domeray.error.InputException;
import org.domeray.image.ImageFormat;
import org.domeray.io.TextFile;
import org.domeray.load.SceneLoader;
import org.domeray.math.Size;
import org.domeray.scene.camera.Lens;
import org.domeray.show.Job;
import org.domeray.show.SequenceFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code domeray verify}. */
@Command(
        name = "verify",
        sortOptions = false,
        description = {
            "Find missing, damaged and mismatched frames. With --scene and the flags of the render, find stale ones too.",
            "Prints the bad frames as a list for --frames, and the reasons on standard error. Exits 1 if there are any."
        })
public final class VerifyCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "PATTERN", description = "The frames, as -o named them.")
    String pattern = "";

    @Option(names = "--scene", paramLabel = "SCENE", description = "The scene that they should show.")
    @Nullable
    Path file;

    @Mixin
    JobOptions settings = new JobOptions();

    /** Those of the render that will mend the sequence. */
    @Mixin
    TracerOptions devices = new TracerOptions();

    @Option(names = "--dml", paramLabel = "FILE", description = "If all is well, write the AFDI metadata file.")
    @Nullable
    Path dmlFile;

    @Option(names = "--fps", paramLabel = "N", description = "For --dml and --flashes, if the frames do not record it.")
    @Nullable
    String fps;

    @Option(names = "--flashes", description = "Also find harmful flashing, by ITU-R BT.1702. This reads every pixel.")
    boolean flashes;

    @Option(names = "--jumps", description = "Also find frames that are much brighter or darker than both neighbours.")
    boolean jumps;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    private LightCheck light = new LightCheck(new FrameList(List.of()), new FrameList(List.of()));

    @Override
    public Integer call() {
        devices.checkedChoice();
        try (ConsoleProgress progress = ConsoleProgress.on(err())) {
            if (file == null) {
                return withoutScene(progress);
            }
            Job job = settings.job(file, pattern);
            Dml dml = dmlFile == null ? null : Dml.of(dmlFile, job);
            Audit audit = byLight(
                    byProvenance(Audit.against(job, progress), progress),
                    frames -> job.frame(job.frames().first())
                            .leading()
                            .snapshot()
                            .camera()
                            .lens(),
                    progress);
            if (dml != null && audit.faults().isEmpty()) {
                dml.write();
            }
            return report(audit, progress);
        }
    }

    private int withoutScene(ConsoleProgress progress) {
        for (String flag : List.of(
                "--samples",
                "--bounces",
                "--seed",
                "--slate",
                "--guides",
                "--set",
                "--bit-depth",
                "--reference",
                "--shot")) {
            if (parsed().hasMatchedOption(flag)) {
                throw new InputException(flag + " can be checked only with the scene; add --scene");
            }
        }
        SceneOptions flags = settings.scene;
        SequenceArguments sequence = SequenceArguments.of(pattern, flags.frames, flags.eyes);
        Size eye = flags.size == null ? null : SceneLoader.size(SceneOptions.valueOf("--size", flags.size));
        Audit audit = byProvenance(
                Audit.among(
                        sequence.pictures(),
                        sequence.format(),
                        eye == null
                                ? null
                                : eye.stacked(sequence.eyes().files().get(0).size()),
                        progress),
                progress);
        audit = byLight(audit, DisplayedFrames::lens, progress);
        if (dmlFile != null && audit.faults().isEmpty()) {
            String title = flags.title != null ? flags.title : TextFile.stem(dmlFile);
            new Dml(
                            dmlFile,
                            title,
                            sequence.names(),
                            sequence.frames(),
                            sequence.eyes(),
                            audit.usual().orElseThrow().size(),
                            rate(audit))
                    .write();
        }
        return report(audit, progress);
    }

    private double rate(Audit audit) {
        return SequenceArguments.rate(fps, audit.usual().orElse(null), SequenceArguments.USUAL_FPS);
    }

    /** Looks at the frames whose files are all good. */
    private Audit byLight(Audit audit, Function<DisplayedFrames, Lens> lens, ConsoleProgress progress) {
        Set<Integer> bad = Set.copyOf(audit.badFrames().numbers());
        List<SequenceFile> good = audit.pictures().stream()
                .filter(picture -> !bad.contains(picture.frame()))
                .toList();
        if (!(flashes || jumps) || good.isEmpty()) {
            return audit;
        }
        DisplayedFrames frames = new DisplayedFrames(good, ImageFormat.of(pattern));
        int total = frames.frames().size();
        LightCheck found =
                LightCheck.of(frames, lens.apply(frames), rate(audit), done -> progress.checked(done, total));
        light = new LightCheck(
                flashes ? found.flashing() : light.flashing(), jumps ? found.jumping() : light.jumping());
        return audit.rejecting(
                        light.flashing(),
                        "more than a quarter of the dome flashes more than three times a second, which ITU-R BT.1702 calls harmful")
                .rejecting(light.jumping(), "its brightness jumps from both of its neighbours'");
    }

    private Audit byProvenance(Audit audit, ConsoleProgress progress) {
        if (settings.mixed) {
            return audit;
        }
        Audit checked = new Provenance(devices.checkedChoice().kind(), devices.traversal)
                .forDelivery(audit, devices.checkedChoice()::localKind);
        if (checked.faults().size() > audit.faults().size()) {
            progress.say(SequenceArguments.OTHER_PROVENANCE);
        } else if (checked.faults().isEmpty()
                && checked.usual().flatMap(Provenance::otherBuild).isPresent()) {
            progress.say(
                    "Another build rendered these frames. Without --allow-mixed, 'render --resume' and 'submit' would replace them");
        }
        return checked;
    }

    private int report(Audit audit, ConsoleProgress progress) {
        FrameList bad = audit.badFrames();
        int all = SequenceFile.framesOf(audit.pictures()).size();
        SequenceArguments.reasons(audit).forEach(progress::say);
        progress.say(
                bad.size() == 0
                        ? "Good: " + ConsoleProgress.count(all, "frame") + ", "
                                + SequenceFile.framesOf(audit.pictures())
                        : "Bad: " + bad.size() + " of " + ConsoleProgress.count(all, "frame"));
        if (json) {
            Report report =
                    new Report().add("frames", all).add("bad", bad.size()).add("bad_frames", bad.toString());
            if (flashes) {
                report.add("flashing_frames", light.flashing().toString());
            }
            if (jumps) {
                report.add("jumping_frames", light.jumping().toString());
            }
            report.print(out(), true);
        } else if (bad.size() > 0) {
            out().println(bad);
        }
        return bad.size() == 0 ? 0 : ExitStatus.DIFFERENT;
    }
}
