package org.domeray.cli.command;

import java.nio.file.Path;
import java.util.Locale;
import org.domeray.cli.option.SceneOptions;
import org.domeray.cli.option.SequenceArguments;
import org.domeray.cli.progress.ConsoleProgress;
import org.domeray.delivery.Audit;
import org.domeray.delivery.Movie;
import org.domeray.error.InputException;
import org.domeray.load.document.Range;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code domeray movie}. */
@Command(name = "movie", description = "Make a review MP4 of a sequence, through ffmpeg.", sortOptions = false)
public final class MovieCommand extends BaseCommand {
    private static final double USUAL_FPS = 30;

    @Parameters(index = "0", paramLabel = "PATTERN", description = "The frames, as -o named them.")
    String pattern = "";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Default: out/review.mp4")
    Path file = Path.of("out", "review.mp4");

    @Option(names = "--frames", paramLabel = "LIST", description = "Default: from the first that is there to the last.")
    @Nullable
    String frames;

    @Option(
            names = "--eyes",
            paramLabel = "left|right",
            description = "One eye of two sequences. Default: both, over/under.")
    @Nullable
    String eyes;

    @Option(names = "--fps", paramLabel = "N", description = "Default: what the frames record, else 30.")
    @Nullable
    String fps;

    @Option(names = "--size", paramLabel = "N", description = "The most pixels across. Default: 2048.")
    String size = "2048";

    static double rate(@Nullable String given, Audit audit) {
        return given == null
                ? audit.fps().orElse(USUAL_FPS)
                : SceneOptions.valueOf("--fps", given).number(Range.aboveZeroUpTo(1000));
    }

    @Override
    public Integer call() {
        int width = (int) SceneOptions.valueOf("--size", size).integer(2, 8192);
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".mp4")) {
            throw new InputException("-o " + file + ": the movie is an MP4; end its name in .mp4");
        }
        SequenceArguments sequence = SequenceArguments.of(pattern, frames, eyes);
        try (ConsoleProgress progress = ConsoleProgress.on(out())) {
            Audit audit = Audit.readable(sequence.pictures(), sequence.format(), progress);
            if (!audit.faults().isEmpty()) {
                throw new InputException(
                        SequenceArguments.reasons(audit).get(0) + ". A movie would hide the gap; render frames "
                                + audit.badFrames() + ", or choose others with --frames");
            }
            Movie.FFMPEG.require();
            new Movie(file, rate(fps, audit), width).write(sequence.pictures(), sequence.format());
            progress.say("Saved: " + file);
        }
        return 0;
    }
}
