package org.domeray.load.volume.vdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import org.domeray.io.DamagedFileException;
import org.domeray.math.Vec3;

/** A place in a VDB file, from which its little-endian values are read in turn. Several may share one channel. */
final class VdbInput {
    private static final int MAX_TEXT_BYTES = 1 << 16;

    private final FileChannel channel;
    private final long size;
    private final ByteBuffer window;
    private long windowStart;

    /** {@code ahead} is the bytes that each read of the file takes. */
    VdbInput(FileChannel channel, long position, int ahead) throws IOException {
        this.channel = channel;
        size = channel.size();
        window = ByteBuffer.allocate(ahead).limit(0);
        seek(position);
    }

    long position() {
        return windowStart + window.position();
    }

    void seek(long position) throws IOException {
        if (position < 0 || position > size) {
            throw cut();
        }
        if (position >= windowStart && position <= windowStart + window.limit()) {
            window.position((int) (position - windowStart));
        } else {
            windowStart = position;
            window.limit(0);
        }
    }

    void skip(long bytes) throws IOException {
        seek(bytes < 0 ? -1 : position() + bytes);
    }

    private DamagedFileException cut() {
        return new DamagedFileException("it refers past its " + size + " bytes");
    }

    /** The next ones, in an array of their own. */
    ByteBuffer bytes(int count) throws IOException {
        if (count < 0 || count > size - position()) {
            throw cut();
        }
        ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
        for (int done = 0; done < count; ) {
            if (!window.hasRemaining()) {
                windowStart = position();
                if (channel.read(window.clear(), windowStart) <= 0) {
                    throw cut();
                }
                window.flip();
            }
            int part = Math.min(count - done, window.remaining());
            window.get(bytes.array(), done, part);
            done += part;
        }
        return bytes;
    }

    int readByte() throws IOException {
        return bytes(1).get();
    }

    int readInt() throws IOException {
        return bytes(4).getInt();
    }

    long readLong() throws IOException {
        return bytes(8).getLong();
    }

    Vec3 readVector() throws IOException {
        ByteBuffer xyz = bytes(24);
        return new Vec3(xyz.getDouble(), xyz.getDouble(), xyz.getDouble());
    }

    String readText() throws IOException {
        int length = readInt();
        if (length > MAX_TEXT_BYTES) {
            throw new DamagedFileException("a name is " + length + " bytes long");
        }
        return new String(bytes(length).array(), StandardCharsets.UTF_8);
    }

    BitSet readMask(int bits) throws IOException {
        return BitSet.valueOf(bytes(bits / 8));
    }
}
