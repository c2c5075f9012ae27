package org.domeray.render;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The bands that wait for a device, oldest first, and the few films that they are traced into. */
final class BandQueue {
    /** Rows of a picture. {@code floats} is the size of film that all of its bands use. */
    record Rows(Tracing picture, int first, int count, int floats) {}

    /** A band that a device has taken, with a film that is its own until it is released. */
    record Task(Rows rows, float[] film) {}

    private final Deque<Rows> waiting = new ArrayDeque<>();
    private final Deque<float[]> films = new ArrayDeque<>();
    private int workers;
    private boolean closed;

    /** Each worker traces into one film while another is encoded. */
    BandQueue(int workers) {
        this.workers = workers;
        films.addAll(Collections.nCopies(2 * workers + 1, new float[0]));
    }

    synchronized void add(Rows rows) {
        if (closed) {
            throw new IllegalStateException("the renderer is closed");
        }
        waiting.add(rows);
        notifyAll();
    }

    /** Waits for a band and a film, which may be of another size. Null once the queue is closed. */
    synchronized @Nullable Task take() throws InterruptedException {
        while (!closed && (waiting.isEmpty() || films.isEmpty())) {
            wait();
        }
        return closed ? null : new Task(waiting.remove(), films.removeLast());
    }

    synchronized void release(float[] film) {
        films.add(film);
        notifyAll();
    }

    /** Leaves a failed worker's band to the others. False if there are none. */
    synchronized boolean retire(Rows rows) {
        if (workers == 1) {
            return false;
        }
        workers--;
        waiting.addFirst(rows);
        notifyAll();
        return true;
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }
}
