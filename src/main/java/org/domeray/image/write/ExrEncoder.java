package org.domeray.image.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.domeray.image.MetadataEntry;
import org.domeray.io.AtomicFile;
import org.domeray.io.ByteBuffers;

/** OpenEXR scan lines with ZIP compression, whose blocks are our strips of 16 rows. */
public final class ExrEncoder implements Encoder {
    public static final int MAGIC = 20000630;

    public static final byte ZIP = 3;
    private static final int HALF = 1;
    private static final int FLOAT = 2;

    private final ImageSpec spec;

    private final ByteBuffer offsets;
    private long offsetsAt;

    public ExrEncoder(ImageSpec spec) {
        this.spec = spec;
        offsets = ByteBuffers.littleEndian(Long.BYTES * spec.strips());
    }

    @Override
    public void begin(AtomicFile file) throws IOException {
        file.append(ints(MAGIC, 2));
        ByteBuffer channels = ByteBuffers.littleEndian(64 * spec.channels().size());
        for (ImageSpec.Channel channel : spec.channels()) {
            channels.put(terminated(channel.name())).put(ints(channel.bits() == 16 ? HALF : FLOAT, 0, 1, 1));
        }
        attribute(file, "channels", "chlist", channels.put((byte) 0).flip());
        attribute(file, "compression", "compression", ByteBuffer.wrap(new byte[] {ZIP}));
        attribute(file, "dataWindow", "box2i", ints(0, 0, spec.width() - 1, spec.height() - 1));
        attribute(file, "displayWindow", "box2i", ints(0, 0, spec.width() - 1, spec.height() - 1));
        attribute(file, "lineOrder", "lineOrder", ByteBuffer.allocate(1));
        attribute(file, "pixelAspectRatio", "float", ints(Float.floatToIntBits(1)));
        attribute(file, "screenWindowCenter", "v2f", ints(0, 0));
        attribute(file, "screenWindowWidth", "float", ints(Float.floatToIntBits(1)));
        for (MetadataEntry entry : spec.metadata()) {
            attribute(
                    file,
                    MetadataEntry.PREFIX + entry.name(),
                    "string",
                    StandardCharsets.US_ASCII.encode(entry.value()));
        }
        file.append(new byte[1]);
        offsetsAt = file.position();
        file.append(new byte[offsets.capacity()]);
    }

    @Override
    public Strip encode(byte[] plain, int firstRow, int rows) {
        int length = rows * spec.rowBytes();
        Scratch scratch = Scratch.get();
        predict(plain, scratch.filtered(length), length);
        byte[] zipped = scratch.zlib(length);
        byte[] block = zipped.length < length ? zipped : Arrays.copyOf(plain, length);
        return file -> {
            offsets.putLong(file.position());
            file.append(ints(firstRow, block.length));
            file.append(block);
        };
    }

    /** The even bytes, then the odd ones, each as its difference from the one before. */
    private static void predict(byte[] plain, byte[] into, int length) {
        int half = length / 2;
        into[0] = plain[0];
        into[half] = (byte) (plain[1] - plain[length - 2] + 128);
        for (int i = 1; i < half; i++) {
            into[i] = (byte) (plain[2 * i] - plain[2 * i - 2] + 128);
            into[half + i] = (byte) (plain[2 * i + 1] - plain[2 * i - 1] + 128);
        }
    }

    @Override
    public void end(AtomicFile file) throws IOException {
        file.seek(offsetsAt);
        file.append(offsets.flip());
    }

    private static void attribute(AtomicFile file, String name, String type, ByteBuffer value) throws IOException {
        file.append(ByteBuffers.littleEndian(128 + value.remaining())
                .put(terminated(name))
                .put(terminated(type))
                .putInt(value.remaining())
                .put(value)
                .flip());
    }

    private static byte[] terminated(String text) {
        return (text + '\0').getBytes(StandardCharsets.US_ASCII);
    }

    private static ByteBuffer ints(int... values) {
        ByteBuffer bytes = ByteBuffers.littleEndian(Integer.BYTES * values.length);
        bytes.asIntBuffer().put(values);
        return bytes;
    }
}
