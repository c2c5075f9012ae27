package org.domeray.image.read;

import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.domeray.io.DamagedFileException;
import org.domeray.io.NativeLibraries;
import org.domeray.io.Zlib;
import org.lwjgl.util.zstd.Zstd;

/** The lossless codecs of TIFF's strips and tiles. */
enum TiffCompression {
    NONE(1),
    LZW(5),
    DEFLATE(8, 32946),
    PACK_BITS(32773),
    ZSTANDARD(50000, 34926);

    private static final int CLEAR = 256;
    private static final int FIRST_FREE = 258;
    private static final int CODES = 4096;

    @SuppressWarnings("ImmutableEnumChecker") // Never written to.
    private final int[] codes;

    TiffCompression(int... codes) {
        this.codes = codes;
    }

    static Optional<TiffCompression> of(long code) {
        return Arrays.stream(values())
                .filter(compression -> Arrays.stream(compression.codes).anyMatch(own -> own == code))
                .findFirst();
    }

    /** The first {@code length} bytes. */
    byte[] unpack(byte[] packed, int length) throws IOException {
        byte[] bytes = switch (this) {
            case NONE -> packed;
            case LZW -> lzw(packed, length);
            case DEFLATE -> Zlib.inflate(ByteBuffer.wrap(packed), length);
            case PACK_BITS ->
                ImageIoReader.decoding(() ->
                        new DecoderStream(new ByteArrayInputStream(packed), new PackBitsDecoder()).readNBytes(length));
            case ZSTANDARD -> zstandard(packed, length);
        };
        if (bytes.length < length) {
            throw new DamagedFileException("a strip or a tile is too short");
        }
        return bytes;
    }

    private static byte[] zstandard(byte[] packed, int length) throws DamagedFileException {
        NativeLibraries.require();
        ByteBuffer from = ByteBuffer.allocateDirect(packed.length).put(0, packed);
        ByteBuffer to = ByteBuffer.allocateDirect(length);
        long count = Zstd.ZSTD_decompress(to, from);
        if (Zstd.ZSTD_isError(count)) {
            throw new DamagedFileException(String.valueOf(Zstd.ZSTD_getErrorName(count)));
        }
        byte[] bytes = new byte[(int) count];
        to.get(bytes);
        return bytes;
    }

    /**
     * Each string of the table has been written before, so it is kept as its place there. Codes widen one early, as section 13 of
     * TIFF 6.0 has it.
     */
    private static byte[] lzw(byte[] packed, int length) {
        byte[] bytes = new byte[length];
        int[] starts = new int[CODES + 1];
        int free = FIRST_FREE;
        int done = 0;
        int buffer = 0;
        int buffered = 0;
        int[] ends = new int[CODES + 1];
        for (int at = 0; done < length; ) {
            int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(free));
            for (; buffered < width; buffered += 8) {
                buffer = (buffer << 8) | (packed[at++] & 0xff);
            }
            buffered -= width;
            int code = buffer >> buffered & (1 << width) - 1;
            if (code == CLEAR) {
                free = FIRST_FREE;
                continue;
            }
            if (code == CLEAR + 1 || code >= free) {
                return Arrays.copyOf(bytes, done);
            }
            starts[free] = done;
            if (code < CLEAR) {
                bytes[done++] = (byte) code;
            } else {
                for (int from = starts[code]; from < ends[code] && done < length; from++) {
                    bytes[done++] = bytes[from];
                }
            }
            // The new string is this one with the first byte of the next.
            ends[free] = done + 1;
            free = Math.min(free + 1, CODES);
        }
        return bytes;
    }
}
