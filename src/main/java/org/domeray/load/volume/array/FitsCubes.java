package org.domeray.load.volume.array;

import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import nom.tam.fits.Fits;
import nom.tam.fits.Header;
import nom.tam.image.compression.hdu.CompressedImageHDU;
import nom.tam.util.ArrayFuncs;
import nom.tam.util.FitsInputStream;
import org.domeray.io.DamagedFileException;
import org.domeray.io.TextFile;
import org.domeray.load.volume.grid.Lattice;
import org.domeray.load.volume.grid.StoredGrid;
import org.domeray.math.NumberType;
import org.domeray.scene.volume.VoxelGrid;

/** The cubes of a FITS file. nom-tam-fits reads the headers and unpacks tiles, and plain data are streamed. */
public final class FitsCubes {
    /** Held, so that its level lasts. The library logs what it forgives. */
    private static final Logger LOG = Logger.getLogger("nom.tam");

    private static final int MAX_AXES = 999;

    /** A tile-compressed cube is unpacked whole. */
    private static final long MAX_TILED_BYTES = 2000L << 20;

    private final Path file;
    private final Header header;
    private final int number;
    private final boolean tiled;

    private FitsCubes(Path file, Header header, int number) {
        this.file = file;
        this.header = header;
        this.number = number;
        tiled = header.getBooleanValue("ZIMAGE", false);
    }

    /** They are named by EXTNAME, or else by the number of their HDU. */
    public static List<StoredGrid> gridsOf(Path file) throws IOException {
        LOG.setLevel(Level.OFF);
        List<StoredGrid> cubes = new ArrayList<>();
        try (FitsInputStream in = new FitsInputStream(TextFile.bytes(file))) {
            long offset = 0;
            for (int number = 0; ; number++) {
                Header header = Header.readHeader(in);
                if (header == null) {
                    break;
                }
                // Of a header that was read, this is the size that it had.
                offset += header.getMinimumSize();
                new FitsCubes(file, header, number).cubeAt(offset, cubes).ifPresent(cubes::add);
                in.skipAllBytes(Math.max(header.getDataSize(), 0));
                offset += header.getDataSize();
            }
        } catch (EOFException | RuntimeException e) {
            // A cube that is cut short says so when it is read, and those before it are whole.
            if (cubes.isEmpty()) {
                throw new DamagedFileException("no header of a cube can be read");
            }
        }
        if (cubes.isEmpty()) {
            throw new IOException(
                    "it has no image with three axes longer than 1. Name a cube; a table goes under 'points' or 'stars'");
        }
        return cubes;
    }

    private Optional<StoredGrid> cubeAt(long offset, List<StoredGrid> before) throws IOException {
        String prefix = tiled ? "Z" : "";
        long[] axes = IntStream.rangeClosed(1, Math.min(header.getIntValue(prefix + "NAXIS", 0), MAX_AXES))
                .mapToLong(axis -> header.getLongValue(prefix + "NAXIS" + axis, 0))
                .filter(length -> length != 1)
                .toArray();
        if (axes.length < 3 || Arrays.stream(axes).anyMatch(length -> length < 1)) {
            return Optional.empty();
        }
        Lattice lattice = Lattice.of(axes[0], axes[1], axes[2]);
        NumberType sample = sampleOf(header.getIntValue(prefix + "BITPIX", 0));
        String given = header.getStringValue("EXTNAME", "").strip();
        String name =
                given.isEmpty() || before.stream().anyMatch(cube -> cube.name().equals(given))
                        ? Integer.toString(number)
                        : given;
        DoubleUnaryOperator meaning = meaning(sample);
        double bytes = Arrays.stream(axes).asDoubleStream().reduce(sample.bytes(), (a, b) -> a * b);
        return Optional.of(
                tiled
                        ? new StoredGrid(
                                name,
                                StoredGrid.Kind.CUBE,
                                lattice + " " + sample.word() + ", in tiles",
                                component -> unpack(lattice, meaning, bytes))
                        : new DenseArray(file, offset, lattice, 1, sample, ByteOrder.BIG_ENDIAN, meaning)
                                .stored(name, StoredGrid.Kind.CUBE, lattice.centred()));
    }

    private static NumberType sampleOf(int bits) throws IOException {
        return switch (bits) {
            case 8 -> NumberType.UINT8;
            case 16 -> NumberType.INT16;
            case 32 -> NumberType.INT32;
            case 64 -> NumberType.INT64;
            case -32 -> NumberType.FLOAT32;
            case -64 -> NumberType.FLOAT64;
            default -> throw new DamagedFileException("its BITPIX is " + bits);
        };
    }

    /** BLANK is a stored integer, so it is compared before scaling. */
    private DoubleUnaryOperator meaning(NumberType sample) {
        double scale = header.getDoubleValue("BSCALE", 1);
        double zero = header.getDoubleValue("BZERO", 0);
        double blank = sample == NumberType.FLOAT32 || sample == NumberType.FLOAT64
                ? Double.NaN
                : header.getDoubleValue("BLANK", tiled ? header.getDoubleValue("ZBLANK", Double.NaN) : Double.NaN);
        return stored -> stored == blank ? Double.NaN : zero + scale * stored;
    }

    private VoxelGrid unpack(Lattice lattice, DoubleUnaryOperator meaning, double bytes) throws IOException {
        if (bytes > MAX_TILED_BYTES) {
            throw new IOException("a tile-compressed cube may unpack to " + (MAX_TILED_BYTES >> 20)
                    + " MiB. Run funpack on it first");
        }
        Object values;
        try (Fits fits = new Fits(new FitsInputStream(TextFile.bytes(file)))) {
            values = ((CompressedImageHDU) fits.getHDU(number)).asImageHDU().getKernel();
        } catch (RuntimeException e) {
            throw new DamagedFileException("its tiles cannot be unpacked; funpack may tell why");
        }
        Object flat = ArrayFuncs.flatten(values);
        return lattice.build(
                (from, to) -> (column, row, section) -> (float) meaning.applyAsDouble(
                        valueOf(flat, (section * lattice.rows() + row) * lattice.columns() + column)),
                lattice.centred());
    }

    private static double valueOf(Object array, int index) {
        if (array instanceof float[] floats) {
            return floats[index];
        }
        return array instanceof byte[] bytes ? Byte.toUnsignedInt(bytes[index]) : Array.getDouble(array, index);
    }
}
