package org.domeray.show;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.animation.FrameList;
import org.domeray.animation.Timecode;
import org.domeray.error.InputException;
import org.domeray.film.develop.FilmOutput;
import org.domeray.film.overlay.Slate;
import org.domeray.image.ImageFormat;
import org.domeray.load.Show;
import org.domeray.load.asset.FileFinder;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Eyes;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.Denoising;
import org.domeray.scene.film.Sampling;
import org.domeray.show.stamp.SceneHash;
import org.domeray.show.stamp.Stamp;
import org.jspecify.annotations.Nullable;

/** What to render and where to, checked as far as that can be done before the first frame. A {@link RenderRequest} makes it. */
public final class Job {
    private final Show show;
    private final FrameList frames;
    private final NamePattern names;
    private final Output output;
    private final SceneHash hash;
    private final FrameStamps stamps;
    private final Set<String> ownWarnings = new LinkedHashSet<>();

    /** Of the shots that the show has loaded. */
    private final Map<Integer, ShotJob> shots = new HashMap<>();

    private Consumer<String> listener = warning -> {};
    private int warningsTold;

    Job(Show show, FrameList frames, NamePattern names, @Nullable Integer bitDepth, boolean reference, SceneHash hash) {
        this.show = show;
        this.frames = frames;
        this.names = names;
        this.hash = hash;
        ImageFormat format = ImageFormat.of(names.toString());
        this.output = new Output(format, format.bitDepth(bitDepth), reference);
        this.stamps = new FrameStamps(show, output, hash);
        names.requireDistinct(frames, eyes());
        show.sources()
                .forEach(source ->
                        output.warnings(source.film()).forEach(warning -> ownWarnings.add(names + ": " + warning)));
        requireSlate();
        requireVariance();
        requireInputsKept();
    }

    private void requireSlate() {
        slate(frames.first()).ifPresent(slate -> {
            Slate.requireGlyphs(slate.title());
            show.edit().shots().forEach(shot -> Slate.requireGlyphs(shot.name()));
            slate.requireFit(
                    frame(frames.first()).leading().snapshot().camera().lens(),
                    show.format().size());
        });
    }

    /** A show's shots are not loaded for this, so there the first sample count stands for all. */
    private void requireVariance() {
        for (Show.Source source : show.sources()) {
            if (source.outside() == null && output.layers(source.film()).contains(Aov.VARIANCE)) {
                Stream<Sampling> all = show.hasShots()
                        ? Stream.of(source.sampling())
                        : frames.numbers().stream()
                                .map(frame -> shot(0).scene()
                                        .sampling()
                                        .at(shot(0).scene().timeOf(frame)));
                if (all.anyMatch(sampling -> sampling.samples() < 2)) {
                    throw new InputException("a variance layer cannot be had from 1 sample; raise --samples");
                }
            }
        }
    }

    private void requireInputsKept() {
        Set<Path> inputNames = show.inputs().stream().map(Path::getFileName).collect(Collectors.toSet());
        for (SequenceFile picture : pictures()) {
            if (inputNames.contains(picture.file().getFileName())
                    && show.inputs().contains(FileFinder.identity(picture.file()))) {
                throw new InputException(picture.file()
                        + ": the scene reads this file, and the frame would replace it; choose another name with -o");
            }
        }
    }

    public Show show() {
        return show;
    }

    /** Those that are to be rendered. */
    public FrameList frames() {
        return frames;
    }

    public Eyes eyes() {
        return show.format().eyes();
    }

    /** Tells the scene's warnings, and those about what the files cannot hold. A shot's follow when it is loaded. */
    public void tellWarnings(Consumer<String> each) {
        listener = each;
        warningsTold = 0;
        tellNewWarnings();
        ownWarnings.forEach(each);
    }

    private void tellNewWarnings() {
        List<String> known = show.warnings();
        known.subList(warningsTold, known.size()).forEach(listener);
        warningsTold = known.size();
    }

    public NamePattern names() {
        return names;
    }

    public ImageFormat format() {
        return output.format();
    }

