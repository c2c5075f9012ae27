package org.domeray.load.volume.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.domeray.io.DamagedFileException;
import org.domeray.io.TextFile;
import org.domeray.load.volume.grid.Lattice;
import org.domeray.load.volume.grid.StoredGrid;
import org.domeray.math.CellAxes;
import org.domeray.math.NumberType;
import org.domeray.math.Vec3;
import org.joml.Matrix4dc;

/** MRC and CCP4 maps, after MRC2014 (Cheng and others 2015). They keep their place in angstroms. */
public final class MrcMap {
    private static final int HEADER_BYTES = 1024;

    // The header's words.
    private static final int SIZE = 0;
    private static final int MODE = 3;
    private static final int START = 4;
    private static final int SAMPLING = 7;
    private static final int CELL = 10;
    private static final int ANGLES = 13;
    private static final int AXES = 16;
    private static final int EXTENDED_BYTES = 23;
    private static final int IMOD_STAMP = 38;
    private static final int IMOD_FLAGS = 39;
    private static final int ORIGIN = 49;

    private static final int IMOD = 1146047817;

    private final ByteBuffer header;

    private MrcMap(ByteBuffer header) {
        this.header = header;
    }

    public static List<StoredGrid> gridsOf(Path file) throws IOException {
        ByteBuffer header;
        try (InputStream in = TextFile.bytes(file)) {
            header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        }
        if (header.capacity() < HEADER_BYTES) {
            throw new DamagedFileException("it is shorter than a map's header");
        }
        // Many files have no machine stamp, or a wrong one.
        MrcMap map = new MrcMap(header);
        if (!map.isPlausible()) {
            header.order(ByteOrder.BIG_ENDIAN);
        }
        if (!map.isPlausible()) {
            throw new IOException("it is not an MRC or CCP4 map, or its header is damaged. Export it again");
        }
        DenseArray array = new DenseArray(
                file,
                (long) HEADER_BYTES + map.word(EXTENDED_BYTES),
                Lattice.of(map.word(SIZE), map.word(SIZE + 1), map.word(SIZE + 2)),
                1,
                map.sample(),
                header.order(),
                DoubleUnaryOperator.identity());
        return List.of(array.stored("density", StoredGrid.Kind.MAP, map.toAngstroms()));
    }

    private int word(int index) {
        return header.getInt(4 * index);
    }

    private double real(int index) {
        return header.getFloat(4 * index);
    }

    /** Small numbers have their last byte empty, in the right byte order. */
    private boolean isPlausible() {
        return IntStream.of(MODE, AXES, AXES + 1, AXES + 2).allMatch(index -> word(index) >>> 8 == 0)
                && IntStream.range(SIZE, SIZE + 3).allMatch(index -> word(index) > 0 && word(index) >>> 24 == 0)
                && word(EXTENDED_BYTES) >= 0;
    }

    /** Bytes are signed, unless IMOD says that it wrote them without a sign. */
    private NumberType sample() throws IOException {
        return switch (word(MODE)) {
            case 0 -> word(IMOD_STAMP) == IMOD && (word(IMOD_FLAGS) & 1) == 0 ? NumberType.UINT8 : NumberType.INT8;
            case 1 -> NumberType.INT16;
            case 2 -> NumberType.FLOAT32;
            case 6 -> NumberType.UINT16;
            case 12 -> NumberType.FLOAT16;
            default ->
                throw new IOException("its mode is " + word(MODE)
                        + ", and domeray reads the real ones: 0, 1, 2, 6 and 12. Save it in mode 2");
        };
    }

    /** Sizes and starts follow the file's axes, while the cell, its sampling and the origin follow x, y and z. */
    private Matrix4dc toAngstroms() throws IOException {
        int[] axes = IntStream.range(0, 3).map(i -> word(AXES + i) - 1).toArray();
        if (Arrays.stream(axes).allMatch(axis -> axis < 0)) {
            axes = new int[] {0, 1, 2};
        } else if (!Arrays.equals(Arrays.stream(axes).sorted().toArray(), new int[] {0, 1, 2})) {
            throw new DamagedFileException("its axes are not an order of 1, 2 and 3");
        }
        List<Vec3> edges = edges();
        Vec3[] steps = new Vec3[3];
        Vec3 start = Vec3.ZERO;
        for (int i = 0; i < 3; i++) {
            int intervals = word(SAMPLING + axes[i]) > 0 ? word(SAMPLING + axes[i]) : word(SIZE + i);
            steps[i] = edges.get(axes[i]).times(real(CELL + axes[i]) > 0 ? real(CELL + axes[i]) / intervals : 1);
            start = start.plus(steps[i].times(word(START + i)));
        }
        Vec3 origin = new Vec3(real(ORIGIN), real(ORIGIN + 1), real(ORIGIN + 2));
        return (origin.isZero() || !Double.isFinite(origin.length()) ? start : origin)
                .frame(steps[0], steps[1], steps[2]);
    }

    private List<Vec3> edges() {
        double[] cos = IntStream.range(0, 3)
                .mapToDouble(i -> real(ANGLES + i))
                .map(degrees -> degrees == 0 || degrees == 90 ? 0 : StrictMath.cos(Math.toRadians(degrees)))
                .toArray();
        return CellAxes.of(cos);
    }
}
