package org.domeray.load.volume.vdb;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import org.domeray.io.DamagedFileException;
import org.domeray.io.Zlib;

/**
 * Unpacks a Blosc 1 chunk, after c-blosc's README_CHUNK_FORMAT. Only the framing is read here, and libraries decode the
 * blocks. Blosc's own binding is native code, which a damaged file could crash.
 */
final class Blosc {
    private static final int HEADER_BYTES = 16;
    private static final int SHUFFLED = 1;
    private static final int STORED = 2;
    private static final int BIT_SHUFFLED = 4;
    private static final int UNSPLIT = 16;
    private static final int LZ4 = 1;
    private static final int ZLIB = 3;

    /** A block is split into a stream for each byte of its type, if there are few enough and they get long enough. */
    private static final int MAX_STREAMS = 16;

    private static final int MIN_STREAM_BYTES = 128;

    private Blosc() {}

    /** {@code chunk} is little-endian, and wraps a whole array. */
    static byte[] unpack(ByteBuffer chunk, int length) throws IOException {
        try {
            int flags = Byte.toUnsignedInt(chunk.get(2));
            int blockBytes = chunk.getInt(8);
            if (chunk.getInt(4) != length || (length > 0 && (blockBytes <= 0 || chunk.get(3) == 0))) {
                throw new DamagedFileException("a Blosc block has another length than its node");
            }
            byte[] bytes = new byte[length];
            if ((flags & STORED) != 0) {
                chunk.get(HEADER_BYTES, bytes);
                return bytes;
            }
            if ((flags & BIT_SHUFFLED) != 0 || (flags >> 5 != LZ4 && flags >> 5 != ZLIB)) {
                throw new IOException("its Blosc blocks are neither LZ4 nor zlib. Save it again, with Blosc or zip");
            }
            for (int block = 0; (long) block * blockBytes < length; block++) {
                int own = Math.min(blockBytes, length - block * blockBytes);
                chunk.position(chunk.getInt(HEADER_BYTES + 4 * block));
                System.arraycopy(block(chunk, flags, own, own == blockBytes), 0, bytes, block * blockBytes, own);
            }
            return bytes;
        } catch (IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException | LZ4Exception e) {
            throw new DamagedFileException("a Blosc block cannot be unpacked");
        }
    }

    private static byte[] block(ByteBuffer chunk, int flags, int length, boolean whole) throws IOException {
        int typeBytes = Byte.toUnsignedInt(chunk.get(3));
        int count = length / typeBytes;
        int streams = (flags & UNSPLIT) == 0 && whole && typeBytes <= MAX_STREAMS && count >= MIN_STREAM_BYTES
                ? typeBytes
                : 1;
        byte[] bytes = new byte[length];
        for (int stream = 0; stream < streams; stream++) {
            int packed = chunk.getInt();
            decode(
                    chunk.slice(chunk.position(), packed),
                    flags >> 5,
                    bytes,
                    stream * (length / streams),
                    length / streams);
            chunk.position(chunk.position() + packed);
        }
        if ((flags & SHUFFLED) == 0) {
            return bytes;
        }
        byte[] ordered = bytes.clone();
        for (int place = 0; place < typeBytes; place++) {
            for (int i = 0; i < count; i++) {
                ordered[i * typeBytes + place] = bytes[place * count + i];
            }
        }
        return ordered;
    }

    private static void decode(ByteBuffer packed, int codec, byte[] into, int offset, int length) throws IOException {
        if (packed.remaining() == length) {
            packed.get(into, offset, length);
        } else if (codec == ZLIB) {
            System.arraycopy(Zlib.inflate(packed, length), 0, into, offset, length);
        } else if (LZ4Factory.safeInstance()
                        .safeDecompressor()
                        .decompress(packed.array(), packed.arrayOffset(), packed.remaining(), into, offset, length)
                != length) {
            throw new DamagedFileException("a Blosc block is too short");
        }
    }
}
