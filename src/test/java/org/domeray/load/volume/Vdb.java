package org.domeray.load.volume;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.domeray.math.Half;
import org.joml.Matrix4dc;

/** Writes an OpenVDB file of float grids. Each has one leaf, and beside it a tile of 8 and a tile of 128 voxels a side. */
final class Vdb {
    static final int ZIP = 1;
    static final int MASK = 2;
    static final int BLOSC = 4;

    /** The corner of the leaf. The small tile follows it along z, and the large one lies 128 along x. */
    static final int CORNER = -4096;

    private final ByteBuffer out = ByteBuffer.allocate(1 << 20).order(ByteOrder.LITTLE_ENDIAN);
    private final int compression;
    private final boolean half;

    Vdb(int grids, int compression, boolean half) {
        this.compression = compression;
        this.half = half;
        out.putLong(0x56444220)
                .putInt(224)
                .putInt(9)
                .putInt(0)
                .put((byte) 1)
                .put(new byte[36])
                .putInt(0)
                .putInt(grids);
    }

    /** A voxel of the leaf is inactive where its value is NaN, and then holds 7. */
    Vdb grid(String name, String kind, Matrix4dc transform, Voxels.Field leaf, float smallTile, float largeTile) {
        text(name).text("Tree_float_5_4_3" + (half ? "_HalfFloat" : "")).text("");
        int positions = out.position();
        out.put(new byte[24]).putInt(compression).putInt(1);
        text("class").text("string").text(kind).text("AffineMap");
        Arrays.stream(transform.get(new double[16])).forEach(out::putDouble);
        out.putInt(1)
                .putFloat(7)
                .putInt(0)
                .putInt(1)
                .putInt(CORNER)
                .putInt(CORNER)
                .putInt(CORNER);
        node(1 << 15, 1 << 10, largeTile);
        node(1 << 12, 1, smallTile);
        IntToDoubleFunction values = i -> leaf.at(i >> 6, i >> 3 & 7, i & 7);
        mask(512, i -> !Double.isNaN(values.applyAsDouble(i)));
        values(512, values);
        out.putLong(positions + 16, out.position());
        return this;
    }

    byte[] bytes() {
        return Arrays.copyOf(out.array(), out.position());
    }

    private Vdb text(String text) {
        out.putInt(text.length()).put(text.getBytes(StandardCharsets.US_ASCII));
        return this;
    }

    private void mask(int bits, IntPredicate set) {
        BitSet mask = new BitSet();
        IntStream.range(0, bits).filter(set).forEach(mask::set);
        out.put(Arrays.copyOf(mask.toByteArray(), bits / 8));
    }

    private void node(int count, int tile, float value) {
        mask(count, i -> i == 0);
        values(count, i -> i == tile ? value : Double.NaN);
    }

    private void values(int count, IntToDoubleFunction values) {
        IntPredicate active = i -> !Double.isNaN(values.applyAsDouble(i));
        mask(count, active);
        boolean masked = (compression & MASK) != 0;
        out.put((byte) (masked ? 0 : 6));
        ByteBuffer plain = ByteBuffer.allocate(4 * count).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, count).filter(i -> !masked || active.test(i)).forEach(i -> {
            float value = active.test(i) ? (float) values.applyAsDouble(i) : 7;
            plain.put(
                    half
                            ? ByteBuffer.allocate(2)
                                    .order(ByteOrder.LITTLE_ENDIAN)
                                    .putShort(Half.fromFloat(value))
                                    .flip()
                            : ByteBuffer.allocate(4)
                                    .order(ByteOrder.LITTLE_ENDIAN)
                                    .putFloat(value)
                                    .flip());
        });
        byte[] bytes = Arrays.copyOf(plain.array(), plain.position());
        if ((compression & (ZIP | BLOSC)) == 0) {
            out.put(bytes);
        } else if (bytes.length > 0 || !half) {
            byte[] packed = bytes.length < 48 ? bytes : (compression & BLOSC) != 0 ? blosc(bytes) : zip(bytes);
            out.putLong(bytes.length < 48 ? -bytes.length : packed.length).put(packed);
        }
    }

    private static byte[] zip(byte[] bytes) {
        Deflater deflater = new Deflater();
        deflater.setInput(bytes);
        deflater.finish();
        byte[] packed = new byte[bytes.length + 64];
        int length = deflater.deflate(packed);
        deflater.end();
        return Arrays.copyOf(packed, length);
    }

    /** One shuffled block, in a stream for each of four bytes if it is long enough. */
    private static byte[] blosc(byte[] bytes) {
        int count = bytes.length / 4;
        byte[] shuffled = bytes.clone();
        for (int i = 0; i < 4 * count; i++) {
            shuffled[i % 4 * count + i / 4] = bytes[i];
        }
        ByteBuffer chunk = ByteBuffer.allocate(2 * bytes.length + 256).order(ByteOrder.LITTLE_ENDIAN);
        boolean split = count >= 128 && bytes.length % 4 == 0;
        chunk.put(new byte[] {2, 1, (byte) (split ? 0x21 : 0x31), 4})
                .putInt(bytes.length)
                .putInt(bytes.length)
                .putInt(0)
                .putInt(20);
        int length = split ? count : bytes.length;
        for (int from = 0; from < bytes.length; from += length) {
            byte[] stream = Arrays.copyOfRange(shuffled, from, from + length);
            byte[] packed =
                    net.jpountz.lz4.LZ4Factory.safeInstance().fastCompressor().compress(stream);
            chunk.putInt(Math.min(packed.length, length)).put(packed.length < length ? packed : stream);
        }
        return Arrays.copyOf(chunk.putInt(12, chunk.position()).array(), chunk.position());
    }
}
