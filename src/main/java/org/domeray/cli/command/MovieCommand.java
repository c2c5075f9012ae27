package org.domeray.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.domeray.cli.option.SceneOptions;
import org.domeray.cli.option.SequenceArguments;
import org.domeray.cli.progress.ConsoleProgress;
import org.domeray.delivery.Audit;
import org.domeray.delivery.DisplayedFrames;
import org.domeray.delivery.movie.ContactSheet;
import org.domeray.delivery.movie.Movie;
import org.domeray.delivery.movie.Playlist;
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
import org.domeray.load.document.Value;
import org.domeray.load.film.RenderReader;
import org.domeray.scene.camera.Camera;
import org.domeray.show.Progress;
import org.domeray.show.SequenceFile;
import org.domeray.show.stamp.Stamp;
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
        SequenceArguments given = SequenceArguments.of(pattern, frames, eyes);
        Playlist playlist = Playlist.of(
                        given.names(), frames == null ? null : given.frames(), show, shot, hold || sheet, hold)
                .thinned(sheet ? ContactSheet.MOST_FRAMES : Integer.MAX_VALUE);
        SequenceArguments sequence = new SequenceArguments(given.names(), playlist.files(), given.eyes());
        requireKept(output, sequence, show);
        double rate = SequenceArguments.rate(
                fps,
                Stamp.peek(sequence.pictures().get(0).file(), sequence.format()).stamp(),
                show == null ? SequenceArguments.USUAL_FPS : show.format().fps());
        try (ConsoleProgress progress = ConsoleProgress.on(out())) {
            if (sheet) {
                ContactSheet.write(output, whole(sequence, progress), width, rate);
                progress.say("The sheet shows frames " + playlist.files());
            } else {
                // Reading every file takes long, so the checks that are quick come first.
                requireGood(Audit.readable(
                        sequence.pictures().stream()
                                .filter(picture -> !Files.exists(picture.file()))
                                .toList(),
                        sequence.format(),
                        Progress.SILENT));
                Ffmpeg.FFMPEG.require();
                Path track = audio != null
                        ? audio
                        : show == null ? null : show.audio().orElse(null);
                Soundtrack sound = track == null ? null : playlist.sound(track, rate, this::warn);
                DisplayedFrames pictures = whole(sequence, progress);
                Optional<Camera> camera = kind == Preset.HEADSET ? playlist.camera() : Optional.empty();
                List<Integer> order = playlist.order();
                new Movie(
                                output,
                                kind,
                                rate,
                                width,
                                sound,
                                camera.map(Camera::lens).orElse(pictures.stamp().lens()),
                                camera.map(Camera::tilt).orElse(pictures.stamp().number(StampKey.TILT, 0)))
                        .write(pictures, order, done -> progress.encoded(done, order.size()));
            }
            progress.say("Saved: " + output);
        }
        return 0;
    }

    private static DisplayedFrames whole(SequenceArguments sequence, Progress progress) {
        requireGood(Audit.readable(sequence.pictures(), sequence.format(), progress));
        return new DisplayedFrames(sequence.pictures(), sequence.format());
    }

    private static void requireGood(Audit audit) {
        if (!audit.faults().isEmpty()) {
            throw new InputException(
                    SequenceArguments.reasons(audit).get(0) + ". A movie would hide the gap; render frames "
                            + audit.badFrames() + ", or choose others with --frames");
        }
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
}
