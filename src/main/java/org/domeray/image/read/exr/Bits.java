package org.domeray.image.read.exr;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** Reads bits from the highest of each byte down. */
final class Bits {
    private final ByteBuffer bytes;
    private long position;

    /** From the buffer's position on. */
    Bits(ByteBuffer bytes) {
        this.bytes = bytes.slice();
    }

    /** Up to 57 bits, with zeros past the end. */
    long peek(int count) {
        int at = (int) (position >> 3);
        long word = 0;
        if (at + Long.BYTES <= bytes.limit()) {
            word = bytes.getLong(at);
        } else {
            for (int i = 0; at + i < bytes.limit(); i++) {
                word |= (bytes.get(at + i) & 0xffL) << (56 - 8 * i);
            }
        }
        return word << (position & 7) >>> (Long.SIZE - count);
    }

    void skip(int count) {
        position += count;
        if (position > 8L * bytes.limit()) {
            throw new BufferUnderflowException();
        }
    }

    int read(int count) {
        int value = (int) peek(count);
        skip(count);
        return value;
    }

    void skipToByte() {
        skip((int) (-position & 7));
    }
}
