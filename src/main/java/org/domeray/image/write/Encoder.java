package org.domeray.image.write;

import java.io.IOException;
import org.domeray.film.Band;
import org.domeray.io.AtomicFile;

/** Streams one file in strips of {@link Band#ALIGNMENT} rows, which are compressed in parallel and stored in order. */
public interface Encoder {
    /** The part of a strip's work that must happen in order. */
    @FunctionalInterface
    interface Strip {
        void store(AtomicFile file) throws IOException;
    }

    void begin(AtomicFile file) throws IOException;

    /** Called on any thread, for rows of the frame that lie within the band. */
    Strip encode(Band band, int firstRow, int rows);

    void end(AtomicFile file) throws IOException;
}
