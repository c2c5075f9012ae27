package org.domeray.image.read.exr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.domeray.io.DamagedFileException;
import org.domeray.io.Zlib;
import org.domeray.math.Half;

/**
 * DreamWorks' DWAA and DWAB. Rules at the head of a chunk say, by a channel's name and type, whether it is deflated, run-length
 * coded, or stored as an 8 x 8 DCT of perceptual values. A layer's red, green and blue are then Y'CbCr.
 */
final class DwaCodec {
    /** In the order of the file's codes. */
    private enum Scheme {
        DEFLATE,
        DCT,
        RLE
    }

    /** {@code color} is 0, 1 or 2 for red, green and blue, and otherwise -1. */
    private record Rule(String suffix, boolean anyCase, Channel.Type type, Scheme scheme, int color) {
        boolean matches(Channel channel) {
            return type == channel.type()
                    && (anyCase ? suffix.equalsIgnoreCase(channel.suffix()) : suffix.equals(channel.suffix()));
        }
    }

    /** The numbers at the head of a chunk. */
    private enum Count {
        VERSION,
        DEFLATE_BYTES,
        DEFLATE_PACKED,
        AC_PACKED,
        DC_PACKED,
        RLE_PACKED,
        RLE_RUNS,
        RLE_BYTES,
        AC_WORDS,
        DC_WORDS,
        AC_IS_DEFLATED
    }

    private static final int END_OF_BLOCK = 0xff00;

    /** JPEG's order of the coefficients. */
    private static final int[] ZIGZAG = IntStream.range(0, 64)
            .boxed()
            .sorted(Comparator.<Integer>comparingInt(i -> i / 8 + i % 8)
                    .thenComparingInt(i -> (i / 8 + i % 8) % 2 == 0 ? i % 8 : i / 8))
            .mapToInt(Integer::intValue)
            .toArray();

    /** The orthonormal basis, by frequency and then by place. */
    private static final float[] COSINES = new float[64];

    /** From perceptual halves to linear ones: a gamma of 2.2 up to 1, and an exponential above. */
    private static final short[] LINEAR = new short[1 << 16];

    static {
        for (int i = 0; i < COSINES.length; i++) {
            int frequency = i / 8;
            COSINES[i] = (float) (Math.sqrt(frequency == 0 ? 0.125 : 0.25)
                    * StrictMath.cos((2 * (i % 8) + 1) * frequency * Math.PI / 16));
        }
        for (int i = 0; i < LINEAR.length; i++) {
            float value = Half.toFloat((short) i);
            double size = Math.abs(value);
            double linear = size <= 1 ? StrictMath.pow(size, 2.2) : StrictMath.exp(2.2 * (size - 1));
            LINEAR[i] = Float.isFinite(value) ? Half.fromFloat(Math.copySign((float) linear, value)) : 0;
        }
    }

    private final Block block;
    private final List<ByteBuffer> planes;
    private final List<Rule> rules = new ArrayList<>();
    private final int[] counts = new int[Count.values().length];
    private final ByteBuffer deflated;
    private final ShortBuffer ac;
    private final ByteBuffer dc;
    private final ByteBuffer runs;

    DwaCodec(ByteBuffer chunk, Block block) throws IOException {
        this.block = block;
        planes = block.blankPlanes();
        // Edge blocks are padded to 8 x 8, and runs may grow.
        long most = 64L * block.bytes() + chunk.remaining();
        Arrays.setAll(counts, i -> Math.toIntExact(Objects.checkIndex(chunk.getLong(), most)));
        if (count(Count.VERSION) != 2) {
            throw new IOException("its version of DWA is not supported. Save it again, or with ZIP");
        }
        ByteBuffer head = Compression.take(chunk, chunk.getChar() - 2);
        while (head.hasRemaining()) {
            String suffix = Part.text(head);
            int flags = head.get() & 0xff;
            rules.add(new Rule(
                    suffix,
                    (flags & 1) != 0,
                    Channel.Type.values()[head.get()],
                    Scheme.values()[flags >> 2 & 3],
                    (flags >> 4) - 1));
        }
        deflated = ByteBuffer.wrap(inflate(chunk, Count.DEFLATE_PACKED, count(Count.DEFLATE_BYTES)));
        ac = count(Count.AC_IS_DEFLATED) == 0 && count(Count.AC_PACKED) > 0
                ? ShortBuffer.wrap(
                        Huffman.decode(Compression.take(chunk, count(Count.AC_PACKED)), count(Count.AC_WORDS)))
                : ByteBuffer.wrap(inflate(chunk, Count.AC_PACKED, 2 * count(Count.AC_WORDS)))
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asShortBuffer();
        dc = Compression.unpredicted(inflate(chunk, Count.DC_PACKED, 2 * count(Count.DC_WORDS)));
        runs = ByteBuffer.wrap(Compression.expandRuns(
                ByteBuffer.wrap(inflate(chunk, Count.RLE_PACKED, count(Count.RLE_RUNS))), count(Count.RLE_BYTES)));
    }

