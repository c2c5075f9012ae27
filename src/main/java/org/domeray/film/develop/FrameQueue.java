package org.domeray.film.develop;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Future;
import org.domeray.error.Failures;
import org.domeray.film.BandBuffer;
import org.domeray.film.FilmStage;
import org.domeray.image.write.FrameWriter;

/**
 * The files of a sequence on their way to the disk. One thread adds them, and has devices fill the buffer of each. It is held
 * back while too many are under way, and hears of a failure at its next call.
 */
public final class FrameQueue implements AutoCloseable {
    /** One is packed, one traced and one encoded. */
    private static final int IN_FLIGHT = 3;

    private record Pending(BandBuffer bands, Future<?> saved) {}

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
     * @param stages between the buffer and the output's own
     * @param saved runs, in the order of the files, once it is on the disk
     * @return where its bands are to be put
     */
    public BandBuffer add(Path file, FilmOutput output, List<FilmStage> stages, Runnable saved) {
        BandBuffer bands = new BandBuffer(output.size().height() * output.eyes().size());
        // A file that has failed must not keep the arrays that the next ones wait for.
        pending.add(new Pending(
                bands,
                output.write(file, FilmStage.chain(bands, stages), writer)
                        .whenComplete((result, failure) -> bands.close())
                        .thenRun(saved)));
        return bands;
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
        pending.forEach(file -> file.bands.cancelIfUnfinished());
        writer.close();
    }
}
