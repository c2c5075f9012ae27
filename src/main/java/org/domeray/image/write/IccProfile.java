package org.domeray.image.write;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.domeray.color.Transfer;

/** A version 2 display profile with the Rec. 709 primaries and one transfer curve, the same bytes on every JVM. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is allocated whole.
final class IccProfile {
    private static final int HEADER = 128;
    private static final int CURVE_POINTS = 1024;

    private record Tag(String signature, byte[] data) {}

    private IccProfile() {}

    static byte[] of(Transfer transfer) {
        byte[] white = xyz(0.9642, 1, 0.8249);
        byte[] curve = curve(transfer);
        // The primaries are adapted to the profile's D50 white.
        List<Tag> tags = List.of(
                new Tag("desc", description(transfer)),
                new Tag("cprt", typed("text", 16).put(ascii("No copyright")).array()),
                new Tag("wtpt", white),
                new Tag("rXYZ", xyz(0.43607, 0.22249, 0.01392)),
                new Tag("gXYZ", xyz(0.38515, 0.71687, 0.09708)),
                new Tag("bXYZ", xyz(0.14307, 0.06061, 0.71410)),
                new Tag("rTRC", curve),
                new Tag("gTRC", curve),
                new Tag("bTRC", curve));
        int at = HEADER + 4 + 12 * tags.size();
        ByteBuffer profile = ByteBuffer.allocate(
                at + tags.stream().mapToInt(tag -> tag.data.length).sum());
        profile.putInt(profile.capacity()).putInt(0).putInt(0x02100000).put(ascii("mntrRGB XYZ "));
        profile.putShort((short) 2000)
                .putShort((short) 1)
                .putShort((short) 1)
                .put(36, ascii("acsp"))
                .put(68, white, 8, 12);
        profile.position(HEADER).putInt(tags.size());
        for (Tag tag : tags) {
            profile.put(ascii(tag.signature)).putInt(at).putInt(tag.data.length).put(at, tag.data);
            at += tag.data.length;
        }
        return profile.array();
    }

    private static byte[] description(Transfer transfer) {
        String name = switch (transfer.curve()) {
            case SRGB -> "sRGB";
            case REC709 -> "Rec. 709";
            case GAMMA -> String.format(Locale.ROOT, "Gamma %.2f", transfer.gamma());
        };
        return typed("desc", 100).putInt(name.length() + 1).put(ascii(name)).array();
    }

    private static byte[] curve(Transfer transfer) {
        ByteBuffer curve = typed("curv", 4 + 2 * CURVE_POINTS).putInt(CURVE_POINTS);
        for (int i = 0; i < CURVE_POINTS; i++) {
            curve.putShort((short) Math.round(65535 * transfer.decode(i / (CURVE_POINTS - 1.0))));
        }
        return curve.array();
    }

    private static byte[] xyz(double... values) {
        ByteBuffer bytes = typed("XYZ ", 12);
        for (double value : values) {
            bytes.putInt((int) Math.round(65536 * value));
        }
        return bytes.array();
    }

    private static ByteBuffer typed(String type, int bytes) {
        return ByteBuffer.allocate(8 + bytes).put(ascii(type)).putInt(0);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
