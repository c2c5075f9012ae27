package org.domeray.image.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.domeray.film.Band;
import org.domeray.io.AtomicFile;
import org.domeray.math.Half;
import org.domeray.scene.film.FilmLayout;

/** OpenEXR scan lines with ZIP compression, whose blocks are our strips of 16 rows. */
public final class ExrEncoder implements Encoder {
    public static final int MAGIC = 20000630;
    public static final List<String> VARIANCE = List.of("variance.R", "variance.G", "variance.B");

    public static final byte ZIP = 3;

    private record Plane(String name, int source, boolean half) {}

    private final ImageSpec spec;

    /** In the order of their names, as the format asks. */
    private final List<Plane> planes = new ArrayList<>();

    private final ByteBuffer offsets;
    private long offsetsAt;

    public ExrEncoder(ImageSpec spec) {
        this.spec = spec;
        boolean half = spec.bitDepth() == 16;
        add(List.of("R", "G", "B", "A").subList(0, spec.channels()), 0, half);
        FilmLayout layout = new FilmLayout(spec.film().layers());
        layout.aovs().forEach(aov -> add(aov.channels(), layout.offset(aov), half && aov.fitsHalf()));
        planes.sort(Comparator.comparing(Plane::name));
        offsets = AtomicFile.littleEndian(Long.BYTES * ((spec.height() + Band.ALIGNMENT - 1) / Band.ALIGNMENT));
    }

    private void add(List<String> names, int first, boolean half) {
        for (int i = 0; i < names.size(); i++) {
            planes.add(new Plane(names.get(i), first + i, half));
        }
    }

    @Override
    public void begin(AtomicFile file) throws IOException {
        file.append(ints(MAGIC, 2));
        ByteBuffer channels = AtomicFile.littleEndian(64 * planes.size());
        for (Plane plane : planes) {
            channels.put(terminated(plane.name)).put(ints(plane.half ? 1 : 2, 0, 1, 1));
        }
        attribute(file, "channels", "chlist", channels.put((byte) 0).flip());
        attribute(file, "compression", "compression", ByteBuffer.wrap(new byte[] {ZIP}));
        attribute(file, "dataWindow", "box2i", ints(0, 0, spec.width() - 1, spec.height() - 1));
        attribute(file, "displayWindow", "box2i", ints(0, 0, spec.width() - 1, spec.height() - 1));
        attribute(file, "lineOrder", "lineOrder", ByteBuffer.allocate(1));
        attribute(file, "pixelAspectRatio", "float", ints(Float.floatToIntBits(1)));
        attribute(file, "screenWindowCenter", "v2f", ints(0, 0));
        attribute(file, "screenWindowWidth", "float", ints(Float.floatToIntBits(1)));
        for (ImageSpec.Note note : spec.notes()) {
            attribute(
                    file,
                    ImageSpec.Note.PREFIX + note.name(),
                    "string",
                    StandardCharsets.US_ASCII.encode(note.value()));
        }
        file.append(new byte[1]);
        offsetsAt = file.position();
        file.append(new byte[offsets.capacity()]);
    }

    @Override
    public Strip encode(Band band, int firstRow, int rows) {
        int length = rows
                * spec.width()
                * planes.stream().mapToInt(plane -> plane.half ? 2 : 4).sum();
        Scratch scratch = Scratch.get();
        ByteBuffer plain = ByteBuffer.wrap(scratch.plain(length)).order(ByteOrder.LITTLE_ENDIAN);
        for (int row = firstRow; row < firstRow + rows; row++) {
            for (Plane plane : planes) {
                putRow(band, row, plane, plain);
            }
        }
        predict(plain.array(), scratch.filtered(length), length);
        byte[] zipped = scratch.zlib(length);
        byte[] block = zipped.length < length ? zipped : Arrays.copyOf(plain.array(), length);
        return file -> {
            offsets.putLong(file.position());
            file.append(ints(firstRow, block.length));
            file.append(block);
        };
    }

    private static void putRow(Band band, int row, Plane plane, ByteBuffer into) {
        int from = band.rowStart(row) + plane.source;
        for (int x = 0; x < band.width(); x++) {
            float value = band.values()[from + x * band.stride()];
            if (plane.half) {
                into.putShort(Half.fromFloat(value));
            } else {
                into.putFloat(value);
            }
        }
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
        file.append(AtomicFile.littleEndian(128 + value.remaining())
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
        ByteBuffer bytes = AtomicFile.littleEndian(Integer.BYTES * values.length);
        bytes.asIntBuffer().put(values);
        return bytes;
    }
}
