package org.domeray.image;

import java.io.IOException;
import org.domeray.color.ColorProfile;
import org.jspecify.annotations.Nullable;

/**
 * A picture's numbers as its file has them, and what the file says about them.
 *
 * @param layer further channels that were asked for, if the file has them
 * @param orientation as in TIFF and Exif, from 1 to 8. 1 is upright
 * @param profile null for the Rec. 709 primaries, with integers in sRGB
 * @param premultiplied whether the colours are associated with alpha
 */
public record StoredPicture(
        Bitmap bitmap,
        @Nullable Bitmap layer,
        int orientation,
        @Nullable ColorProfile profile,
        boolean premultiplied) {
    public static final int UPRIGHT = 1;

    private static final int LONGEST_SIDE = 32768;
    private static final long MOST_BYTES = Integer.MAX_VALUE - 128L;

    /** An empty bitmap, unless it would pass the limits. */
    public static Bitmap allocate(long width, long height, int channels, Bitmap.Depth depth) throws IOException {
        requireFit(width, height, channels * depth.bytes());
        return Bitmap.blank((int) width, (int) height, channels, depth);
    }

    public static void requireFit(long width, long height, int pixelBytes) throws IOException {
        if (Math.min(width, height) < 1
                || Math.max(width, height) > LONGEST_SIDE
                || width * height * pixelBytes > MOST_BYTES) {
            throw new IOException("it is " + width + " x " + height + " pixels, and the limit is " + LONGEST_SIDE
                    + " a side and 2 GiB decoded. Scale it down");
        }
    }
}
