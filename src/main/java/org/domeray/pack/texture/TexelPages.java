package org.domeray.pack.texture;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.domeray.error.InputException;
import org.domeray.image.Bitmap;
import org.domeray.pack.layout.Buffer;
import org.domeray.pack.layout.WordBuffer;

/** The texels of a frame's images and their mipmaps, laid out in pages of bytes. */
final class TexelPages {
    private static final long PAGE_BYTES = (long) WordBuffer.MAX_WORDS * Integer.BYTES;

    /** One level of a mipmap. {@code offset} is in bytes, from the start of its page. */
    record MipLevelData(int page, int offset, int width, int height) {}

    private final long[] pageSizes = new long[Buffer.PAGES];
    private final List<byte[]> pages = new ArrayList<>();
    private final Map<Image, List<MipLevelData>> placed = new LinkedHashMap<>();

    TexelPages(List<Image> images, boolean mipmaps) {
        images.forEach(image -> placed.put(image, place(image.bitmap(), mipmaps)));
        byte[] first = images.isEmpty() ? null : images.get(0).bitmap().bytes();
        for (long size : pageSizes) {
            // An image that fills its page is that page, which spares a copy of each frame that is reprojected.
            pages.add(pages.isEmpty() && first != null && first.length == size ? first : new byte[(int) size]);
        }
        placed.forEach(this::fill);
    }

    List<byte[]> pages() {
        return pages;
    }

    List<MipLevelData> levelsOf(Image image) {
        return requireNonNull(placed.get(image));
    }

    private List<MipLevelData> place(Bitmap bitmap, boolean mipmaps) {
        List<MipLevelData> levels = new ArrayList<>();
        int count =
                mipmaps ? Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(bitmap.width(), bitmap.height())) : 1;
        for (int level = 0; level < count; level++) {
            int width = Math.max(1, bitmap.width() >> level);
            int height = Math.max(1, bitmap.height() >> level);
            long bytes =
                    ((long) width * height * bitmap.channels() * bitmap.depth().bytes() + 3) / 4 * 4;
            int page = IntStream.range(0, pageSizes.length)
                    .filter(i -> pageSizes[i] + bytes <= PAGE_BYTES)
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "the scene's textures and their mipmaps do not fit in " + pageSizes.length
                                    + " pages of 2 GiB. Scale the largest down, or save them with fewer bits"));
            levels.add(new MipLevelData(page, (int) pageSizes[page], width, height));
            pageSizes[page] += bytes;
        }
        return levels;
    }

    private void fill(Image image, List<MipLevelData> levels) {
        Bitmap bitmap = image.bitmap();
        for (MipLevelData level : levels) {
            if (level.width() < bitmap.width() || level.height() < bitmap.height()) {
                bitmap = Mipmaps.halve(bitmap, image.srgb());
            }
            byte[] page = pages.get(level.page());
            if (page != bitmap.bytes()) {
                System.arraycopy(bitmap.bytes(), 0, page, level.offset(), bitmap.bytes().length);
            }
        }
    }
}
