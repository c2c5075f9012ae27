package org.domeray.image.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;

class LiteralBlockTest {
    private final Random random = new Random(7);

    private static byte[] bytes(int length, IntUnaryOperator value) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) value.applyAsInt(i);
        }
        return bytes;
    }

    /** Twice in one stream, and from an array that is longer than the data. */
    private static void assertZlibReadsBack(byte[] bytes) throws IOException {
        byte[] block = LiteralBlock.of(Arrays.copyOf(bytes, bytes.length + 5), bytes.length);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        stream.write(block);
        stream.write(block);
        stream.write(new byte[] {3, 0});
        Inflater zlib = new Inflater(true);
        try (InflaterInputStream in = new InflaterInputStream(new ByteArrayInputStream(stream.toByteArray()), zlib)) {
            assertThat(in.readNBytes(bytes.length)).isEqualTo(bytes);
            assertThat(in.readAllBytes()).isEqualTo(bytes);
            assertThat(zlib.getBytesRead()).isEqualTo(stream.size());
        } finally {
            zlib.end();
        }
    }

    @Test
    void everyShortLengthReadsBack() throws IOException {
        for (int length = 0; length < 300; length++) {
            int kinds = 1 << random.nextInt(9);
            assertZlibReadsBack(bytes(length, i -> random.nextInt(kinds)));
        }
    }

    @Test
    void evenConstantAndLopsidedDataReadBack() throws IOException {
        assertZlibReadsBack(bytes(100_001, i -> random.nextInt()));
        assertZlibReadsBack(bytes(100_002, i -> 255));
        // Each value is half as common as the last, which asks for codes of 20 bits. The rarest come in a row.
        assertZlibReadsBack(bytes(1 << 20, i -> i < 200 ? 50 + i : Integer.numberOfLeadingZeros(i)));
        for (int round = 0; round < 200; round++) {
            double spread = Math.exp(random.nextDouble(-2, 5));
            assertZlibReadsBack(bytes(random.nextInt(40_000), i -> (int) (spread * random.nextExponential())));
        }
    }

    @Test
    void noiseIsAsSmallAsZlibMakesIt() {
        byte[] noise = bytes(200_000, i -> (int) Math.round(3 * random.nextGaussian()));
        Deflater zlib = new Deflater(Deflater.BEST_COMPRESSION, true);
        zlib.setInput(noise);
        zlib.finish();
        assertThat(LiteralBlock.of(noise, noise.length)).hasSizeLessThan(zlib.deflate(new byte[noise.length]));
        zlib.end();
    }
}
