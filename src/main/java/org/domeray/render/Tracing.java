package org.domeray.render;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;
import org.domeray.film.Band;
import org.domeray.image.BandSink;
import org.domeray.render.launch.PackedView;

/** One picture on its way through the devices. Its bands are traced in any order, and reach the sink from the top down. */
public final class Tracing {
    private record Traced(Band band, Runnable release) {}

    private final PackedView view;
    private final BandSink sink;
    private final DoubleConsumer progress;
    private final CompletableFuture<Boolean> begun = new CompletableFuture<>();
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();
    private final Map<Integer, Traced> early = new HashMap<>();
    private int nextRow;

    Tracing(PackedView view, BandSink sink, DoubleConsumer progress) {
        this.view = view;
        this.sink = sink;
        this.progress = progress;
    }

    /** Completes when the sink has been given the last band. */
    public CompletableFuture<?> done() {
        return done;
    }

    /** After this the sink is given nothing more. */
    public void cancel() {
        fail(new CancellationException());
    }

    /** Completes after the first launch, or a failure. */
    CompletableFuture<?> begun() {
        return begun;
    }

    PackedView view() {
        return view;
    }

    /** Notes a launch, and throws if nobody waits for the rest. */
    void advance(Band band, double part) {
        begun.complete(true);
        if (done.isDone()) {
            throw new CancellationException();
        }
        progress.accept(part * band.rows() / view.height());
    }

    /** {@code release} runs when the band's floats are free again. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback itself takes the failure.
    synchronized void deliver(Band band, Runnable release) {
        if (done.isDone()) {
            release.run();
            return;
        }
        early.put(band.firstRow(), new Traced(band, release));
        for (Traced next = early.remove(nextRow); next != null; next = early.remove(nextRow)) {
            Runnable free = next.release;
            nextRow += next.band.rows();
            sink.accept(next.band).whenComplete((result, failure) -> {
                free.run();
                if (failure != null) {
                    fail(failure);
                }
            });
        }
        if (nextRow == view.height()) {
            done.complete(true);
        }
    }

    synchronized void fail(Throwable failure) {
        done.completeExceptionally(failure);
        begun.complete(true);
        early.values().forEach(traced -> traced.release.run());
        early.clear();
    }
}
