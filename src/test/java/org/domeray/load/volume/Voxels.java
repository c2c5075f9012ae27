package org.domeray.load.volume;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.math.Vec3;
import org.domeray.scene.volume.VoxelGrid;
import org.joml.Matrix4d;

/** Files of voxels as their formats' specifications lay them out, and a reading of the kernel's grids. */
public final class Voxels {
    /** A value at three indices. */
    @FunctionalInterface
    public interface Field {
        double at(int x, int y, int z);
    }

    private Voxels() {}

    /** With x varying fastest. */
    static ByteBuffer floats(int[] sides, ByteOrder order, Field field) {
        ByteBuffer bytes =
                ByteBuffer.allocate(4 * sides[0] * sides[1] * sides[2]).order(order);
        for (int i = 0; i < bytes.capacity() / 4; i++) {
            bytes.putFloat(4 * i, (float) field.at(i % sides[0], i / sides[0] % sides[1], i / sides[0] / sides[1]));
        }
        return bytes;
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
        String header = "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
                .formatted(type, fortran ? "True" : "False", shape);
        return join(
                ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1),
                data);
    }

    /** A cube of floats, indexed by z, y and x. */
    public static byte[] npy(int side, Field field) {
        return npy(
                "<f4",
                false,
                side + ", " + side + ", " + side,
                floats(new int[] {side, side, side}, ByteOrder.LITTLE_ENDIAN, field)
                        .array());
    }

    /** A cube whose every vector is the same. */
    public static byte[] vectors(int side, Vec3 vector) {
        return npy(
                "<f4",
                false,
                side + ", " + side + ", " + side + ", 3",
                floats(new int[] {3, side * side, side}, ByteOrder.LITTLE_ENDIAN, (x, y, z) -> vector.toArray()[x])
                        .array());
    }

    /** One HDU. Each card is a keyword, an equals sign and a value. */
    static byte[] hdu(String cards, byte[] data) {
        String header = Arrays.stream(cards.split(" "))
                        .map(card -> card.split("="))
                        .map(card -> String.format(
                                Locale.ROOT,
                                card[1].startsWith("'") ? "%-8s= %-70s" : "%-8s= %20s%50s",
                                card[0],
                                card[1],
                                ""))
                        .collect(Collectors.joining())
                + "END";
        return join(
                (header + " ".repeat(Math.floorMod(-header.length(), 2880))).getBytes(StandardCharsets.US_ASCII),
                Arrays.copyOf(data, data.length + Math.floorMod(-data.length, 2880)));
    }

    public static byte[] fits(int side, Field field) {
        return hdu(
                "SIMPLE=T BITPIX=-32 NAXIS=3 NAXIS1=%d NAXIS2=%d NAXIS3=%d".formatted(side, side, side),
                floats(new int[] {side, side, side}, ByteOrder.BIG_ENDIAN, field)
                        .array());
    }

    /** {@code words} has the header's by their numbers from 0, and each is an Integer or a Float. */
    static byte[] mrc(ByteOrder order, int[] sides, Map<Integer, Number> words, Field field) {
        ByteBuffer header = ByteBuffer.allocate(1024).order(order);
        header.putInt(sides[0]).putInt(sides[1]).putInt(sides[2]).putInt(2);
        words.forEach((word, value) ->
                header.putInt(4 * word, value instanceof Float real ? Float.floatToIntBits(real) : value.intValue()));
        return join(header.array(), floats(sides, order, field).array());
    }

    public static byte[] mrc(int side, Field field) {
        return mrc(ByteOrder.LITTLE_ENDIAN, new int[] {side, side, side}, Map.of(16, 1, 17, 2, 18, 3), field);
    }

    /** Small files of each kind. The VDB has the grids a, b, density, flame and temperature. */
    public static void writeSamples(Stage stage) {
        Stream.of("a.npy", "n1.npy").forEach(name -> stage.write(name, npy(2, (x, y, z) -> 1 + x)));
        Stream.of("b.npy", "n2.npy").forEach(name -> stage.write(name, npy(2, (x, y, z) -> 1 + y)));
        stage.write("a.mrc", mrc(2, (x, y, z) -> 1));
        stage.write("a.fits", fits(2, (x, y, z) -> 1));
        stage.write(
                "a.raw",
                floats(new int[] {2, 3, 1}, ByteOrder.LITTLE_ENDIAN, (x, y, z) -> 1.1 + x)
                        .array());
        Vdb vdb = new Vdb(5, Vdb.MASK, false);
        for (String name : List.of("a", "b", "density", "flame", "temperature")) {
            vdb.grid(name, "", new Matrix4d(), (x, y, z) -> name.charAt(0) + x, 0, 0);
        }
        stage.write("a.vdb", vdb.bytes());
    }

    /** The voxel whose centre is at a point of the file's space. */
    static double valueAt(VoxelGrid grid, Vec3 point) {
        Vec3 place = point.asPoint(grid.toFile().invertAffine(new Matrix4d()));
        Stage.assertNear(place, place.map(Math::rint), 1e-4);
        int[] at = Arrays.stream(place.toArray())
                .mapToInt(axis -> (int) Math.rint(axis))
                .toArray();
        if (IntStream.range(0, 3)
                .anyMatch(axis -> at[axis] < 0 || at[axis] >= grid.root().size().toArray()[axis])) {
            return 0;
        }
        int[] words = grid.words();
        int shift = grid.root().shift();
        int cell = 3
                * (((at[2] >> shift) * grid.root().rows() + (at[1] >> shift))
                                * grid.root().columns()
                        + (at[0] >> shift));
        while (shift > 3 && words[cell + 2] != 0) {
            shift -= 3;
            cell = words[cell + 2] + 3 * (64 * (at[2] >> shift & 7) + 8 * (at[1] >> shift & 7) + (at[0] >> shift & 7));
        }
        int voxel = 81 * (at[2] & 7) + 9 * (at[1] & 7) + (at[0] & 7);
        double part =
                words[cell + 2] == 0 ? 0 : (words[words[cell + 2] + voxel / 2] >>> (voxel % 2 * 16) & 0xffff) / 65535.0;
        return Float.intBitsToFloat(words[cell]) * (1 - part) + Float.intBitsToFloat(words[cell + 1]) * part;
    }
}
