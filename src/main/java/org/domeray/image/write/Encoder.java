package org.domeray.image.write;

import com.twelvemonkeys.imageio.metadata.jpeg.JPEG;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import org.domeray.io.AtomicFile;

/** Streams one file in strips, which are compressed in parallel and stored in order. */
interface Encoder {
    /** The part of a strip's work that must happen in order. */
    @FunctionalInterface
    interface Strip {
        void store(AtomicFile file) throws IOException;
    }

    static Encoder of(ImageSpec spec) {
        return switch (spec.format()) {
            case PNG -> new PngEncoder(spec);
            case EXR -> new ExrEncoder(spec);
            case TIFF -> new TiffEncoder(spec);
            case TGA -> new TgaEncoder(spec);
            case JPEG -> new JpegEncoder(spec);
        };
    }

    void begin(AtomicFile file) throws IOException;

    /** Called on any thread, with the bytes of a {@link ScanlineSource}, which it must not keep. */
    Strip encode(byte[] plain, int firstRow, int rows);

    void end(AtomicFile file) throws IOException;
}
