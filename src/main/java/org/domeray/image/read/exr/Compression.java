package org.domeray.image.read.exr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.domeray.io.Zlib;

/** The codecs, in the order of the file's codes. */
enum Compression {
    NONE(1),
    RLE(1),
    ZIPS(1),
    ZIP(16),
    PIZ(32),
    PXR24(16),
    B44(32),
    B44A(32),
    DWAA(32),
    DWAB(256);

    private final int lines;

    Compression(int lines) {
        this.lines = lines;
    }

    /** In each chunk of a scan-line part. */
    int lines() {
        return lines;
    }

    /** A chunk that its codec would not have made smaller is stored plain. */
    List<ByteBuffer> unpack(ByteBuffer chunk, Block block) throws IOException {
        int bytes = block.bytes();
        return switch (chunk.remaining() >= bytes ? NONE : this) {
            case NONE -> planes(chunk, block);
            case RLE -> planes(unpredicted(expandRuns(chunk, bytes)), block);
            case ZIPS, ZIP -> planes(unpredicted(Zlib.inflate(chunk, bytes)), block);
            case PIZ -> PizCodec.unpack(chunk, block);
            case PXR24 -> pxr24(chunk, block);
            case B44, B44A -> B44Codec.unpack(chunk, block);
            case DWAA, DWAB -> new DwaCodec(chunk, block).unpack();
        };
    }

    private static List<ByteBuffer> planes(ByteBuffer lines, Block block) {
        return block.byRows((channel, plane) -> plane.put(take(lines, block.columns(channel) * channel.bytes())));
    }

    /** The next bytes, which it moves past. */
    static ByteBuffer take(ByteBuffer source, int length) {
        ByteBuffer part = source.slice(source.position(), length).order(ByteOrder.LITTLE_ENDIAN);
        source.position(source.position() + length);
        return part;
    }

    /** A negative count leads so many literal bytes, and another a byte that stands once more than that. */
    static byte[] expandRuns(ByteBuffer runs, int length) {
        byte[] bytes = new byte[length];
        for (int at = 0; at < length; ) {
            int count = runs.get();
            if (count < 0) {
                runs.get(bytes, at, -count);
            } else {
                Arrays.fill(bytes, at, at + count + 1, runs.get());
            }
            at += count < 0 ? -count : count + 1;
        }
        return bytes;
    }

    /** Sums the differences, and puts the even bytes, which come first, back between the odd ones. */
    static ByteBuffer unpredicted(byte[] differences) {
        byte[] bytes = new byte[differences.length];
        int half = (bytes.length + 1) / 2;
        int sum = 128;
        for (int i = 0; i < bytes.length; i++) {
            sum += differences[i] - 128;
            bytes[i < half ? 2 * i : 2 * (i - half) + 1] = (byte) sum;
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** A row holds the differences of its samples, high bytes first. A float has lost its lowest byte. */
    private static List<ByteBuffer> pxr24(ByteBuffer chunk, Block block) throws IOException {
        ToIntFunction<Channel> kept = channel -> channel.type() == Channel.Type.FLOAT ? 3 : channel.bytes();
        ByteBuffer lines = ByteBuffer.wrap(Zlib.inflate(
                chunk,
                block.channels().stream()
                        .mapToInt(channel -> block.planeBytes(channel) / channel.bytes() * kept.applyAsInt(channel))
                        .sum()));
        return block.byRows((channel, plane) -> {
            int columns = block.columns(channel);
            int bytes = kept.applyAsInt(channel);
            ByteBuffer row = take(lines, columns * bytes);
            int sum = 0;
            for (int x = 0; x < columns; x++) {
                for (int i = 0; i < bytes; i++) {
                    sum += (row.get(i * columns + x) & 0xff) << (8 * (channel.bytes() - 1 - i));
                }
                if (channel.type() == Channel.Type.HALF) {
                    plane.putShort((short) sum);
                } else {
                    plane.putInt(sum);
                }
            }
        });
    }
}
