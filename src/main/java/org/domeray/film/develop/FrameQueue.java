package org.domeray.film.develop;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Future;
import org.domeray.error.Failures;
import org.domeray.film.BandBuffer;
import org.domeray.film.RowSource;
import org.domeray.image.write.FrameWriter;

/**
 * The files of a sequence on their way to the disk. One thread adds them, and has devices fill the buffer of each. It is held
 * back while too many are under way, and hears of a failure at its next call.
 */
public final class FrameQueue implements AutoCloseable {
    /** One is packed, one traced and one encoded. */
    private static final int IN_FLIGHT = 3;

    private record Pending(Runnable cancelIfUnfinished, Future<?> saved) {}

    private final FrameWriter writer = new FrameWriter();
    private final Deque<Pending> pending = new ArrayDeque<>();

    /** Waits until another file may be added, and throws if one has failed. */
    public void awaitRoom() {
        while (pending.size() >= IN_FLIGHT
                || (!pending.isEmpty() && pending.element().saved.isDone())) {
            awaitOldest();
        }
    }

    /**
     * Starts a file, and fails at once if it cannot be created.
     *
     *
     * @param saved runs, in the order of the files, once it is on the disk
     * @return where its bands are to be put
     */
    public BandBuffer add(Path file, FilmOutput output, Runnable saved) {
        BandBuffer bands = new BandBuffer(output.size().height() * output.eyes().size());
        // A file that has failed must not keep the arrays that the next ones wait for.
        add(file, output, bands, new Lease(bands::cancelIfUnfinished, bands::close), saved);
        return bands;
    }

    /**
     * What the queue tells the owner of a file's rows.
     *
     * @param cancelIfUnfinished runs if the queue is closed first. It must fail the rows, unless they have all been made
     * @param release runs once nothing more will be pulled
     */
    public record Lease(Runnable cancelIfUnfinished, Runnable release) {
        public static final Lease NONE = new Lease(() -> {}, () -> {});

        public Lease and(Lease other) {
            return new Lease(
                    () -> List.of(this, other).forEach(lease -> lease.cancelIfUnfinished.run()),
                    () -> List.of(this, other).forEach(lease -> lease.release.run()));
        }
    }

    /** As the other, for rows that come from elsewhere. */
    public void add(Path file, FilmOutput output, RowSource rows, Lease lease, Runnable saved) {
        pending.add(new Pending(
                lease.cancelIfUnfinished,
                output.write(file, rows, writer)
                        .whenComplete((result, failure) -> lease.release.run())
                        .thenRun(saved)));
    }

    /** Waits for every file, and throws the first failure. */
    public void finish() {
        while (!pending.isEmpty()) {
            awaitOldest();
        }
    }

    private void awaitOldest() {
        Failures.await(pending.element().saved);
        pending.remove();
    }

    /** Keeps the files whose bands have all come, and leaves nothing of the others. */
    @Override
    public void close() {
        pending.forEach(file -> file.cancelIfUnfinished.run());
        writer.close();
    }
}
