package org.domeray.image.read;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.domeray.color.Transfer;
import org.domeray.image.StoredPicture;
import org.jspecify.annotations.Nullable;

/** What the chunks of a PNG, JPEG or WebP file say beside its pixels. Damage is left for the decoder to find. */
final class EmbeddedTags {
    private static final String EXIF = "Exif\0\0";
    private static final int MAX_PROFILE_BYTES = 1 << 24;

    private final byte[] file;
    /** The place of a byte in the name of each of a JPEG's or WebP's profile chunks. */
    private final List<Integer> profileNames = new ArrayList<>();

    private int orientation = StoredPicture.UPRIGHT;
    private byte @Nullable [] pngProfile;
    private double pngGamma = Transfer.SRGB.gamma();
    private int clearGrey = -1;
    private boolean cmyk;

    private EmbeddedTags(byte[] file) {
        this.file = file;
    }

    static EmbeddedTags of(byte[] file) {
        EmbeddedTags tags = new EmbeddedTags(file);
        try {
            if (tags.has(1, "PNG")) {
                tags.readPng(ByteBuffer.wrap(file));
            } else if (tags.has(0, "\u00ff\u00d8")) {
                tags.readJpeg(ByteBuffer.wrap(file));
            } else if (tags.has(8, "WEBP")) {
                tags.readWebp(ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN));
            }
            return tags;
        } catch (IOException | IndexOutOfBoundsException e) {
            return tags;
        }
    }

    private boolean has(int at, String text) {
        return at + text.length() <= file.length
                && new String(file, at, text.length(), StandardCharsets.ISO_8859_1).equals(text);
    }

    private void readPng(ByteBuffer bytes) throws IOException {
        boolean srgb = false;
        for (int at = 8; at < file.length && bytes.getInt(at) >= 0; at += 12 + bytes.getInt(at)) {
            int data = at + 8;
            if (has(at + 4, "iCCP")) {
                while (file[data] != 0) {
                    data++;
                }
                try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(file, data + 2, file.length))) {
                    pngProfile = in.readNBytes(MAX_PROFILE_BYTES);
                }
            } else if (has(at + 4, "eXIf")) {
                readExif(data, bytes.getInt(at));
            } else if (has(at + 4, "gAMA")) {
                pngGamma = 1e5 / bytes.getInt(data);
            } else if (has(at + 4, "tRNS") && file[25] == 0 && file[24] < 8) {
                clearGrey = bytes.getChar(data) * 255 / ((1 << Math.max(1, file[24])) - 1);
            }
            srgb |= has(at + 4, "sRGB") || pngProfile != null;
            pngGamma = srgb ? Transfer.SRGB.gamma() : pngGamma;
        }
    }

    private void readJpeg(ByteBuffer bytes) {
        for (int at = 2; file[at] == (byte) 0xff && file[at + 1] != (byte) 0xda; ) {
            int marker = file[at + 1] & 0xff;
            if (marker == 0xe1 && has(at + 4, EXIF)) {
                readExif(at + 4, bytes.getChar(at + 2) - 2);
            } else if (marker == 0xe2 && has(at + 4, "ICC_PROFILE")) {
                profileNames.add(at + 4);
            }
            cmyk |= marker >= 0xc0 && marker <= 0xc2 && file[at + 9] == 4;
            at += marker == 0xff ? 1 : 2 + bytes.getChar(at + 2);
        }
    }

    private void readWebp(ByteBuffer bytes) {
        for (int at = 12; at < file.length && bytes.getInt(at + 4) >= 0; at += 8 + (bytes.getInt(at + 4) + 1 & ~1)) {
            if (has(at, "EXIF")) {
                readExif(at + 8, bytes.getInt(at + 4));
            } else if (has(at, "ICCP")) {
                profileNames.add(at);
            }
        }
    }

    /** Exif is a TIFF file's first directory. */
    private void readExif(int start, int length) {
        int skipped = has(start, EXIF) ? EXIF.length() : 0;
        ByteBuffer tiff =
                ByteBuffer.wrap(file, start + skipped, length - skipped).slice();
        tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int directory = tiff.getInt(4);
        for (int i = 0; i < tiff.getChar(directory); i++) {
            if (tiff.getChar(directory + 2 + 12 * i) == TIFF.TAG_ORIENTATION) {
                orientation = tiff.getChar(directory + 10 + 12 * i);
            }
        }
    }

    /** The decoders of JPEG and WebP apply a profile unasked, so this renames its chunks in the file's bytes. CMYK needs its own. */
    void hideProfile() {
        for (int i = 0; !cmyk && i < profileNames.size(); i++) {
            file[profileNames.get(i)] = 'x';
        }
    }

    int orientation() {
        return orientation;
    }

    byte @Nullable [] pngProfile() {
        return pngProfile;
    }

    /** Of a PNG file that names no colour space. */
    double pngGamma() {
        return pngGamma;
    }

    /** The 8-bit level that is transparent in a grey PNG of fewer bits, which Java's decoder misses; or -1. */
    int clearGrey() {
        return clearGrey;
    }
}