    Output output() {
        return output;
    }

    FrameStamps stamps() {
        return stamps;
    }

    public List<SequenceFile> pictures() {
        return pictures(frames);
    }

    public List<SequenceFile> pictures(FrameList chosen) {
        return names.pictures(chosen, eyes());
    }

    /** Empty if a shot's frames are not denoised. */
    public Optional<Denoising> denoising(int shot) {
        Show.Source source = show.sources().get(shot);
        return Optional.ofNullable(
                source.outside() == null ? output.adapted(source.sampling()).denoising() : null);
    }

    /** The most frames on each side of a frame that are traced for its sake, unless a cut comes first. */
    public int overlap() {
        return IntStream.range(0, show.sources().size())
                .map(shot -> denoising(shot).map(Denoising::frames).orElse(0))
                .max()
                .orElse(0);
    }

    /** Says so if the neighbours add half or more to the tracing, for runs that each render one list of frames. One run of all the frames could do no better. */
    public Optional<String> warningOfOverlap(List<FrameList> runs) {
        int overlap = overlap();
        long wanted = runs.stream().mapToLong(FrameList::size).sum();
        long traced = runs.stream().mapToLong(run -> run.sizeWithin(overlap)).sum();
        return wanted == 0
                        || 2 * traced < 3 * wanted
                        || (frames.size() == wanted
                                && runs.size() == 1
                                && runs.get(0).isUnbroken())
                ? Optional.empty()
                : Optional.of(
                        "up to " + traced + " frames are traced for these " + wanted + ", since the denoiser draws on "
                                + overlap + " on each side; longer runs of frames waste less");
    }

    /** Loads it, if need be. A scene by itself is shot 0. */
    public ShotJob shot(int index) {
        if (!show.isLoaded(index)) {
            // The scenes that the show lets go of must be free before the next is read.
            shots.clear();
        }
        Scene scene = show.load(index).scene();
        ShotJob known = shots.get(index);
        if (known == null) {
            known = new ShotJob(scene, show.sources().get(index).outside(), output, hash);
            shots.put(index, known);
            tellNewWarnings();
        }
        return known;
    }

    /** Loads its shots, if need be. */
    public Frame frame(int number) {
        List<Frame.Part> parts = show.edit().at(number).stream()
                .map(part -> new Frame.Part(part.shot(), shot(part.shot()), part.frame(), part.weight()))
                .toList();
        return new Frame(number, parts, show.overlaysAt(number), slate(number));
    }

    public Optional<Slate> slate(int frame) {
        return slate(frame, frame);
    }

    /** That of a frame if it had another number. */
    Optional<Slate> slate(int frame, int number) {
        Show.Format format = show.format();
        return format.label().slate()
                ? Optional.of(new Slate(
                        format.label().title(),
                        Timecode.of(number, format.fps()),
                        number,
                        show.hasShots() ? show.edit().namesAt(frame) : null))
                : Optional.empty();
    }

    /** What a picture will record, whichever version and device render it. */
    public Stamp stamp(SequenceFile picture) {
        return stamps.of(
                frame(picture.frame()),
                picture.eyes(),
                slate(1).map(slate -> new Slate(slate.title(), slate.timecode(), 1, null)));
    }

    /** Of a frame whose picture has been composed. */
    FilmOutput filmOutput(Frame frame, List<Eye> eyes, Stamp stamp, List<String> keptChannels) {
        Snapshot snapshot = frame.leading().snapshot();
        return new FilmOutput(
                output.format(),
                output.bitDepth(),
                snapshot.size(),
                eyes,
                snapshot.film().neutral(),
                snapshot.frameSeed(),
                stamp.metadata(),
                keptChannels);
    }

    /** As {@code --eyes} names one file's. */
    public static String nameOf(List<Eye> eyes) {
        return eyes.size() > 1
                ? "over-under"
                : eyes.get(0) == Eye.CENTRE ? "mono" : eyes.get(0).name().toLowerCase(Locale.ROOT);
    }
}
