package org.domeray.image.read;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.domeray.color.ColorProfile;
import org.domeray.image.Bitmap;
import org.domeray.image.StoredPicture;
import org.domeray.io.DamagedFileException;

/** Reads Radiance's HDR files, in any of their eight orientations, as RGBE or XYZE. */
final class RadianceReader {
    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final Pattern RESOLUTION =
            Pattern.compile("\\n\\s*([-+][XY]) +(\\d{1,9}) +([-+][XY]) +(\\d{1,9}) *\\r?\\n");

    /** The slow axis and the fast one, for each of Exif's orientations. */
    private static final List<String> ORIENTATIONS =
            List.of("-Y+X", "-Y-X", "+Y-X", "+Y+X", "+X-Y", "-X-Y", "-X+Y", "+X+Y");

    private RadianceReader() {}

    static StoredPicture read(byte[] file) throws IOException {
        String head = new String(file, 0, Math.min(file.length, MAX_HEADER_BYTES), StandardCharsets.ISO_8859_1);
        Matcher axes = RESOLUTION.matcher(head);
        int orientation = axes.find() ? ORIENTATIONS.indexOf(axes.group(1) + axes.group(3)) + 1 : 0;
        if (orientation == 0) {
            throw new DamagedFileException("its header gives no size");
        }
        Bitmap bitmap = StoredPicture.allocate(
                Integer.parseInt(axes.group(4)), Integer.parseInt(axes.group(2)), 3, Bitmap.Depth.FLOAT);
        ByteBuffer pixels = ByteBuffer.wrap(file).position(axes.end());
        byte[] row = new byte[4 * bitmap.width()];
        try {
            for (int y = 0; y < bitmap.height(); y++) {
                readRow(pixels, row);
                for (int x = 0; x < bitmap.width(); x++) {
                    int exponent = row[4 * x + 3] & 0xff;
                    float scale = exponent == 0 ? 0 : Math.scalb(1f, exponent - 136);
                    for (int channel = 0; channel < 3; channel++) {
                        bitmap.set(x, y, channel, (row[4 * x + channel] & 0xff) * scale);
                    }
                }
            }
        } catch (BufferUnderflowException e) {
            throw new DamagedFileException("it ends too early");
        } catch (IndexOutOfBoundsException e) {
            throw new DamagedFileException("a run is longer than its row");
        }
        boolean xyz = head.substring(0, axes.start()).contains("32-bit_rle_xyze");
        return new StoredPicture(bitmap, null, orientation, xyz ? ColorProfile.XYZ : null, false);
    }

    /** A row that starts with 2, 2 and its length has runs in each of its four channels. Any other is flat. */
    private static void readRow(ByteBuffer pixels, byte[] row) {
        if (pixels.getInt() != 0x02020000 + row.length / 4) {
            pixels.position(pixels.position() - 4).get(row);
            return;
        }
        for (int channel = 0; channel < 4; channel++) {
            for (int at = channel; at < row.length; ) {
                int count = pixels.get() & 0xff;
                boolean run = count > 128;
                byte repeated = run ? pixels.get() : 0;
                for (int left = run ? count - 128 : count; left > 0; left--, at += 4) {
                    row[at] = run ? repeated : pixels.get();
                }
            }
        }
    }
}
