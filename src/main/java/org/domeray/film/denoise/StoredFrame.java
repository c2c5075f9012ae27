package org.domeray.film.denoise;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.film.Band;
import org.domeray.film.RowSource;
import org.domeray.math.Size;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.FilmLayout;

/** The views of one traced frame. Their files are removed when the last of its users has released it. */
public final class StoredFrame {
    /** More threads would only wait for the disk. */
    private static final int THREADS = Math.min(8, Runtime.getRuntime().availableProcessors());

    private final Size size;
    private final List<Eye> eyes;
    private final List<StoredView> views = new ArrayList<>();
    private final AtomicInteger users = new AtomicInteger(1);

    /**
     * Its maker is its first user.
     *
     * @param eyes from top to bottom
     * @param shown those that will be denoised
     */
    public StoredFrame(Size size, FilmLayout layout, List<Eye> eyes, Collection<Eye> shown) {
        this.size = size;
        this.eyes = eyes;
        eyes.forEach(eye -> views.add(new StoredView(size, layout, shown.contains(eye))));
    }

    /** Pulls its traced picture, on threads of its own. */
    public CompletableFuture<?> store(RowSource traced) {
        AtomicInteger nextRow = new AtomicInteger();
        return CompletableFuture.allOf(Stream.generate(
                        () -> CompletableFuture.runAsync(() -> storeStrips(traced, nextRow), StoredFrame::startThread))
                .limit(THREADS)
                .toArray(CompletableFuture<?>[]::new));
    }

    private static void startThread(Runnable work) {
        Thread thread = new Thread(work, "domeray-store");
        thread.setDaemon(true);
        thread.start();
    }

    private void storeStrips(RowSource traced, AtomicInteger nextRow) {
        List<StoredView.Writer> writers = views.stream().map(StoredView::writer).toList();
        int height = size.height() * eyes.size();
        try {
            for (int top = nextRow.getAndAdd(Band.ALIGNMENT); top < height; top = nextRow.getAndAdd(Band.ALIGNMENT)) {
                int first = top;
                int rows = Math.min(Band.ALIGNMENT, height - first);
                traced.pull(
                        first,
                        rows,
                        band -> IntStream.range(first, first + rows)
                                .forEach(row -> writers.get(row / size.height()).put(band, row, row % size.height())));
            }
        } catch (RuntimeException | Error e) {
            // The other threads would wait for bands that no device has room to trace.
            traced.fail(e);
            throw e;
        }
    }

    public StoredView view(Eye eye) {
        return views.get(eyes.indexOf(eye));
    }

    public void retain() {
        users.incrementAndGet();
    }

    public void release() {
        if (users.decrementAndGet() == 0) {
            views.forEach(StoredView::close);
        }
    }
}
