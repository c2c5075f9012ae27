package org.domeray.film;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.domeray.color.Transfer;
import org.domeray.image.Bitmap;
import org.domeray.math.Size;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.film.FilmLayout;

/** Rows from pictures in memory, as the head of a chain of stages. */
public final class PictureRows implements RowSource {
    /** Writes a pixel's floats. They are 0 before. It is called on many threads. */
    @FunctionalInterface
    public interface Pixels {
        void read(int x, int y, float[] into, int at);
    }

    private static final double RIM_PIXELS = 1;

    private final int width;
    private final FilmLayout layout;
    private final Pixels pixels;

    public PictureRows(int width, FilmLayout layout, Pixels pixels) {
        this.width = width;
        this.layout = layout;
        this.pixels = pixels;
    }

    /** As premultiplied linear light. Floats are that already, and integers have a curve and straight alpha. */
    public static Pixels linear(Bitmap picture, Transfer transfer) {
        int top = picture.depth().isLinear() ? 0 : (1 << (8 * picture.depth().bytes())) - 1;
        float[] decoded = transfer.decodedLevels(top);
        int colors = picture.channels() < 3 ? 0 : 1;
        return (x, y, into, at) -> {
            float alpha = picture.hasAlpha() ? picture.get(x, y, picture.channels() - 1) : 1;
            for (int channel = 0; channel < 3; channel++) {
                float stored = picture.get(x, y, colors * channel);
                into[at + channel] = top == 0 ? stored : alpha * decoded[(int) (stored * top + 0.5f)];
            }
            into[at + FilmLayout.ALPHA] = alpha;
        };
    }

    /** Of eyes one over the other, without what lies beside a fisheye's circle, such as a slate. A pixel on the rim is kept. */
    public static Pixels within(Lens lens, Size eye, Pixels pixels) {
        double centreX = lens.centreX(eye);
        double centreY = lens.centreY(eye);
        double reach = lens.halfWidth(eye) + RIM_PIXELS;
        return !lens.projection().isFisheye()
                ? pixels
                : (x, y, into, at) -> {
                    double across = x + 0.5 - centreX;
                    double down = y % eye.height() + 0.5 - centreY;
                    if (across * across + down * down < reach * reach) {
                        pixels.read(x, y, into, at);
                    }
                };
    }

    /** The mean RGBA of the area that each pixel of a smaller picture covers. */
    public static Pixels shrunk(Pixels pixels, Size from, Size to) {
        List<Cover> columns = Cover.along(from.width(), to.width());
        List<Cover> rows = Cover.along(from.height(), to.height());
        return from.equals(to)
                ? pixels
                : (x, y, into, at) -> {
                    Cover across = columns.get(x);
                    Cover down = rows.get(y);
                    float red = 0;
                    float green = 0;
                    float blue = 0;
                    float alpha = 0;
                    for (int j = 0; j < down.shares.length; j++) {
                        for (int i = 0; i < across.shares.length; i++) {
                            float share = down.shares[j] * across.shares[i];
                            pixels.read(across.first + i, down.first + j, into, at);
                            red += share * into[at];
                            green += share * into[at + 1];
                            blue += share * into[at + 2];
                            alpha += share * into[at + FilmLayout.ALPHA];
                        }
                    }
                    into[at] = red;
                    into[at + 1] = green;
                    into[at + 2] = blue;
                    into[at + FilmLayout.ALPHA] = alpha;
                };
    }

    /** The pixels that a larger one covers along one axis, and the share that each has in it. */
    private record Cover(int first, float[] shares) {
        static List<Cover> along(long from, long to) {
            return LongStream.range(0, to)
                    .mapToObj(pixel -> {
                        long first = pixel * from / to;
                        float[] shares = new float[(int) (((pixel + 1) * from + to - 1) / to - first)];
                        for (int i = 0; i < shares.length; i++) {
                            shares[i] = (float) (Math.min((first + i + 1) * to, (pixel + 1) * from)
                                            - Math.max((first + i) * to, pixel * from))
                                    / from;
                        }
                        return new Cover((int) first, shares);
                    })
                    .toList();
        }
    }

    /** Reads a whole picture into memory, on all cores. */
    public static Band whole(Pixels pixels, Size size) {
        Band band = Band.blank(size, FilmLayout.RGBA);
        IntStream.range(0, size.height()).parallel().forEach(y -> {
            for (int x = 0; x < size.width(); x++) {
                pixels.read(x, y, band.values(), band.rowStart(y) + x * band.stride());
            }
        });
        return band;
    }

    @Override
    public void pull(int firstRow, int rows, Consumer<Band> reader) {
        Band band = new Band(firstRow, rows, width, layout, new float[rows * width * layout.stride()]);
        for (int y = firstRow; y < firstRow + rows; y++) {
            for (int x = 0; x < width; x++) {
                pixels.read(x, y, band.values(), band.rowStart(y) + x * layout.stride());
            }
        }
        reader.accept(band);
    }
}
