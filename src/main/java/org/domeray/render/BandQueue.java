package org.domeray.render;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import org.domeray.render.denoise.DenoiseTask;
import org.domeray.render.denoise.Tile;
import org.jspecify.annotations.Nullable;

/** The bands and tiles that wait for a device, oldest first, and the few films that bands are traced into. */
final class BandQueue {
    /** What one device does at a time. */
    sealed interface Work {}

    /** Rows of a picture. {@code floats} is the size of film that all of its bands use. */
    record Rows(Tracing picture, int first, int count, int floats) implements Work {}

    /** A tile to denoise. Whoever completes {@code done} first, the device or another, settles it. */
    record TileWork(DenoiseTask task, Tile tile, CompletableFuture<Boolean> done) implements Work {}

    /** Work that a device has taken. A band's film is its own until it is released. */
    record Task(Work work, float[] film) {}

    private final Deque<Work> waiting = new ArrayDeque<>();
    private final Deque<float[]> films = new ArrayDeque<>();
    private int workers;
    private boolean closed;

    /** Each worker traces into one film while another is encoded. */
    BandQueue(int workers) {
        this.workers = workers;
        films.addAll(Collections.nCopies(2 * workers + 1, new float[0]));
    }

    synchronized void add(Work work) {
        if (closed) {
            throw new IllegalStateException("the renderer is closed");
        }
        waiting.add(work);
        notifyAll();
    }

    /** Waits for work, and for a band also a film, which may be of another size. Null once the queue is closed. */
    synchronized @Nullable Task take() throws InterruptedException {
        while (!closed && (waiting.isEmpty() || (waiting.element() instanceof Rows && films.isEmpty()))) {
            wait();
        }
        if (closed) {
            return null;
        }
        Work work = waiting.remove();
        return new Task(work, work instanceof Rows ? films.removeLast() : new float[0]);
    }

    synchronized void release(float[] film) {
        films.add(film);
        notifyAll();
    }

    /** Leaves a failed worker's work to the others. False if there are none. */
    synchronized boolean retire(Work work) {
        if (workers == 1) {
            return false;
        }
        workers--;
        waiting.addFirst(work);
        notifyAll();
        return true;
    }

    synchronized void close() {
        closed = true;
        waiting.forEach(work -> {
            if (work instanceof TileWork tile) {
                tile.done.cancel(false);
            }
        });
        notifyAll();
    }
}
