package org.domeray.image.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.domeray.error.Failures;
import org.domeray.io.AtomicFile;

/**
 * Writes files one after the other, on threads of its own. It pulls each file's strips from their source, so the stages
 * behind that run on those threads too. A file gets its final name only once it is whole.
 */
public final class FrameWriter implements AutoCloseable {
    private static final int THREADS = Runtime.getRuntime().availableProcessors();

    /** The strips under way. It bounds the memory that a slow disk can make them take. */
    private static final int WINDOW = 2 * THREADS;

    private final ExecutorService encoders = Executors.newFixedThreadPool(THREADS, FrameWriter::daemon);
    private final ExecutorService storing = Executors.newSingleThreadExecutor(FrameWriter::daemon);

    /** Waits for the disk to sync a file, while the next is encoded. */
    private final ExecutorService committing = Executors.newSingleThreadExecutor(FrameWriter::daemon);

    private CompletableFuture<?> last = CompletableFuture.completedFuture(true);

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "domeray-encoder");
        thread.setDaemon(true);
        return thread;
    }

    /**
     * Queues a file, and fails at once if it cannot be created.
     *
     * @return completes, in the order of the calls, when the file is on the disk or its source or the disk has failed
     */
    public CompletableFuture<?> write(Path path, ImageSpec spec, ScanlineSource source) {
        Encoder encoder = Encoder.of(spec);
        AtomicFile file = new AtomicFile(path);
        CompletableFuture<?> stored =
                CompletableFuture.runAsync(() -> storeStrips(encoder, spec, source, file), storing);
        // A file takes its turn even after the one before it has failed.
        last = CompletableFuture.allOf(stored, last)
                .handleAsync((result, failure) -> commit(stored, encoder, file), committing);
        return last;
    }

    private void storeStrips(Encoder encoder, ImageSpec spec, ScanlineSource source, AtomicFile file) {
        Deque<Future<Encoder.Strip>> window = new ArrayDeque<>();
        try {
            encoder.begin(file);
            for (int row = 0; row < spec.height() || !window.isEmpty(); ) {
                if (row < spec.height() && window.size() < WINDOW) {
                    int first = row;
                    int rows = Math.min(ScanlineSource.STRIP_ROWS, spec.height() - first);
                    window.add(CompletableFuture.supplyAsync(
                            () -> {
                                byte[] plain = Scratch.get().plain(rows * spec.rowBytes());
                                source.read(first, rows, plain);
                                return encoder.encode(plain, first, rows);
                            },
                            encoders));
                    row += rows;
                } else {
                    Failures.await(window.remove()).store(file);
                }
            }
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    private static boolean commit(Future<?> stored, Encoder encoder, AtomicFile file) {
        try {
            Failures.await(stored);
            encoder.end(file);
            file.commit();
            return true;
        } catch (IOException e) {
            throw file.failure(e);
        } finally {
            file.discard();
        }
    }

    /** Waits for the queued files, so their sources must end: with their last row, or with a failure. */
    @Override
    public void close() {
        last.handle((result, failure) -> true).join();
        List.of(encoders, storing, committing).forEach(ExecutorService::shutdown);
    }
}
