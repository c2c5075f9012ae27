package org.domeray.image.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import org.domeray.error.Failures;
import org.domeray.film.Band;
import org.domeray.image.BandSink;
import org.domeray.io.AtomicFile;

/** Encodes bands on other threads while the next are traced. Closing it before it has finished leaves no file. */
public final class FrameWriter implements BandSink, AutoCloseable {
    private static final ThreadFactory DAEMONS = work -> {
        Thread thread = new Thread(work, "domeray-encoder");
        thread.setDaemon(true);
        return thread;
    };

    private static final Executor ENCODERS =
            Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors(), DAEMONS);
    private static final Executor DISK = Executors.newSingleThreadExecutor(DAEMONS);

    private final Encoder encoder;
    private final AtomicFile file;
    private volatile CompletableFuture<?> stored = CompletableFuture.completedFuture(true);

    /** Fails at once if the file cannot be written. */
    public FrameWriter(Path path, ImageSpec spec) {
        encoder = spec.format().encoder(spec);
        file = new AtomicFile(path);
        store(CompletableFuture.completedFuture(encoder::begin));
    }

    /** Writes a picture that is all in one band. */
    public static void write(Path path, ImageSpec spec, Band whole) {
        try (FrameWriter writer = new FrameWriter(path, spec)) {
            Failures.await(writer.accept(whole));
            Failures.await(writer.finish());
        }
    }

    @Override
    public CompletableFuture<?> accept(Band band) {
        int end = band.firstRow() + band.rows();
        for (int row = band.firstRow(); row < end; row += Band.ALIGNMENT) {
            int first = row;
            store(CompletableFuture.supplyAsync(
                    () -> encoder.encode(band, first, Math.min(Band.ALIGNMENT, end - first)), ENCODERS));
        }
        return stored;
    }

    /** Completes when the file has its final name. */
    public CompletableFuture<?> finish() {
        store(CompletableFuture.completedFuture(output -> {
            encoder.end(output);
            output.commit();
        }));
        return stored;
    }

    private void store(CompletableFuture<Encoder.Strip> next) {
        stored = stored.thenAcceptBothAsync(
                next,
                (before, strip) -> {
                    try {
                        strip.store(file);
                    } catch (IOException e) {
                        throw file.failure(e);
                    }
                },
                DISK);
    }

    /** Lets the work that was handed over end first, so that a finished frame is kept. */
    @Override
    public void close() {
        stored.handle((result, failure) -> true).join();
        file.discard();
    }
}
