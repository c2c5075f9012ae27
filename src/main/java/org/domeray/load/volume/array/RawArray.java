package org.domeray.load.volume.array;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.domeray.io.TextFile;
import org.domeray.load.volume.grid.Lattice;
import org.domeray.load.volume.grid.StoredGrid;
import org.domeray.math.NumberType;
import org.domeray.math.Vec3;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * What a scene states of a file that is only numbers.
 *
 * @param shape the voxels along X, Y and Z; empty if it is not stated
 * @param headerBytes to skip
 * @param axes as the array is indexed, the slowest first
 */
public record RawArray(List<Integer> shape, @Nullable NumberType sample, ByteOrder order, int headerBytes, Axes axes) {

    /** The order of an array's indices. */
    public enum Axes {
        ZYX,
        XYZ
    }

    /** Without a stated type, the file's length tells bytes from floats. */
    public List<StoredGrid> gridsOf(Path file) throws IOException {
        if (shape.isEmpty()) {
            throw new IOException(
                    "it is not OpenVDB, FITS, MRC or .npy. If it is a raw array, state its 'shape' and 'dtype' in a scene");
        }
        Lattice lattice = axes == Axes.ZYX
                ? Lattice.of(shape.get(0), shape.get(1), shape.get(2))
                : Lattice.of(shape.get(2), shape.get(1), shape.get(0));
        long bytes = unpackedSize(file);
        Function<NumberType, DenseArray> arrayOf =
                type -> new DenseArray(file, headerBytes, lattice, 1, type, order, DoubleUnaryOperator.identity());
        DenseArray array = (sample == null
                        ? Stream.of(NumberType.UINT8, NumberType.FLOAT32, NumberType.FLOAT64)
                        : Stream.of(sample))
                .map(arrayOf)
                .filter(each -> each.end() == bytes)
                .findFirst()
                .orElseThrow(() -> new IOException("it has " + bytes + " bytes, and " + lattice + " voxels of "
                        + Objects.requireNonNullElse(sample, NumberType.FLOAT32).word() + " need "
                        + arrayOf.apply(Objects.requireNonNullElse(sample, NumberType.FLOAT32))
                                .end()
                        + ". Correct 'shape', 'dtype' or 'header_bytes'"));
        return List.of(array.stored("density", StoredGrid.Kind.FOG, placing(lattice, axes == Axes.XYZ)));
    }

    /** One unit a voxel, about the origin. With {@code reversed}, the fastest axis is Z. */
    static Matrix4dc placing(Lattice lattice, boolean reversed) {
        return reversed
                ? Vec3.ZERO.frame(new Vec3(0, 0, 1), Vec3.UP, new Vec3(1, 0, 0)).mul(lattice.centred())
                : lattice.centred();
    }

    private static long unpackedSize(Path file) throws IOException {
        if (!TextFile.isGzipped(file)) {
            return Files.size(file);
        }
        try (InputStream in = TextFile.bytes(file)) {
            return in.transferTo(OutputStream.nullOutputStream());
        }
    }
}
