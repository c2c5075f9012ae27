package org.domeray.render;

import java.util.function.DoubleConsumer;
import org.domeray.film.Band;

/** Fills bands of pictures. Each is used by one thread. */
interface Tracer extends AutoCloseable {
    /**
     * Fills a band's floats.
     *
     * @param progress is told the part of the band that each launch finished
     * @throws ResourceException if the device fails
     */
    void trace(Tracing picture, Band band, DoubleConsumer progress);

    @Override
    void close();
}
