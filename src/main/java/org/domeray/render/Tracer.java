package org.domeray.render;

import java.util.function.DoubleConsumer;
import org.domeray.film.Band;
import org.domeray.render.denoise.DenoiseTask;
import org.domeray.render.denoise.Tile;

/** Fills bands of pictures, and denoises their tiles. Each is used by one thread. */
interface Tracer extends AutoCloseable {
    /**
     * Fills a band's floats.
     *
     * @param progress is told the part of the band that each launch finished
     * @throws ResourceException if the device fails
     */
    void trace(Tracing picture, Band band, DoubleConsumer progress);

    /**
     * Writes one tile of a result.
     *
     * @throws ResourceException if the device fails, or the disk that holds the views
     */
    void denoise(DenoiseTask task, Tile tile);

    @Override
    void close();
}
