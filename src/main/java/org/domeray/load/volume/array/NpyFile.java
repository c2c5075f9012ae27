package org.domeray.load.volume.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.domeray.io.DamagedFileException;
import org.domeray.io.TextFile;
import org.domeray.load.volume.grid.Lattice;
import org.domeray.load.volume.grid.StoredGrid;
import org.domeray.math.NumberType;

/** NumPy's files, by NEP 1: an array of three axes, or of three and then a vector's components. */
public final class NpyFile {
    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([a-zA-Z])(\\d{1,2})['\"]");
    private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]*)\\)");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

    private NpyFile() {}

    public static List<StoredGrid> gridsOf(Path file, RawArray stated) throws IOException {
        try (InputStream in = TextFile.bytes(file)) {
            byte[] magic = in.readNBytes(8);
            int lengthBytes = magic.length == 8 && magic[6] > 1 ? 4 : 2;
            int length = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(lengthBytes), 4))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .getInt();
            String header = new String(
                    in.readNBytes(length < 0 || length > MAX_HEADER_BYTES ? 0 : length), StandardCharsets.ISO_8859_1);
            return List.of(gridOf(file, header, magic.length + lengthBytes + length, stated));
        }
    }

    private static StoredGrid gridOf(Path file, String header, int offset, RawArray stated) throws IOException {
        Matcher shape = SHAPE.matcher(header);
        if (!shape.find()) {
            throw new DamagedFileException("its header has no shape");
        }
        long[] sides = NUMBER.matcher(shape.group(1))
                .results()
                .mapToLong(side -> Long.parseLong(side.group()))
                .toArray();
        boolean fortran = FORTRAN.matcher(header).find();
        boolean vectors = sides.length == 4 && sides[3] == 3 && !fortran;
        if (sides.length != 3 && !vectors) {
            throw new IOException("its shape is " + Arrays.toString(sides) + (fortran ? ", in Fortran's order" : "")
                    + ". Save an array of three axes, or of three and then 3 components in C's order");
        }
        Lattice lattice = fortran ? Lattice.of(sides[0], sides[1], sides[2]) : Lattice.of(sides[2], sides[1], sides[0]);
        boolean reversed = fortran != (stated.axes() == RawArray.Axes.XYZ);
        List<Integer> alongXyz = reversed
                ? List.of(lattice.sections(), lattice.rows(), lattice.columns())
                : List.of(lattice.columns(), lattice.rows(), lattice.sections());
        if (!stated.shape().isEmpty() && !stated.shape().equals(alongXyz)) {
            throw new IOException("it has " + alongXyz + " voxels along X, Y and Z, not " + stated.shape()
                    + ". Correct 'shape' or 'axes'");
        }
        Matcher type = TYPE.matcher(header);
        NumberType sample = (type.find()
                        ? sampleOf(type.group(2), Integer.parseInt(type.group(3)))
                        : Optional.<NumberType>empty())
                .orElseThrow(
                        () -> new IOException("its values are not plain real numbers. Save it with astype('float32')"));
        ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return new DenseArray(file, offset, lattice, vectors ? 3 : 1, sample, order, DoubleUnaryOperator.identity())
                .stored(
                        "density",
                        vectors ? StoredGrid.Kind.VECTOR : StoredGrid.Kind.FOG,
                        RawArray.placing(lattice, reversed));
    }

    private static Optional<NumberType> sampleOf(String letter, int bytes) {
        String name = switch (letter) {
            case "f" -> "float";
            case "i" -> "int";
            case "u", "b" -> "uint";
            default -> "";
        };
        return Arrays.stream(NumberType.values())
                .filter(sample -> sample.word().equals(name + 8 * bytes))
                .findFirst();
    }
}