    private int count(Count which) {
        return counts[which.ordinal()];
    }

    private byte[] inflate(ByteBuffer chunk, Count packed, int length) throws DamagedFileException {
        return count(packed) == 0 ? new byte[0] : Zlib.inflate(Compression.take(chunk, count(packed)), length);
    }

    private Optional<Rule> ruleOf(Channel channel) {
        return rules.stream().filter(rule -> rule.matches(channel)).reduce((earlier, later) -> later);
    }

    List<ByteBuffer> unpack() {
        Map<String, int[]> layers = new LinkedHashMap<>();
        for (int i = 0; i < planes.size(); i++) {
            Channel channel = block.channels().get(i);
            int[] rgb = layers.computeIfAbsent(channel.layer(), unused -> new int[] {-1, -1, -1});
            int color = ruleOf(channel).map(Rule::color).orElse(-1);
            if (color >= 0) {
                rgb[color] = i;
            }
        }
        BitSet done = new BitSet();
        for (int[] rgb : layers.values()) {
            if (Arrays.stream(rgb).allMatch(i -> i >= 0)) {
                inverseDct(rgb);
                Arrays.stream(rgb).forEach(done::set);
            }
        }
        for (int i = done.nextClearBit(0); i < planes.size(); i = done.nextClearBit(i + 1)) {
            Channel channel = block.channels().get(i);
            ByteBuffer plane = planes.get(i);
            switch (ruleOf(channel).map(Rule::scheme).orElse(Scheme.DEFLATE)) {
                case DEFLATE -> plane.put(Compression.take(deflated, plane.capacity()));
                case DCT -> inverseDct(i);
                case RLE -> {
                    for (int significance = 0; significance < channel.bytes(); significance++) {
                        for (int at = significance; at < plane.capacity(); at += channel.bytes()) {
                            plane.put(at, runs.get());
                        }
                    }
                }
            }
        }
        return planes;
    }

    /** One channel, or three. Their AC coefficients alternate from square to square, and their DC ones follow each other. */
    private void inverseDct(int... channels) {
        Channel first = block.channels().get(channels[0]);
        int columns = block.columns(first);
        int rows = block.rows(first);
        int across = (columns + 7) / 8;
        int squares = across * ((rows + 7) / 8);
        ByteBuffer means = Compression.take(dc, 2 * squares * channels.length);
        float[][] values = new float[channels.length][64];
        float[] scratch = new float[64];
        for (int square = 0; square < squares; square++) {
            for (int c = 0; c < channels.length; c++) {
                readSquare(means.getShort(2 * (c * squares + square)), values[c]);
                transformRows(values[c], scratch);
                transformRows(scratch, values[c]);
            }
            if (channels.length == 3) {
                toRgb(values[0], values[1], values[2]);
            }
            int left = square % across * 8;
            int top = square / across * 8;
            for (int c = 0; c < channels.length; c++) {
                Channel channel = block.channels().get(channels[c]);
                ByteBuffer plane = planes.get(channels[c]);
                for (int y = 0; y < Math.min(8, rows - top); y++) {
                    plane.position(((top + y) * columns + left) * channel.bytes());
                    for (int x = 0; x < Math.min(8, columns - left); x++) {
                        short half = Half.fromFloat(values[c][8 * y + x]);
                        half = channels.length == 1 && channel.perceptual() ? half : LINEAR[half & 0xffff];
                        if (channel.type() == Channel.Type.HALF) {
                            plane.putShort(half);
                        } else {
                            plane.putFloat(Half.toFloat(half));
                        }
                    }
                }
            }
        }
    }

    /** A word above the end's mark stands for as many zeros as its low byte says. */
    private void readSquare(short mean, float[] coefficients) {
        Arrays.fill(coefficients, 0);
        coefficients[0] = Half.toFloat(mean);
        for (int i = 1; i < coefficients.length; ) {
            int word = ac.get() & 0xffff;
            if (word < END_OF_BLOCK) {
                coefficients[ZIGZAG[i++]] = Half.toFloat((short) word);
            } else {
                i += word == END_OF_BLOCK ? coefficients.length : word - END_OF_BLOCK;
            }
        }
    }

    /** The result is transposed, so a second call does the columns. */
    private static void transformRows(float[] from, float[] to) {
        Arrays.fill(to, 0);
        for (int i = 0; i < from.length; i++) {
            for (int x = 0; from[i] != 0 && x < 8; x++) {
                to[8 * x + i / 8] += from[i] * COSINES[i % 8 * 8 + x];
            }
        }
    }

    private static void toRgb(float[] luma, float[] cb, float[] cr) {
        for (int i = 0; i < luma.length; i++) {
            float red = luma[i] + 1.5747f * cr[i];
            float green = luma[i] - 0.1873f * cb[i] - 0.4682f * cr[i];
            cr[i] = luma[i] + 1.8556f * cb[i];
            cb[i] = green;
            luma[i] = red;
        }
    }
}
