package org.domeray.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/**
 * A temporary file of 32-bit words, which many threads may read and write at different places. It is sparse: words that were
 * never written are 0, and runs of zeros take no room. On Linux and macOS it has no name, so not even a killed process leaves it behind.
 */
public final class SpillFile implements AutoCloseable {
    /** One block of a file system. */
    private static final int RUN = 1024;

    private static final ThreadLocal<ByteBuffer> BUFFER = ThreadLocal.withInitial(
            () -> ByteBuffer.allocateDirect(64 * RUN * Integer.BYTES).order(ByteOrder.nativeOrder()));

    private final FileChannel channel;

    public SpillFile() {
        try {
            channel = FileChannel.open(
                    Files.createTempFile(Temporary.forFiles(), "domeray", ".spill"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw TempFolder.failure(e);
        }
    }

    /** Writes to places that have not been given other words before. */
    public void write(long position, int[] words, int first, int count) {
        ByteBuffer buffer = BUFFER.get();
        try {
            for (int start = 0; start < count; ) {
                int end = start;
                while (end < count
                        && end - start < buffer.capacity() / Integer.BYTES
                        && !isZero(words, first + end, Math.min(RUN, count - end))) {
                    end = Math.min(end + RUN, count);
                }
                buffer.clear().asIntBuffer().put(words, first + start, end - start);
                buffer.limit(Integer.BYTES * (end - start));
                while (buffer.hasRemaining()) {
                    channel.write(buffer, Integer.BYTES * (position + start) + buffer.position());
                }
                start = end > start ? end : start + RUN;
            }
        } catch (IOException e) {
            throw TempFolder.failure(e);
        }
    }

    private static boolean isZero(int[] words, int first, int count) {
        for (int i = first; i < first + count; i++) {
            if (words[i] != 0) {
                return false;
            }
        }
        return true;
    }

    public void read(long position, int[] into, int first, int count) {
        ByteBuffer buffer = BUFFER.get();
        try {
            for (int done = 0; done < count; ) {
                int wanted = Math.min(count - done, buffer.capacity() / Integer.BYTES);
                buffer.clear().limit(Integer.BYTES * wanted);
                int got = 0;
                while (got >= 0 && buffer.hasRemaining()) {
                    got = channel.read(buffer, Integer.BYTES * (position + done) + buffer.position());
                }
                int found = buffer.position() / Integer.BYTES;
                buffer.flip().asIntBuffer().get(into, first + done, found);
                Arrays.fill(into, first + done + found, first + done + wanted, 0);
                done += wanted;
            }
        } catch (IOException e) {
            throw TempFolder.failure(e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw TempFolder.failure(e);
        }
    }
}
