package org.domeray.render;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.domeray.film.Band;
import org.domeray.film.BandBuffer;
import org.domeray.render.launch.PackedView;

/** One picture on its way through the devices, which trace its bands in any order. */
final class Tracing {
    private final PackedView view;
    private final BandBuffer bands;
    private final DoubleConsumer progress;
    private final CompletableFuture<Boolean> begun = new CompletableFuture<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final AtomicInteger bandsLeft;

    Tracing(PackedView view, BandBuffer bands, int bandCount, DoubleConsumer progress) {
        this.view = view;
        this.bands = bands;
        this.bandsLeft = new AtomicInteger(bandCount);
        this.progress = progress;
    }

    PackedView view() {
        return view;
    }

    BandBuffer bands() {
        return bands;
    }

    /** Completes after the first launch, or once a band has been given up. */
    Future<?> begun() {
        return begun;
    }

    /** Completes when no device has any more to do for it. */
    Future<?> ended() {
        return ended;
    }

    /** Notes a launch, and throws if nobody waits for the rest. */
    void advance(Band band, double part) {
        begun.complete(true);
        if (bands.hasFailed()) {
            throw new CancellationException();
        }
        progress.accept(part * band.rows() / view.height());
    }

    /** Notes that a band was traced or given up. */
    void endBand() {
        begun.complete(true);
        if (bandsLeft.decrementAndGet() == 0) {
            ended.complete(true);
        }
    }
}
