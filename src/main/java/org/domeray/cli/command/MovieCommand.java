package org.domeray.cli.command;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.animation.FrameList;
import org.domeray.cli.option.SceneOptions;
import org.domeray.cli.option.SequenceArguments;
import org.domeray.cli.progress.ConsoleProgress;
import org.domeray.delivery.Audit;
import org.domeray.delivery.DisplayedFrames;
import org.domeray.delivery.movie.ContactSheet;
import org.domeray.delivery.movie.Movie;
import org.domeray.delivery.movie.Preset;
import org.domeray.delivery.movie.Soundtrack;
import org.domeray.error.InputException;
import org.domeray.image.ImageFormat;
import org.domeray.image.footage.Ffmpeg;
import org.domeray.io.TextFile;
import org.domeray.load.Show;
import org.domeray.load.ShowLoader;
import org.domeray.load.asset.FileFinder;
import org.domeray.load.blender.BlenderOptions;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.film.RenderReader;
import org.domeray.scene.camera.Camera;
import org.domeray.show.SequenceFile;
import org.domeray.show.stamp.StampKey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code domeray movie}. */
@Command(
        name = "movie",
        description = "Make a movie of a sequence, through ffmpeg; or a contact sheet.",
        sortOptions = false)
public final class MovieCommand extends BaseCommand {
    private static final double USUAL_FPS = 30;

