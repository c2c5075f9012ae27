package org.domeray.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Bytes in the order that most binary formats have. */
public final class ByteBuffers {
    private ByteBuffers() {}

    public static ByteBuffer littleEndian(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Fills the start of a buffer from a file, and returns it ready to be read. */
    public static ByteBuffer read(FileChannel file, long at, int bytes, ByteBuffer into) throws IOException {
        into.clear().limit(bytes);
        while (into.hasRemaining()) {
            if (file.read(into, at + into.position()) < 0) {
                throw new EOFException();
            }
        }
        return into.flip();
    }
}
