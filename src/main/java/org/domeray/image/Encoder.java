package org.domeray.image;

import java.io.IOException;

/** Streams one file in strips of {@link Band#ALIGNMENT} rows, which are compressed in parallel and stored in order. */
interface Encoder {
    /** The part of a strip's work that must happen in order. */
    @FunctionalInterface
    interface Strip {
        void store(Output file) throws IOException;
    }

    void begin(Output file) throws IOException;

    /** Called on any thread, for rows of the frame that lie within the band. */
    Strip encode(Band band, int firstRow, int rows);

    void end(Output file) throws IOException;
}
