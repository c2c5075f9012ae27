package org.domeray.show;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.domeray.device.Device;
import org.domeray.error.Failures;
import org.domeray.image.FrameWriter;
import org.domeray.image.ImageSpec;
import org.domeray.image.ImageSpec.Note;
import org.domeray.pack.Traversal;
import org.domeray.render.Renderer;
import org.domeray.render.Tuning;
import org.domeray.scene.Eye;
import org.domeray.scene.Noise;
import org.domeray.scene.Snapshot;

/** Renders jobs on one device. Each picture is traced while the one before it is encoded. */
public final class Show implements AutoCloseable {
    private final Device device;
    private final Traversal traversal;
    private final Renderer renderer;
    private final SceneHash hash = new SceneHash();

    /** The writers that are at work: the last picture's, and this one's. */
    private final Deque<FrameWriter> writers = new ArrayDeque<>();

    public Show(Device device) {
        this(device, Tuning.of(device));
    }

    public Show(Device device, Tuning tuning) {
        this.device = device;
        this.traversal = tuning.target().traversal();
        this.renderer = new Renderer(device, tuning);
    }

    /** Returns when every file is on the disk. After a failure, the frames that were traced whole are kept. */
    public void render(Job job, Progress progress) {
        List<List<Eye>> files = job.scene().eyes().files();
        double pictures = (double) job.scene().frames().size() * files.size();
        Future<?> previous = CompletableFuture.completedFuture(true);
        int done = 0;
        try {
            for (int frame : job.scene().frames().numbers()) {
                Snapshot snapshot = job.snapshot(frame);
                List<Note> notes = notes(snapshot);
                for (List<Eye> eyes : files) {
                    Path file = job.file(frame, eyes);
                    FrameWriter writer = new FrameWriter(
                            file,
                            new ImageSpec(
                                    job.format(),
                                    job.bitDepth(),
                                    snapshot.size(),
                                    eyes,
                                    snapshot.film(),
                                    Noise.seedOf(snapshot),
                                    notes));
                    writers.add(writer);
                    int before = done++;
                    renderer.render(
                            snapshot, eyes, writer, fraction -> progress.traced(frame, (before + fraction) / pictures));
                    Failures.await(previous);
                    if (writers.size() > 1) {
                        writers.remove().close();
                    }
                    previous = writer.finish().thenRun(() -> progress.saved(file));
                }
            }
            Failures.await(previous);
        } finally {
            while (!writers.isEmpty()) {
                writers.remove().close();
            }
        }
    }

    /** Nothing here may differ between two runs that give the same pixels. */
    private List<Note> notes(Snapshot snapshot) {
        return List.of(
                new Note("domeray:version", Version.NUMBER),
                new Note("domeray:sceneHash", hash.of(snapshot)),
                new Note("domeray:frame", Integer.toString(snapshot.frame())),
                new Note("domeray:seed", Long.toString(snapshot.sampling().seed())),
                new Note("domeray:samples", Integer.toString(snapshot.sampling().samples())),
                new Note("domeray:device", device.kind().name()),
                new Note("domeray:traversal", traversal.name()));
    }

    @Override
    public void close() {
        renderer.close();
    }
}
