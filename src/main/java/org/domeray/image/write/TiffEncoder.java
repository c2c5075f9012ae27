package org.domeray.image.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.domeray.error.InputException;
import org.domeray.io.AtomicFile;

/** Big-endian TIFF in deflated strips with the horizontal predictor, and an ICC profile for the transfer curve. */
public final class TiffEncoder implements Encoder {
    public static final int DEFLATE = 8;

    private static final short ASCII = 2;
    private static final short SHORT = 3;
    private static final short LONG = 4;
    private static final short RATIONAL = 5;
    private static final short UNDEFINED = 7;
    private static final long LARGEST_FILE = 0xffff0000L;

    private record Field(int tag, short type, int count, byte[] value) {}

    private final ImageSpec spec;
    private final ByteBuffer offsets;
    private final ByteBuffer lengths;

    public TiffEncoder(ImageSpec spec) {
        this.spec = spec;
        if ((long) spec.rowBytes() * spec.height() > LARGEST_FILE * 0.99) {
            throw new InputException(
                    "a TIFF file cannot pass 4 GiB, and this frame may. Write PNG or EXR, or use --eyes separate");
        }
        this.offsets = ByteBuffer.allocate(Integer.BYTES * spec.strips());
        this.lengths = ByteBuffer.allocate(offsets.capacity());
    }

    @Override
    public void begin(AtomicFile file) throws IOException {
        file.append(new byte[] {'M', 'M', 0, 42, 0, 0, 0, 0});
    }

    @Override
    public Strip encode(byte[] plain, int firstRow, int rows) {
        int rowBytes = spec.rowBytes();
        int pixel = rowBytes / spec.width();
        Scratch scratch = Scratch.get();
        byte[] bytes = scratch.filtered(rows * rowBytes);
        System.arraycopy(plain, 0, bytes, 0, rows * rowBytes);
        ByteBuffer shorts = ByteBuffer.wrap(bytes);
        for (int row = 0; row < rows; row++) {
            int start = row * rowBytes;

            if (spec.bitDepth() == 8) {
                for (int at = start + rowBytes - 1; at >= start + pixel; at--) {
                    bytes[at] -= bytes[at - pixel];
                }
            } else {
                for (int at = start + rowBytes - 2; at >= start + pixel; at -= 2) {
                    shorts.putShort(at, (short) (shorts.getShort(at) - shorts.getShort(at - pixel)));
                }
            }
        }
        byte[] zipped = scratch.zlib(rows * rowBytes);
        return file -> {
            offsets.putInt((int) file.position());
            lengths.putInt(zipped.length);
            file.append(zipped);
        };
    }

    @Override
    public void end(AtomicFile file) throws IOException {
        List<Field> fields = fields();
        ByteBuffer directory = ByteBuffer.allocate(2 + 12 * fields.size() + 4).putShort((short) fields.size());
        for (Field field : fields) {
            directory.putShort((short) field.tag).putShort(field.type).putInt(field.count);
            if (field.value.length <= 4) {
                directory.put(Arrays.copyOf(field.value, 4));
            } else {
                directory.putInt(appendAligned(file, field.value));
            }
        }
        int at = appendAligned(file, directory.array());
        file.seek(4);
        file.append(ByteBuffer.allocate(4).putInt(at).flip());
    }

    private static int appendAligned(AtomicFile file, byte[] bytes) throws IOException {
        file.append(new byte[(int) (file.position() % 2)]);
        int at = (int) file.position();
        file.append(bytes);
        return at;
    }

    private List<Field> fields() {
        int strips = offsets.capacity() / Integer.BYTES;
        byte[] entries = (spec.metadataLines() + '\0').getBytes(StandardCharsets.US_ASCII);
        byte[] resolution = ByteBuffer.allocate(8).putInt(72).putInt(1).array();
        byte[] profile = IccProfile.of(spec.transfer());
        List<Field> fields = new ArrayList<>(List.of(
                shorts(256, 1, spec.width()),
                new Field(
                        257,
                        LONG,
                        1,
                        ByteBuffer.allocate(4).putInt(spec.height()).array()),
                shorts(258, spec.channels().size(), spec.bitDepth()),
                shorts(259, 1, DEFLATE),
                shorts(262, 1, 2), // RGB
                new Field(270, ASCII, entries.length, entries),
                new Field(273, LONG, strips, offsets.array()),
                shorts(277, 1, spec.channels().size()),
                shorts(278, 1, ScanlineSource.STRIP_ROWS),
                new Field(279, LONG, strips, lengths.array()),
                new Field(282, RATIONAL, 1, resolution),
                new Field(283, RATIONAL, 1, resolution),
                shorts(284, 1, 1), // interleaved
                shorts(317, 1, 2))); // horizontal predictor
        if (spec.hasAlpha()) {
            fields.add(shorts(338, 1, 2)); // unassociated alpha
        }
        fields.add(new Field(34675, UNDEFINED, profile.length, profile));
        return fields;
    }

    private static Field shorts(int tag, int count, int value) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * count);
        while (bytes.hasRemaining()) {
            bytes.putShort((short) value);
        }
        return new Field(tag, SHORT, count, bytes.array());
    }
}
