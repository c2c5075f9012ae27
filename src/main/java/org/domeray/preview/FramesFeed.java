package org.domeray.preview;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.domeray.animation.FrameList;
import org.domeray.delivery.Audit;
import org.domeray.delivery.DisplayedFrames;
import org.domeray.film.PictureRows;
import org.domeray.image.ImageFormat;
import org.domeray.load.Show;
import org.domeray.math.Size;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Eyes;
import org.domeray.scene.film.FilmLayout;
import org.domeray.show.Job;
import org.domeray.show.NamePattern;
import org.domeray.show.RenderRequest;
import org.domeray.show.SequenceFile;
import org.domeray.show.stamp.Stamp;
import org.domeray.show.stamp.StampKey;
import org.jspecify.annotations.Nullable;

/** Shows frames from the disk, shrunk in linear light. */
public final class FramesFeed implements Feed {
    private static final int DRAFT_WIDTH = 1024;

    /**
     * The frames, and how to read them.
     *
     * @param frames those of a sequence that has no scene
     * @param scene what they should show, with their pattern as its output
     * @param camera the one that they were made with; null for what they record
     * @param provenance adds the frames of another build or device to an audit's faults
     */
    public record Source(
            NamePattern names,
            Supplier<FrameList> frames,
            @Nullable RenderRequest scene,
            @Nullable Camera camera,
            UnaryOperator<Audit> provenance) {}

    private final Source source;
    private final ImageFormat format;
    private final int widest;
    private final Marker marker = new Marker();
    private List<FileState> watched = List.of();

    public FramesFeed(Source source, int widest) {
        this.source = source;
        this.format = ImageFormat.of(source.names.toString());
        this.widest = widest;
    }

    @Override
    public String name() {
        return source.names.toString();
    }

    @Override
    public Sequence open() {
        if (source.scene != null) {
            watched = Stream.concat(
                            Stream.of(source.scene.scene()), watched.stream().map(FileState::file))
                    .distinct()
                    .map(FileState::of)
                    .toList();
            Job job = source.scene.job();
            watched = Stream.concat(
                            watched.stream(), job.show().inputs().stream().map(FileState::of))
                    .distinct()
                    .toList();
            Sequence sequence = sequence(job.frames(), job.show().format().fps(), job.show());
            // Working out a stamp again would load its shot again.
            Map<SequenceFile, Stamp> wanted = new HashMap<>();
            marker.follow(new Marker.Target(
                    job.pictures(), format, picture -> wanted.computeIfAbsent(picture, job::stamp), source.provenance));
            return sequence;
        }
        watched = List.of(
                FileState.of(source.names.file(1, Eye.LEFT).toAbsolutePath().resolveSibling("")));
        FrameList frames = Sequence.sorted(source.frames.get());
        marker.follow(new Marker.Target(pictures(frames), format, null, source.provenance));
        Stamp stamp =
                Stamp.peek(source.names.file(frames.first(), Eye.LEFT), format).stamp();
        double fps = stamp == null ? 0 : stamp.number(StampKey.FPS, 0);
        return sequence(frames, fps > 0 ? fps : Sequence.UNREAD.fps(), null);
    }

    private static Sequence sequence(FrameList frames, double fps, @Nullable Show show) {
        FrameList sorted = Sequence.sorted(frames);
        return new Sequence(
                sorted,
                sorted.first(),
                fps,
                show != null && show.hasShots() ? show.edit().shots() : List.of(),
                show == null ? null : show.audio().orElse(null),
                frames.size() > 1 ? "" : "There is only one frame.",
                Denoise.NONE);
    }

    private List<SequenceFile> pictures(FrameList frames) {
        return source.names.pictures(frames, source.names.hasEye() ? Eyes.SEPARATE : Eyes.MONO);
    }

    @Override
    public boolean hasChanged() {
        return !watched.stream().allMatch(FileState::isCurrent);
    }

    @Override
    public List<String> warnings() {
        return marks().warnings();
    }

    @Override
    public Marks marks() {
        return marker.marks();
    }

    @Override
    public boolean readsAhead() {
        return true;
    }

    @Override
    public Refinement begin(int frame, boolean denoised) {
        return (draft, unwanted) -> Optional.of(read(frame, draft));
    }

    private Picture read(int frame, boolean draft) {
        List<SequenceFile> pictures = pictures(new FrameList(List.of(frame)));
        List<FileState> states =
                pictures.stream().map(picture -> FileState.of(picture.file())).toList();
        DisplayedFrames files = new DisplayedFrames(pictures, format);
        Size size = files.within(draft ? Math.min(DRAFT_WIDTH, widest) : widest);
        Camera camera = source.camera;
        return Picture.of(
                new PictureRows(size.width(), FilmLayout.RGBA, files.read(frame, size)),
                size,
                files.eyes() == 2 ? List.of(Eye.LEFT, Eye.RIGHT) : List.of(Eye.CENTRE),
                camera == null ? files.lens() : camera.lens(),
                camera == null || camera.tilt() == 0 ? files.stamp().number(StampKey.TILT, 0) : camera.tilt(),
                new Picture.Quality(0, 0, !size.equals(files.within(widest))),
                () -> states.stream().allMatch(FileState::isCurrent));
    }

    @Override
    public void close() {
        marker.close();
    }
}
