package org.domeray.cli.command;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.domeray.animation.FrameList;
import org.domeray.cli.option.JobOptions;
import org.domeray.cli.progress.ConsoleProgress;
import org.domeray.error.InputException;
import org.domeray.show.Conform;
import org.domeray.show.Job;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code domeray conform}. */
@Command(
        name = "conform",
        sortOptions = false,
        description =
                "After a change to a show's edit, give its frames their new numbers and slates. Nothing is traced.")
public final class ConformCommand extends BaseCommand {
    private static final int FILES_A_LINE = 500;

    @Parameters(index = "0", paramLabel = "SHOW", description = "A file with shots.")
    Path file = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "PATTERN",
            description = "The frames, as -o named them for the render.")
    @Nullable
    String output;

    @Mixin
    JobOptions settings = new JobOptions();

    @Override
    public Integer call() {
        Job job = settings.job(file, output);
        if (!job.show().hasShots()) {
            throw new InputException(file + ": this is a scene, whose frames never move; name a file with shots");
        }
        if (!conform(job, false, out()::println, this::warn)) {
            out().println("No frame had to be moved");
        }
        return 0;
    }

    /** Returns whether any frame is out of place. In a dry run it only says so. */
    static boolean conform(Job job, boolean dry, Consumer<String> say, Consumer<String> warn) {
        Conform conform = new Conform(job);
        conform.warnings().forEach(warn);
        if (!dry) {
            conform.run((done, total) -> {
                if (done % FILES_A_LINE == 0) {
                    say.accept("Renumbered " + done + " of " + total + " files");
                }
            });
        }
        FrameList moved = conform.frames();
        if (moved.size() > 0) {
            say.accept((dry
                            ? "Counted as stale here, but a real run only renumbers them: "
                            : "Renumbered for the new edit: ")
                    + ConsoleProgress.count(moved.size(), "frame") + ", now " + moved);
        }
        return moved.size() > 0;
    }
}