    @Parameters(index = "0", paramLabel = "PATTERN", description = "The frames, as -o named them.")
    String pattern = "";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description =
                    "A picture's name, such as sheet.jpg, makes a contact sheet. Default: out/<preset>.mp4, or .mov")
    @Nullable
    Path file;

    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description =
                    "review (H.264), dome (H.265, 10 bits), edit (ProRes) or headset (equirectangular). Default: review, or edit for a .mov")
    @Nullable
    String preset;

    @Option(
            names = "--audio",
            paramLabel = "FILE",
            description = "The soundtrack: mono, stereo or 5.1. Default: the scene's.")
    @Nullable
    Path audio;

    @Option(
            names = "--scene",
            paramLabel = "SCENE",
            description = "The show, for its soundtrack, its shots and its lens.")
    @Nullable
    Path scene;

    @Option(names = "--shot", paramLabel = "NAME", description = "Only the frames of one of the show's shots.")
    @Nullable
    String shot;

    @Option(names = "--frames", paramLabel = "LIST", description = "Default: from the first that is there to the last.")
    @Nullable
    String frames;

    @Option(
            names = "--hold",
            description = "Show each frame until the next that is there, so that a sparse sequence keeps its time.")
    boolean hold;

    @Option(
            names = "--eyes",
            paramLabel = "left|right",
            description = "One eye of two sequences. Default: both, over/under.")
    @Nullable
    String eyes;

    @Option(
            names = "--fps",
            paramLabel = "N",
            description = "Default: what the frames record, else the scene's, else 30.")
    @Nullable
    String fps;

    @Option(
            names = "--size",
            paramLabel = "N",
            description = "The most pixels across. Default: 2048 for review and a sheet, 4096 for a headset, else all.")
    @Nullable
    String size;

    static double rate(@Nullable String given, Audit audit) {
        return rate(given, audit, USUAL_FPS);
    }

    private static double rate(@Nullable String given, Audit audit, double fallback) {
        return given == null
                ? audit.fps().orElse(fallback)
                : SceneOptions.valueOf("--fps", given).number(Range.aboveZeroUpTo(1000));
    }

    @Override
    public Integer call() {
        Preset kind = preset != null
                ? SceneOptions.valueOf("--preset", preset).choice(Preset.class)
                : endsIn(Preset.EDIT) ? Preset.EDIT : Preset.REVIEW;
        int width = size == null
                ? kind.width()
                : (int) SceneOptions.valueOf("--size", size).integer(2, RenderReader.MAX_SIDE);
        Path output = file == null ? Path.of("out", Value.wordOf(kind) + "." + kind.container()) : file;
        boolean sheet = ImageFormat.find(output.toString()).isPresent();
        if (sheet && (preset != null || audio != null)) {
            throw new InputException(
                    "-o " + file + ": a contact sheet has no preset and no sound; remove them, or name a movie");
        }
        if (!sheet && file != null && !endsIn(kind)) {
            throw new InputException("-o " + file + ": the " + Value.wordOf(kind) + " movie is "
                    + (kind == Preset.EDIT ? "a MOV" : "an MP4") + "; end its name in ." + kind.container());
        }
        Show show = scene == null ? null : ShowLoader.load(scene, List.of(), BlenderOptions.DEFAULT);
        SequenceArguments sequence = sequence(show, sheet);
        try (ConsoleProgress progress = ConsoleProgress.on(out())) {
            Audit audit = Audit.readable(sequence.pictures(), sequence.format(), progress);
            if (!audit.faults().isEmpty()) {
                throw new InputException(
                        SequenceArguments.reasons(audit).get(0) + ". A movie would hide the gap; render frames "
                                + audit.badFrames() + ", or choose others with --frames");
            }
            requireKept(output, sequence, show);
            DisplayedFrames pictures = new DisplayedFrames(sequence.pictures(), sequence.format());
            double rate =
                    rate(fps, audit, show == null ? USUAL_FPS : show.format().fps());
            if (sheet) {
                progress.say("The sheet shows frames " + ContactSheet.write(output, pictures, width, rate));
            } else {
                Ffmpeg.FFMPEG.require();
                List<Integer> order = order(sequence.frames());
                movie(output, kind, rate, width, sound(show, sequence, order.size(), rate), show, pictures)
                        .write(pictures, order, done -> progress.encoded(done, order.size()));
            }
            progress.say("Saved: " + output);
        }
        return 0;
    }

    private boolean endsIn(Preset kind) {
        return file != null && TextFile.extension(file).equals(kind.container());
    }

    private void requireKept(Path output, SequenceArguments sequence, @Nullable Show show) {
        Stream<Path> read = Stream.concat(
                sequence.pictures().stream().map(SequenceFile::file),
                Stream.concat(Stream.ofNullable(audio), show == null ? Stream.empty() : show.inputs().stream()));
        if (read.filter(input -> input.endsWith(output.getFileName()))
                .anyMatch(input -> FileFinder.identity(input).equals(FileFinder.identity(output)))) {
            throw new InputException(
                    "-o " + output + ": that file is an input, and would be replaced; choose another name");
        }
    }

    /** A held movie and a sheet take the frames that are there. A show's movie has all of its frames. */
    private SequenceArguments sequence(@Nullable Show show, boolean sheet) {
        SequenceArguments given = SequenceArguments.of(pattern, frames, eyes);
        FrameList chosen = given.frames();
        if (frames == null && given.names().hasNumber()) {
            chosen = hold || sheet
                    ? given.names().onDisk()
                    : show != null && show.hasShots() ? show.format().frames() : chosen;
        }
        if (shot != null && show == null) {
            throw new InputException("--shot: only the show knows its shots; add --scene");
        }
        return new SequenceArguments(
                given.names(), shot == null || show == null ? chosen : show.within(shot, chosen), given.eyes());
    }

    private List<Integer> order(FrameList chosen) {
        NavigableSet<Integer> sorted = new TreeSet<>(chosen.numbers());
        return hold
                ? IntStream.rangeClosed(sorted.first(), sorted.last())
                        .mapToObj(sorted::floor)
                        .toList()
                : chosen.numbers();
    }

    /** It begins with a scene's frame 1, or without a scene with the first frame on the disk. */
    private @Nullable Soundtrack sound(@Nullable Show show, SequenceArguments sequence, int shown, double rate) {
        Path track = audio != null ? audio : show == null ? null : show.audio().orElse(null);
        if (track == null) {
            return null;
        }
        if (!hold && !sequence.frames().isUnbroken()) {
            throw new InputException(
                    "--frames " + sequence.frames() + ": sound cannot keep step with gaps; add --hold");
        }
        int first = Collections.min(sequence.frames().numbers());
        FrameList span = sequence.names().hasNumber() ? sequence.names().span() : sequence.frames();
        int origin = Math.min(show == null ? span.first() : 1, first);
        Soundtrack sound = Soundtrack.of(track, (first - origin) / rate);
        int last = show != null && show.hasShots()
                ? show.edit().frames()
                : Math.max(Collections.max(span.numbers()), first + shown - 1);
        sound.warningBeside(last - origin + 1, rate).ifPresent(this::warn);
        return sound;
    }

    /** A headset needs the frames' lens. They record it only if it is a plain dome master's. */
    private static Movie movie(
            Path output,
            Preset kind,
            double rate,
            int width,
            @Nullable Soundtrack sound,
            @Nullable Show show,
            DisplayedFrames pictures) {
        if (kind == Preset.HEADSET && show != null) {
            Camera camera = show.load(0).scene().camera().at(0);
            return new Movie(output, kind, rate, width, sound, camera.lens(), camera.tilt());
        }
        return new Movie(
                output,
                kind,
                rate,
                width,
                sound,
                pictures.stamp().lens(),
                pictures.stamp().number(StampKey.TILT, 0));
    }
}
