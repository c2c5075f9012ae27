package org.domeray.io;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Unpacks zlib streams whose length is known. */
public final class Zlib {
    private Zlib() {}

    /** The first {@code length} bytes of the stream. */
    public static byte[] inflate(ByteBuffer packed, int length) throws DamagedFileException {
        // Deflate packs no more than 1032 to 1.
        if (length < 0 || length / 1040 > packed.remaining()) {
            throw new DamagedFileException("a compressed block is too short");
        }
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            byte[] bytes = new byte[length];
            for (int done = 0; done < length; ) {
                int count = inflater.inflate(bytes, done, length - done);
                if (count == 0) {
                    throw new DamagedFileException("a compressed block is too short");
                }
                done += count;
            }
            // This reaches the checksum.
            inflater.inflate(new byte[1]);
            return bytes;
        } catch (DataFormatException e) {
            throw new DamagedFileException(String.valueOf(e.getMessage()));
        } finally {
            inflater.end();
        }
    }
}
