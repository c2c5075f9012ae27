package org.domeray.image.write;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import org.domeray.color.Transfer;
import org.domeray.image.MetadataEntry;
import org.domeray.io.AtomicFile;

/** PNG. Each strip is one chunk of deflate blocks, and together they are the file's one zlib stream. */
public final class PngEncoder implements Encoder {
    /** In ISO 8859-1. */
    public static final String SIGNATURE = "\u0089PNG\r\n\u001a\n";

    private static final int[] REC709_CHROMATICITIES = {31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000};
    private static final byte FILTER_SUB = 1;
    private static final byte FILTER_AVERAGE = 3;
    private static final long ADLER_MODULUS = 65521;

    private static final long HIGH_BITS = 0x8080808080808080L;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final ImageSpec spec;
    private long adlerLow = 1;
    private long adlerHigh;

    public PngEncoder(ImageSpec spec) {
        this.spec = spec;
    }

    @Override
    public void begin(AtomicFile file) throws IOException {
        file.append(SIGNATURE.getBytes(StandardCharsets.ISO_8859_1));
        chunk(
                file,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(spec.width())
                        .putInt(spec.height())
                        .put((byte) spec.bitDepth())
                        .put((byte) (spec.hasAlpha() ? 6 : 2))
                        .array());
        Transfer transfer = spec.transfer();
        if (transfer.curve() == Transfer.Curve.SRGB) {
            chunk(file, "sRGB", new byte[] {0});
        } else if (transfer.curve() == Transfer.Curve.REC709) {
            chunk(file, "cICP", new byte[] {1, 1, 0, 1});
        }
        chunk(file, "gAMA", ints((int) Math.round(1e5 / transfer.gamma())));
        chunk(file, "cHRM", ints(REC709_CHROMATICITIES));
        for (MetadataEntry entry : spec.metadata()) {
            chunk(
                    file,
                    "tEXt",
                    (MetadataEntry.PREFIX + entry.name() + '\0' + entry.value()).getBytes(StandardCharsets.ISO_8859_1));
        }
        chunk(file, "IDAT", new byte[] {0x78, 0x01});
    }

    @Override
    public Strip encode(byte[] plain, int firstRow, int rows) {
        int rowBytes = spec.rowBytes();
        int length = rows * (rowBytes + 1);
        Scratch scratch = Scratch.get();

        byte[] filtered = scratch.filtered(length);
        for (int row = 0; row < rows; row++) {

            filter(plain, row, filtered);
        }
        Adler32 adler = new Adler32();
        adler.update(filtered, 0, length);
        byte[] blocks = scratch.blocks(length);
        return file -> {
            adlerHigh =
                    (adlerHigh + (adler.getValue() >> 16) + (adlerLow + ADLER_MODULUS - 1) * length) % ADLER_MODULUS;
            adlerLow = (adlerLow + (adler.getValue() & 0xffff) + ADLER_MODULUS - 1) % ADLER_MODULUS;
            chunk(file, "IDAT", blocks);
        };
    }

    /** The mean of two neighbours predicts a noisy picture best. A strip's first row cannot see the one above. */
    private void filter(byte[] plain, int row, byte[] filtered) {
        int rowBytes = spec.rowBytes();
        int pixel = rowBytes / spec.width();
        int from = row * rowBytes;
        int to = from + row + 1;
        filtered[to - 1] = row == 0 ? FILTER_SUB : FILTER_AVERAGE;
        int i = 0;
        while (i < rowBytes) {
            if (row > 0 && i >= pixel && i + Long.BYTES <= rowBytes) {
                LONGS.set(
                        filtered,
                        to + i,
                        lessMean((long) LONGS.get(plain, from + i), (long) LONGS.get(plain, from + i - pixel), (long)
                                LONGS.get(plain, from + i - rowBytes)));
                i += Long.BYTES;
            } else {
                int left = i < pixel ? 0 : plain[from + i - pixel] & 0xff;
                filtered[to + i] = (byte)
                        (plain[from + i] - (row == 0 ? left : (left + (plain[from + i - rowBytes] & 0xff)) >> 1));
                i++;
            }
        }
    }

    /** Eight bytes at once, with nothing carried or borrowed between them. */
    private static long lessMean(long bytes, long left, long above) {
        long mean = (left & above) + (((left ^ above) >>> 1) & ~HIGH_BITS);
        return ((bytes | HIGH_BITS) - (mean & ~HIGH_BITS)) ^ ((bytes ^ ~mean) & HIGH_BITS);
    }

    @Override
    public void end(AtomicFile file) throws IOException {
        byte[] lastBlock = {0x03, 0x00};
        chunk(
                file,
                "IDAT",
                ByteBuffer.allocate(6)
                        .put(lastBlock)
                        .putInt((int) (adlerHigh << 16 | adlerLow))
                        .array());
        chunk(file, "IEND", new byte[0]);
    }

    private static void chunk(AtomicFile file, String name, byte[] data) throws IOException {
        byte[] type = name.getBytes(StandardCharsets.US_ASCII);
        CRC32 crc = new CRC32();
        crc.update(type);
        crc.update(data);
        file.append(ByteBuffer.allocate(8).putInt(data.length).put(type).flip());
        file.append(data);
        file.append(ints((int) crc.getValue()));
    }

    private static byte[] ints(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
        bytes.asIntBuffer().put(values);
        return bytes.array();
    }
}
