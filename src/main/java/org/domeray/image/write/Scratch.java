package org.domeray.image.write;

import java.util.Arrays;
import java.util.zip.Deflater;

/** A thread's working memory. Encoders allocate little, because a launch holds off the collector. */
final class Scratch {
    private static final int NOISE_STEP = 61;
    private static final ThreadLocal<Scratch> OWN = ThreadLocal.withInitial(Scratch::new);

    private final Deflater bare = new Deflater(Deflater.BEST_SPEED, true);
    private final Deflater wrapped = new Deflater(Deflater.BEST_SPEED);
    private byte[] plain = new byte[0];
    private byte[] filtered = new byte[0];
    private byte[] packed = new byte[0];

    private Scratch() {}

    static Scratch get() {
        return OWN.get();
    }

    /** At least that many bytes, for a strip's pixels. */
    byte[] plain(int bytes) {
        plain = atLeast(plain, bytes);
        return plain;
    }

    /** At least that many bytes, for what is to be compressed. */
    byte[] filtered(int bytes) {
        filtered = atLeast(filtered, bytes);
        return filtered;
    }

    /** The filtered bytes as a whole zlib stream. */
    byte[] zlib(int length) {
        wrapped.reset();
        wrapped.setInput(filtered, 0, length);
        wrapped.finish();
        return drain(wrapped, length, Deflater.NO_FLUSH);
    }

    /** The filtered bytes as deflate blocks that end on a byte, so that more may follow. */
    byte[] blocks(int length) {
        if (isNoisy(length)) {
            return LiteralBlock.of(filtered, length);
        }
        bare.reset();
        bare.setInput(filtered, 0, length);
        return drain(bare, length, Deflater.SYNC_FLUSH);
    }

    /** In noise, looking for repeats takes most of the time and saves nothing. */
    private boolean isNoisy(int length) {
        int zeros = 0;
        for (int i = 0; i < length; i += NOISE_STEP) {
            zeros += filtered[i] == 0 ? 1 : 0;
        }
        return zeros * NOISE_STEP < 0.75 * length;
    }

    private byte[] drain(Deflater deflater, int length, int flush) {
        packed = atLeast(packed, length + length / 8 + 1024); // Above deflate's worst case, so one call takes it all.
        return Arrays.copyOf(packed, deflater.deflate(packed, 0, packed.length, flush));
    }

    private static byte[] atLeast(byte[] bytes, int size) {
        return bytes.length < size ? new byte[size] : bytes;
    }
}
