package org.domeray.preview;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.domeray.animation.FrameList;
import org.domeray.film.overlay.OverlayPainter;
import org.domeray.image.ImageFormat;
import org.domeray.load.Show;
import org.domeray.load.document.Setting;
import org.domeray.render.Renderer;
import org.domeray.render.Renderers;
import org.domeray.scene.film.Denoising;
import org.domeray.show.Frame;
import org.domeray.show.Job;
import org.domeray.show.RenderRequest;
import org.domeray.show.SceneCache;
import org.jspecify.annotations.Nullable;

/** Traces a scene or a show as the page asks for its frames. */
public final class SceneFeed implements Feed {
    private final RenderRequest request;
    private final boolean framesChosen;
    private final Renderers renderers;
    private final int widest;
    private final OverlayPainter painter = new OverlayPainter();
    private final Map<Path, FileState> watched = new HashMap<>();

    /** By the index of the shot. */
    private final Map<Integer, Renderer> lent = new HashMap<>();

    /** Counts the times that the files have been read. */
    private final AtomicInteger opened = new AtomicInteger();

    private volatile @Nullable Job job;

    /** It closes the renderers. A wider picture is shrunk to {@code widest}. */
    public SceneFeed(RenderRequest request, Renderers renderers, int widest) {
        this.request = request.with(Setting.parse("film.alpha=false"));
        this.framesChosen =
                request.settings().stream().anyMatch(setting -> setting.path().equals(List.of("render", "frames")));
        this.renderers = renderers;
        this.widest = widest;
        watched.put(request.scene(), FileState.of(request.scene()));
    }

    @Override
    public String name() {
        return String.valueOf(request.scene().getFileName());
    }

    /** A scene that renders one frame of its keys is shown over all of them. */
    @Override
    public Sequence open() {
        watched.replaceAll((file, old) -> FileState.of(file));
        job = null;
        Job read = request.jobWithoutFiles(new SceneCache(), ImageFormat.PNG);
        job = read;
        opened.incrementAndGet();
        keep(List.of());
        Show show = read.show();
        watch(show);
        FrameList frames = Sequence.sorted(read.frames());
        int start = frames.first();
        if (frames.size() == 1 && !framesChosen && show.format().lastKey() > 0) {
            double last = Math.max(
                    start, Math.ceil(show.format().lastKey() * show.format().fps() - 1e-6) + 1);
            frames = last > FrameList.MOST_FRAMES ? frames : FrameList.parse("1-" + (int) last);
        }
        return new Sequence(
                frames,
                start,
                show.format().fps(),
                show.hasShots() ? show.edit().shots() : List.of(),
                show.audio().orElse(null),
                frames.size() > 1
                        ? ""
                        : framesChosen
                                ? "--frames names only one frame."
                                : "The scene has one frame, and no keyframes. To play it, give --frames, such as 1-300.",
                IntStream.range(0, show.sources().size())
                                .anyMatch(shot -> read.denoising(shot).isPresent())
                        ? Denoise.ON
                        : Denoise.OFF);
    }

    private void watch(Show show) {
        show.inputs().forEach(file -> watched.computeIfAbsent(file, FileState::of));
    }

    /** Gives back the renderers of all other shots. */
    private void keep(List<Integer> shots) {
        List.copyOf(lent.keySet()).stream()
                .filter(shot -> !shots.contains(shot))
                .forEach(shot -> renderers.giveBack(requireNonNull(lent.remove(shot))));
    }

    @Override
    public boolean hasChanged() {
        return !watched.values().stream().allMatch(FileState::isCurrent);
    }

    @Override
    public List<String> warnings() {
        Job read = job;
        return read == null ? List.of() : read.show().warnings();
    }

    @Override
    public Refinement begin(int number, boolean denoised) {
        Job read = requireNonNull(job);
        Frame whole = read.frame(number);
        watch(read.show());
        keep(whole.parts().stream().map(Frame.Part::index).toList());
        List<Passes.Shot> shots = whole.parts().stream()
                .map(part -> new Passes.Shot(
                        part,
                        part.shot().outside().isPresent()
                                ? null
                                : lent.computeIfAbsent(
                                        part.index(),
                                        unused -> renderers.take(part.shot().scene())),
                        // The frames before and after it would make it five times as slow.
                        denoised
                                ? new Denoising(
                                        0,
                                        read.denoising(part.index())
                                                .map(Denoising::filter)
                                                .orElse(Denoising.Filter.BUILTIN))
                                : null))
                .toList();
        int version = opened.get();
        return new Passes(
                new Frame(number, whole.parts(), whole.overlays(), Optional.empty()),
                shots,
                read.eyes().all(),
                widest,
                painter,
                () -> opened.get() == version);
    }

    @Override
    public void close() {
        renderers.close();
    }
}
