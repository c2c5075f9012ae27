package org.domeray.show;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Function;
import org.domeray.device.Device;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.domeray.film.BandBuffer;
import org.domeray.film.develop.FilmOutput;
import org.domeray.film.develop.FrameQueue;
import org.domeray.io.Leftovers;
import org.domeray.pack.bvh.Traversal;
import org.domeray.render.DeviceSetup;
import org.domeray.render.Renderer;
import org.domeray.scene.Snapshot;
import org.domeray.show.stamp.Stamp;

/** Renders jobs on devices of one kind. While a picture is traced, the next is packed and the last is encoded. */
public final class JobRunner implements AutoCloseable {

    private final Device.Kind kind;
    private final Traversal traversal;
    private final Renderer renderer;

    public JobRunner(DeviceSetup setup) {
        this.kind = setup.devices().get(0).kind();
        this.traversal = setup.tuning().target().traversal();
        this.renderer = new Renderer(setup);
    }

    /** Those of the pictures that are to be rendered: all, or on resuming all that are not already whole and right. */
    public List<SequenceFile> plan(Job job, List<SequenceFile> pictures, Resume resume, Progress progress) {
        List<SequenceFile> wanted = new ArrayList<>();
        List<Stamp.Reading> readings =
                resume == Resume.NONE ? List.of() : SequenceFile.readAll(pictures, job.format(), progress);
        for (int i = 0; i < pictures.size(); i++) {
            SequenceFile picture = pictures.get(i);
            Stamp.Reading reading = resume == Resume.NONE ? Stamp.Reading.MISSING : readings.get(i);
            Optional<String> fault = reading.stamp() == null
                    ? Optional.of(reading.fault())
                    : reading.stamp()
                            .staleBeside(
                                    resume == Resume.MIXED
                                            ? job.stamp(picture)
                                            : job.stamp(picture).on(kind, traversal));
            fault.ifPresent(reason -> wanted.add(picture));
            if (fault.isPresent() && !reading.equals(Stamp.Reading.MISSING)) {
                progress.rejected(picture, fault.get());
            }
        }
        int frames = SequenceFile.framesOf(wanted).size();
        progress.planned(
                frames,
                SequenceFile.framesOf(wanted.stream()
                                .filter(picture -> Files.exists(picture.file()))
                                .toList())
                        .size(),
                SequenceFile.framesOf(pictures).size() - frames);
        sweep(pictures);
        return wanted;
    }

    /** Builds the scene and compiles the kernel, by starting a picture. Rendering does this by itself. */
    void warmUp(Job job, int frame) {
        Snapshot snapshot = job.snapshot(frame);
        prepare(job);
        renderer.warmUp(snapshot, job.scene().eyes().files().get(0));
    }

    /**
     * What a run took.
     *
     * @param tracedFrames with the denoiser's neighbours
     */
    public record Cost(int tracedFrames, double denoisingSeconds) {}

    /** Returns when every file is on the disk. After a failure, the frames that were finished are kept. */
    public Cost render(Job job, List<SequenceFile> pictures, Progress progress) {
        Function<SequenceFile, FilmOutput> outputs =
                picture -> job.output(picture, job.stamp(picture).on(kind, traversal));
        if (!pictures.isEmpty()) {
            prepare(job);
        }
        Cost cost;
        try (FrameQueue queue = new FrameQueue()) {
            try {
                cost = job.denoising().isPresent()
                        ? denoise(job, pictures, outputs, progress, queue)
                        : trace(job, pictures, outputs, progress, queue);
            } catch (InputException | ResourceException e) {
                // The frames before it are sound, and are finished first.
                queue.finish();
                throw e;
            }
        }
        sweep(pictures);
        return cost;
    }

    private void prepare(Job job) {
        if (job.denoising().isPresent()) {
            DenoisedRun.requireMeans(job);
        }
        renderer.expect(job.scene());
    }

    private Cost denoise(
            Job job,
            List<SequenceFile> pictures,
            Function<SequenceFile, FilmOutput> outputs,
            Progress progress,
            FrameQueue queue) {
        try (DenoisedRun run = new DenoisedRun(job, pictures, renderer, outputs, progress)) {
            return run.render(queue);
        }
    }

    private Cost trace(
            Job job,
            List<SequenceFile> pictures,
            Function<SequenceFile, FilmOutput> outputs,
            Progress progress,
            FrameQueue queue) {
        DoubleAdder traced = new DoubleAdder();
        for (SequenceFile picture : pictures) {
            queue.awaitRoom();
            Snapshot snapshot = job.snapshot(picture.frame());
            BandBuffer bands = queue.add(
                    picture.file(), outputs.apply(picture), job.stages(picture.frame()), () -> progress.saved(picture));
            renderer.start(snapshot, picture.eyes(), bands, part -> {
                traced.add(part);
                progress.traced(picture.frame(), Math.min(1, traced.sum() / pictures.size()));
            });
        }
        queue.finish();
        return new Cost(SequenceFile.framesOf(pictures).size(), 0);
    }

    private static void sweep(List<SequenceFile> pictures) {
        pictures.stream()
                .map(picture -> picture.file().toAbsolutePath().resolveSibling(""))
                .distinct()
                .forEach(Leftovers::sweep);
    }

    @Override
    public void close() {
        renderer.close();
    }
}
