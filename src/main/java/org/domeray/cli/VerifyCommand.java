package org.domeray.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.domeray.delivery.Audit;
import org.domeray.delivery.Dml;
import org.domeray.error.InputException;
import org.domeray.load.SceneLoader;
import org.domeray.scene.FrameList;
import org.domeray.scene.Size;
import org.domeray.show.Job;
import org.domeray.show.Picture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        sortOptions = false,
        description = {
            "Find missing, damaged and mismatched frames. With --scene and the flags of the render, find stale ones too.",
            "Prints the bad frames as a list for --frames, and the reasons on standard error. Exits 1 if there are any."
        })
final class VerifyCommand extends Printing {
    @Parameters(index = "0", paramLabel = "PATTERN", description = "The frames, as -o named them.")
    String pattern = "";

    @Option(names = "--scene", paramLabel = "SCENE", description = "The scene that they should show.")
    @Nullable
    Path file;

    @Mixin
    JobOptions settings = new JobOptions();

    /** Taken so that a render's flags can be repeated whole. A frame's kind of device is held against the others'. */
    @Option(
            names = {"--device", "--traversal"},
            hidden = true)
    List<String> ignored = new ArrayList<>();

    @Option(names = "--dml", paramLabel = "FILE", description = "If all is well, write the AFDI metadata file.")
    @Nullable
    Path dmlFile;

    @Option(names = "--fps", paramLabel = "N", description = "For --dml, if the frames do not record it.")
    @Nullable
    String fps;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    public Integer call() {
        try (ConsoleProgress progress = ConsoleProgress.on(err())) {
            if (file == null) {
                return withoutScene(progress);
            }
            Job job = settings.job(file, pattern);
            Dml dml = dmlFile == null ? null : Dml.of(dmlFile, job);
            Audit audit = Audit.against(job, progress);
            if (dml != null && audit.faults().isEmpty()) {
                dml.write();
            }
            return report(audit, progress);
        }
    }

    private int withoutScene(ConsoleProgress progress) {
        for (String flag : List.of(
                "--samples", "--bounces", "--seed", "--slate", "--guides", "--set", "--bit-depth", "--reference")) {
            if (parsed().hasMatchedOption(flag)) {
                throw new InputException(flag + " can be checked only with the scene; add --scene");
            }
        }
        SceneOptions flags = settings.scene;
        Sequence sequence = Sequence.of(pattern, flags.frames, flags.eyes);
        Size eye = flags.size == null ? null : SceneLoader.size(SceneOptions.valueOf("--size", flags.size));
        Audit audit = Audit.among(
                sequence.pictures(),
                sequence.format(),
                eye == null ? null : eye.stacked(sequence.eyes().files().get(0).size()),
                progress);
        if (dmlFile != null && audit.faults().isEmpty()) {
            String title = flags.title != null
                    ? flags.title
                    : String.valueOf(dmlFile.getFileName()).replaceFirst("\\.[^.]*$", "");
            new Dml(
                            dmlFile,
                            title,
                            sequence.names(),
                            sequence.frames(),
                            sequence.eyes(),
                            requireNonNull(audit.usual()).size(),
                            MovieCommand.rate(fps, audit))
                    .write();
        }
        return report(audit, progress);
    }

    private int report(Audit audit, ConsoleProgress progress) {
        FrameList bad = audit.badFrames();
        int all = Picture.framesOf(audit.pictures()).size();
        Sequence.reasons(audit).forEach(progress::say);
        progress.say(
                bad.size() == 0
                        ? "Good: " + ConsoleProgress.count(all, "frame") + ", " + Picture.framesOf(audit.pictures())
                        : "Bad: " + bad.size() + " of " + ConsoleProgress.count(all, "frame"));
        if (json) {
            new Report()
                    .add("frames", all)
                    .add("bad", bad.size())
                    .add("bad_frames", bad.toString())
                    .print(out(), true);
        } else if (bad.size() > 0) {
            out().println(bad);
        }
        return bad.size() == 0 ? 0 : Main.DIFFERENT;
    }
}
