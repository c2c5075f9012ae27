package org.domeray.pack.texture;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.domeray.color.Transfer;
import org.domeray.error.InputException;
import org.domeray.image.Bitmap;
import org.domeray.math.Vec3;
import org.domeray.pack.PackedScene;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.pack.sampling.SobolTable;
import org.domeray.pack.sky.EnvironmentDistribution;
import org.jspecify.annotations.Nullable;

/** What the kernel looks up: the Sobol points, the sRGB curve, the pictures with their mipmaps, and the sky's odds. */
public final class TexturePack {
    public static final int SOBOL = 0;
    public static final int SRGB = SOBOL + SobolTable.WORDS;

    /** The sRGB curve is tabulated at every 8-bit value, and finely enough between them for 16 bits. */
    public static final int SRGB_STEPS = 4 * 255;

    private static final long PAGE_BYTES = (long) WordBuffer.MAX_WORDS * Integer.BYTES;

    /** A bitmap as it is read: as colours, or as data. */
    public record Image(Bitmap bitmap, boolean srgb) {
        public static Image of(Bitmap bitmap, boolean color) {
            return new Image(bitmap, color && !bitmap.depth().isLinear());
        }
    }

    /** What decides the contents. {@code transfer} is the curve of colours that are stored as integers. */
    public record Key(List<Image> images, @Nullable Bitmap sky, boolean mipmaps, Transfer transfer) {}

    private final Map<Image, Integer> offsets = new HashMap<>();
    private final long[] pageSizes = new long[PackedScene.PAGES];
    private final List<byte[]> pages = new ArrayList<>();
    private final int[] tables;
    private final @Nullable EnvironmentDistribution skyOdds;
    private final int skyOddsOffset;

    public TexturePack(Key key) {
        WordBuffer words = new WordBuffer("tables");
        words.add(SobolTable.words());
        for (int i = 0; i <= SRGB_STEPS + 1; i++) {
            words.add(new float[] {(float) key.transfer().decode((double) i / SRGB_STEPS)});
        }
        Map<Image, List<MipLevelData>> placed = new LinkedHashMap<>();
        for (Image image : key.images()) {
            List<MipLevelData> levels = place(image.bitmap(), key.mipmaps());
            placed.put(image, levels);
            offsets.put(image, words.add(describe(image, levels.size())));
            levels.forEach(words::add);
        }
        byte[] first =
                key.images().isEmpty() ? null : key.images().get(0).bitmap().bytes();
        for (long size : pageSizes) {
            // A picture that fills its page is that page, which spares a copy of each frame that is reprojected.
            pages.add(pages.isEmpty() && first != null && first.length == size ? first : new byte[(int) size]);
        }
        placed.forEach(this::fill);
        skyOdds = key.sky() == null ? null : EnvironmentDistribution.of(key.sky());
        skyOddsOffset = skyOdds == null ? Offsets.NONE : words.add(skyOdds.cdf());
        tables = words.toArray();
    }

    public int[] tables() {
        return tables;
    }

    public List<byte[]> pages() {
        return pages;
    }

    public int offsetOf(Image image) {
        return requireNonNull(offsets.get(image));
    }

    @Nullable
    public EnvironmentDistribution skyOdds() {
        return skyOdds;
    }

    public int skyOddsOffset() {
        return skyOddsOffset;
    }

    private static ImageData describe(Image image, int levels) {
        Bitmap bitmap = image.bitmap();
        return new ImageData(
                bitmap.channels(),
                bitmap.depth(),
                bitmap.channels() * bitmap.depth().bytes(),
                image.srgb(),
                levels,
                meanOfRow(image, 0),
                meanOfRow(image, bitmap.height() - 1));
    }

    private static TexelData meanOfRow(Image image, int y) {
        Bitmap bitmap = image.bitmap();
        double[] mean = new double[4];
        for (int x = 0; x < bitmap.width(); x++) {
            for (int color = 0; color < 3; color++) {
                mean[color] +=
                        image.srgb() ? bitmap.linear(x, y, color) : bitmap.get(x, y, bitmap.channels() < 3 ? 0 : color);
            }
            mean[3] += bitmap.hasAlpha() ? bitmap.get(x, y, bitmap.channels() - 1) : 1;
        }
        return new TexelData(Vec3.of(mean).times(1.0 / bitmap.width()), mean[3] / bitmap.width());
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
