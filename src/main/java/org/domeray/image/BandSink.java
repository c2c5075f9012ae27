package org.domeray.image;

import java.util.concurrent.CompletableFuture;
import org.domeray.film.Band;

/** Takes a frame's bands from top to bottom. */
public interface BandSink {
    /** The band's floats may be overwritten once the result has completed. */
    CompletableFuture<?> accept(Band band);
}
