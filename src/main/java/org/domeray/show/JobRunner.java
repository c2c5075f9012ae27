package org.domeray.show;

import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import org.domeray.device.Device;
import org.domeray.error.Failures;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.domeray.image.BandSink;
import org.domeray.image.write.FrameWriter;
import org.domeray.image.write.ImageSpec;
import org.domeray.io.Leftovers;
import org.domeray.pack.bvh.Traversal;
import org.domeray.render.DeviceSetup;
import org.domeray.render.Renderer;
import org.domeray.render.Tracing;
import org.domeray.scene.Snapshot;
import org.domeray.show.stamp.Stamp;

/** Renders jobs on devices of one kind. While a picture is traced, the next is packed and the last is encoded. */
public final class JobRunner implements AutoCloseable {
    private static final int IN_FLIGHT = 3;

    private final Device.Kind kind;
    private final Traversal traversal;
    private final Renderer renderer;

    private record Flight(Tracing tracing, FrameWriter writer, CompletableFuture<?> saved) {}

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
        renderer.expect(job.scene());
        renderer.warmUp(snapshot, job.scene().eyes().files().get(0));
    }

    /** Returns when every file is on the disk. After a failure, the frames that were traced whole are kept. */
    public void render(Job job, List<SequenceFile> pictures, Progress progress) {
        Deque<Flight> flights = new ArrayDeque<>();
        DoubleAdder traced = new DoubleAdder();
        renderer.expect(job.scene());
        try {
            for (SequenceFile picture : pictures) {
                while (flights.size() == IN_FLIGHT
                        || (!flights.isEmpty() && flights.element().saved.isDone())) {
                    land(flights);
                }
                DoubleConsumer advance = part -> {
                    traced.add(part);
                    progress.traced(picture.frame(), Math.min(1, traced.sum() / pictures.size()));
                };
                CompletableFuture<?> turn = flights.isEmpty()
                        ? CompletableFuture.completedFuture(true)
                        : flights.getLast().saved.handle((result, failure) -> true);
                try {
                    flights.add(start(job, picture, advance, progress, turn));
                } catch (InputException | ResourceException e) {
                    landAll(flights);
                    throw e;
                }
            }
            landAll(flights);
        } finally {
            flights.forEach(flight -> flight.tracing.cancel());
            flights.forEach(flight -> flight.writer.close());
        }
        sweep(pictures);
    }

    /** A later file may be whole first, so each is reported only after its {@code turn} has come. */
    private Flight start(
            Job job, SequenceFile picture, DoubleConsumer advance, Progress progress, CompletableFuture<?> turn) {
        Snapshot snapshot = job.snapshot(picture.frame());
        FrameWriter writer = new FrameWriter(
                picture.file(),
                new ImageSpec(
                        job.format(),
                        job.bitDepth(),
                        snapshot.size(),
                        picture.eyes(),
                        snapshot.film(),
                        snapshot.frameSeed(),
                        job.stamp(picture).on(kind, traversal).notes()));
        try {
            BandSink sink = job.slate(picture.frame())
                    .map(slate -> slate.onto(writer, snapshot))
                    .orElse(writer);
            Tracing tracing = renderer.start(snapshot, picture.eyes(), sink, advance);
            return new Flight(
                    tracing,
                    writer,
                    tracing.done()
                            .thenCompose(done -> writer.finish())
                            .runAfterBoth(turn, () -> progress.saved(picture)));
        } catch (RuntimeException | Error e) {
            writer.close();
            throw e;
        }
    }

    private static void land(Deque<Flight> flights) {
        Failures.await(flights.element().saved);
        flights.remove().writer.close();
    }

    private static void landAll(Deque<Flight> flights) {
        while (!flights.isEmpty()) {
            land(flights);
        }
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
