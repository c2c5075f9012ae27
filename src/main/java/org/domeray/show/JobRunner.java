package org.domeray.show;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import org.domeray.device.Device;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.domeray.film.Band;
import org.domeray.film.RowSource;
import org.domeray.film.composite.Composite;
import org.domeray.film.develop.FilmOutput;
import org.domeray.film.develop.FrameQueue;
import org.domeray.film.glare.Glare;
import org.domeray.film.overlay.OverlayPainter;
import org.domeray.io.AtomicFile;
import org.domeray.io.Leftovers;
import org.domeray.math.Size;
import org.domeray.pack.bvh.Traversal;
import org.domeray.render.DeviceSetup;
import org.domeray.render.Renderer;
import org.domeray.render.Renderers;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Lens;
import org.domeray.show.stamp.Stamp;

/** Renders jobs on devices of one kind. While a picture is traced, the next is packed and the last is encoded. */
public final class JobRunner implements AutoCloseable {
    private final Device.Kind kind;
    private final Traversal traversal;
    private final Renderers renderers;
    private final Set<Path> swept = new HashSet<>();
    private final OverlayPainter painter = new OverlayPainter();

    public JobRunner(DeviceSetup setup) {
        this.kind = setup.devices().get(0).kind();
        this.traversal = setup.tuning().target().traversal();
        this.renderers = new Renderers(setup);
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
        sweep(pictures.stream().filter(picture -> swept.add(folderOf(picture))).toList());
        return wanted;
    }

    /** Builds the scene and compiles the kernel, by starting a picture. Rendering does this by itself. */
    void warmUp(Job job, int frame) {
        Frame.Part part = job.frame(frame).parts().get(0);
        DenoisedRun.requireMeans(job, part.index());
        if (part.shot().outside().isEmpty()) {
            Renderer renderer = renderers.take(part.shot().scene());
            try {
                renderer.warmUp(part.snapshot(), job.eyes().files().get(0));
            } finally {
                renderers.giveBack(renderer);
            }
        }
    }

    /**
     * What a run took.
     *
     * @param tracedFrames with the denoiser's neighbours, and each shot of a dissolve
     */
    public record Cost(int tracedFrames, double denoisingSeconds) {
        Cost plus(Cost other) {
            return new Cost(tracedFrames + other.tracedFrames, denoisingSeconds + other.denoisingSeconds);
        }
    }

    /** Returns when every file is on the disk. After a failure, the frames that were finished are kept. */
    public Cost render(Job job, List<SequenceFile> pictures, Progress progress) {
        List<SequenceFile> ordered = job.show().hasShots() || job.denoising(0).isPresent()
                ? pictures.stream()
                        .sorted(Comparator.comparingInt(SequenceFile::frame))
                        .toList()
                : pictures;
        try (ShotRuns runs = new ShotRuns(job, ordered, renderers, progress);
                FrameQueue queue = new FrameQueue()) {
            ordered.stream().limit(1).map(SequenceFile::file).forEach(AtomicFile::requireWritable);
            try {
                for (SequenceFile picture : ordered) {
                    queue.awaitRoom();
                    runs.prepare(picture.frame(), queue::finish);
                    start(
                            job,
                            picture,
                            runs,
                            (output, rows) -> queue.add(
                                    picture.file(),
                                    output,
                                    rows.source(),
                                    rows.lease(),
                                    () -> progress.saved(picture)));
                }
            } catch (InputException | ResourceException e) {
                // The frames before it are sound, and are finished first.
                queue.finish();
                throw e;
            }
            queue.finish();
            return runs.cost();
        }
    }

    /** Renders a picture as far as its format's last stage, and gives each row of it to a reader. An EXR's job has radiance. */
    public void read(Job job, SequenceFile picture, Progress progress, ObjIntConsumer<Band> reader) {
        try (ShotRuns runs = new ShotRuns(job, List.of(picture), renderers, progress)) {
            runs.prepare(picture.frame(), () -> {});
            start(job, picture, runs, (output, rows) -> {
                rows.source().forEachRow(output.size().height() * output.eyes().size(), reader);
                rows.lease().release().run();
            });
        }
    }

    /** The taker must release the rows, unless it throws. */
    private void start(Job job, SequenceFile picture, ShotRuns runs, BiConsumer<FilmOutput, ShotRun.Rows> taker) {
        Frame frame = job.frame(picture.frame());
        List<Eye> eyes = picture.eyes();
        Size size = job.show().format().size();
        Composite composite = frame.composite(
                frame.parts().stream()
                        .map(part -> part.shot().layout(part.frame()))
                        .toList(),
                eyes,
                size,
                job.output().isDisplayed(),
                painter);
        FilmOutput output =
                job.filmOutput(frame, eyes, job.stamp(picture).on(kind, traversal), composite.keptChannels());
        List<RowSource> sources = new ArrayList<>();
        FrameQueue.Lease lease = FrameQueue.Lease.NONE;
        try {
            for (Frame.Part part : frame.parts()) {
                Lens lens = part.snapshot().camera().lens();
                double glare = part.snapshot().film().glare();
                ShotRun.Rows rows = runs.start(part, picture);
                lease = lease.and(rows.lease());
                sources.add(Glare.of(rows.source(), lens, size, glare, eyes.size()));
            }
            taker.accept(output, new ShotRun.Rows(composite.of(sources), lease));
        } catch (RuntimeException | Error e) {
            lease.cancelIfUnfinished().run();
            lease.release().run();
            throw e;
        }
    }

    /** Removes what killed writers left beside some pictures. Planning does this once for each folder. */
    public static void sweep(List<SequenceFile> pictures) {
        pictures.stream().map(JobRunner::folderOf).distinct().forEach(Leftovers::sweep);
    }

    private static Path folderOf(SequenceFile picture) {
        return picture.file().toAbsolutePath().resolveSibling("");
    }

    @Override
    public void close() {
        renderers.close();
    }
}
