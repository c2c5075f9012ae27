package org.domeray.show;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.DoubleAdder;
import org.domeray.render.Renderer;
import org.domeray.render.Renderers;
import org.domeray.scene.show.Edit;
import org.jspecify.annotations.Nullable;

/** The shots of some pictures, each of which is open from its first picture to its last. */
final class ShotRuns implements AutoCloseable {
    private record Open(ShotRun run, @Nullable Renderer renderer) {}

    private final Job job;
    private final Renderers renderers;
    private final Progress progress;

    /** By the index of the shot. */
    private final Map<Integer, List<ShotRun.Picture>> wanted = new HashMap<>();

    private final Map<Integer, Open> open = new TreeMap<>();
    private final DoubleAdder done = new DoubleAdder();
    private final int work;
    private JobRunner.Cost closed = new JobRunner.Cost(0, 0);

    /** The pictures come in the order in which they will be asked for. */
    ShotRuns(Job job, List<SequenceFile> pictures, Renderers renderers, Progress progress) {
        this.job = job;
        this.renderers = renderers;
        this.progress = progress;
        for (SequenceFile picture : pictures) {
            for (Edit.Part part : job.show().edit().at(picture.frame())) {
                wanted.computeIfAbsent(part.shot(), unused -> new ArrayList<>())
                        .add(new ShotRun.Picture(part.frame(), picture.eyes()));
            }
        }
        work = wanted.values().stream().mapToInt(List::size).sum();
        wanted.keySet().forEach(shot -> DenoisedRun.requireMeans(job, shot));
    }

    /** Opens a frame's shots, and closes the others. Before any change {@code drain} waits for the pictures that are under way. */
    void prepare(int frame, Runnable drain) {
        List<Integer> needed =
                job.show().edit().at(frame).stream().map(Edit.Part::shot).toList();
        if (!needed.equals(List.copyOf(open.keySet()))) {
            drain.run();
            List.copyOf(open.keySet()).stream()
                    .filter(shot -> !needed.contains(shot))
                    .forEach(this::close);
            needed.forEach(shot -> open.computeIfAbsent(shot, this::open));
        }
    }

    private Open open(int index) {
        ShotJob shot = job.shot(index);
        if (shot.outside().isPresent()) {
            return new Open(new ShotRun.Outside(shot, shot.outside().get()), null);
        }
        List<ShotRun.Picture> pictures = requireNonNull(wanted.get(index));
        Renderer renderer = renderers.take(shot.scene());
        int frames = (int)
                pictures.stream().mapToInt(ShotRun.Picture::frame).distinct().count();
        return new Open(
                job.denoising(index)
                        .<ShotRun>map(denoising -> new DenoisedRun(shot, denoising.frames(), pictures, renderer))
                        .orElseGet(() -> new ShotRun.Traced(shot, renderer, frames)),
                renderer);
    }

    ShotRun.Rows start(Frame.Part part, SequenceFile picture) {
        return requireNonNull(open.get(part.index()))
                .run
                .start(new ShotRun.Picture(part.frame(), picture.eyes()), step -> {
                    done.add(step);
                    progress.traced(picture.frame(), Math.min(1, done.sum() / work));
                });
    }

    JobRunner.Cost cost() {
        return open.values().stream().map(shot -> shot.run.cost()).reduce(closed, JobRunner.Cost::plus);
    }

    private void close(int shot) {
        Open ended = requireNonNull(open.remove(shot));
        closed = closed.plus(ended.run.cost());
        ended.run.close();
        Optional.ofNullable(ended.renderer).ifPresent(renderers::giveBack);
    }

    @Override
    public void close() {
        List.copyOf(open.keySet()).forEach(this::close);
    }
}
