package org.domeray;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.DeflaterInputStream;
import org.domeray.error.InputException;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Builds a small binary file. A number is written in the width of its Java type, and a text in Latin-1. */
public final class Bytes {
    private final ByteBuffer buffer;

    public Bytes(ByteOrder order) {
        buffer = ByteBuffer.allocate(1 << 20).order(order);
    }

    public static byte[] little(Object... parts) {
        return new Bytes(ByteOrder.LITTLE_ENDIAN).add(parts).toArray();
    }

    public static byte[] big(Object... parts) {
        return new Bytes(ByteOrder.BIG_ENDIAN).add(parts).toArray();
    }

    public Bytes add(Object... parts) {
        for (Object part : parts) {
            if (part instanceof Byte value) {
                buffer.put(value);
            } else if (part instanceof Short value) {
                buffer.putShort(value);
            } else if (part instanceof Integer value) {
                buffer.putInt(value);
            } else if (part instanceof Long value) {
                buffer.putLong(value);
            } else if (part instanceof Float value) {
                buffer.putFloat(value);
            } else if (part instanceof Double value) {
                buffer.putDouble(value);
            } else {
                buffer.put(part instanceof String text ? text.getBytes(StandardCharsets.ISO_8859_1) : (byte[]) part);
            }
        }
        return this;
    }

    public int size() {
        return buffer.position();
    }

    public byte[] toArray() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    public static byte[] deflated(byte[] plain) {
        try (InputStream packed = new DeflaterInputStream(new ByteArrayInputStream(plain))) {
            return packed.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static ByteBuffer direct(byte[] bytes) {
        return ByteBuffer.allocateDirect(bytes.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(0, bytes);
    }

    /** The first bytes of a buffer. */
    public static byte[] first(long count, ByteBuffer buffer) {
        byte[] bytes = new byte[(int) count];
        buffer.get(0, bytes);
        return bytes;
    }

    /** Seeded damage to a file. It must be read, or refused with a remedy. */
    public static void assertDamageIsReadOrRefused(byte[] file, ThrowingConsumer<byte[]> reader) {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 200; trial++) {
            byte[] damaged = Arrays.copyOf(file, trial % 8 == 0 ? random.nextInt(file.length) + 1 : file.length);
            damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
            try {
                reader.accept(damaged);
            } catch (IOException | InputException e) {
                assertThat(e).hasMessageMatching("(?s).+[.;] \\w.+");
                refused++;
            } catch (Throwable e) {
                throw new AssertionError("trial " + trial, e);
            }
        }
        assertThat(refused).isGreaterThan(10);
    }
}
