package org.domeray.film.denoise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.domeray.film.Band;
import org.domeray.io.SpillFile;
import org.domeray.math.Rect;
import org.domeray.math.Size;
import org.domeray.scene.film.DenoisePass;
import org.domeray.scene.film.FilmLayout;

/** One eye of one traced frame, in a temporary file. Its planes each hold some words for every pixel, row by row. */
public final class StoredView implements AutoCloseable {
    /** Whether a surface moves, and its displacement in one neighbouring frame. */
    public static final int DISPLACEMENT_WORDS = 4;

    /** The pixels whose light is averaged before its logarithm is taken. */
    private static final int KEY_PIXELS = 64;

    /** {@code first} counts the words that a pixel has in the planes before it. */
    public record Plane(int first, int words) {
        Plane next(int otherWords) {
            return new Plane(first + words, otherWords);
        }
    }

    public static final Plane SAMPLES = new Plane(0, SampleCodec.SAMPLE_WORDS);
    public static final Plane DETAILS = SAMPLES.next(SampleCodec.DETAIL_WORDS);
    /** The denoised RGBA. */
    public static final Plane RESULT = DETAILS.next(FilmLayout.RGBA_FLOATS);

    private final Size size;
    private final FilmLayout layout;
    private final boolean shown;
    private final Plane aovs;
    private final SpillFile file = new SpillFile();
    /** For each row: the sum of the logarithm of its light, and the number of pixels in that. */
    private final double[] logSums;

    private final int[] logCounts;
    private volatile boolean moves;

    /** Of a view that is not {@code shown}, only what other views gather is kept. */
    public StoredView(Size size, FilmLayout layout, boolean shown) {
        this.size = size;
        this.layout = layout;
        this.shown = shown;
        aovs = RESULT.next(new FilmLayout(layout.aovs()).stride() - FilmLayout.RGBA_FLOATS);
        logSums = new double[size.height()];
        logCounts = new int[size.height()];
    }

    /** The AOVs of the film, in its order. */
    Plane aovs() {
        return aovs;
    }

    /** Toward one of the frame's neighbours, by its place among them. */
    public Plane displacement(int neighbour) {
        return new Plane(aovs.first + aovs.words + DISPLACEMENT_WORDS * neighbour, DISPLACEMENT_WORDS);
    }

    /** Stores the view's rows, in any order. Each thread needs its own. */
    public final class Writer {
        private final SampleCodec codec = new SampleCodec(layout);
        private final int[] row = new int[size.width() * Math.max(SAMPLES.words, aovs.words)];
        private final int[] detailRow = new int[size.width() * DETAILS.words];

        /** One row of a traced band becomes row {@code y}. */
        public void put(Band band, int bandRow, int y) {
            float[] film = band.values();
            int start = band.rowStart(bandRow);
            Rect line = new Rect(0, y, size.width(), 1);
            for (int x = 0; x < size.width(); x++) {
                codec.write(film, start + x * band.stride(), x, row, detailRow);
            }
            write(SAMPLES, line, row);
            if (!shown) {
                return;
            }
            write(DETAILS, line, detailRow);
            copy(band, start + FilmLayout.RGBA_FLOATS, aovs.words, 0, aovs.words);
            write(aovs, line, row);
            FilmLayout.Span motion = layout.span(DenoisePass.DISPLACEMENT);
            if (IntStream.range(0, size.width()).anyMatch(x -> film[start + x * band.stride() + motion.offset()] > 0)) {
                moves = true;
                for (int neighbour = 0; 3 * neighbour + 1 < motion.floats(); neighbour++) {
                    copy(band, start + motion.offset(), 1, 0, DISPLACEMENT_WORDS);
                    copy(band, start + motion.offset() + 1 + 3 * neighbour, 3, 1, DISPLACEMENT_WORDS);
                    write(displacement(neighbour), line, row);
                }
            }
            measure(band, start, y);
        }

        private void copy(Band band, int from, int floats, int to, int stride) {
            for (int x = 0; x < size.width(); x++) {
                for (int i = 0; i < floats; i++) {
                    row[to + x * stride + i] = Float.floatToRawIntBits(band.values()[from + x * band.stride() + i]);
                }
            }
        }
    }

    public Writer writer() {
        return new Writer();
    }

    private void measure(Band band, int start, int y) {
        int diffuse = layout.span(DenoisePass.DIFFUSE).offset();
        int specular = layout.span(DenoisePass.SPECULAR).offset();
        for (int left = 0; left < size.width(); left += KEY_PIXELS) {
            double sum = 0;
            int lit = 0;
            for (int x = left; x < Math.min(left + KEY_PIXELS, size.width()); x++) {
                int green = start + x * band.stride() + 1;
                sum += band.values()[green + diffuse] + band.values()[green + specular];
                lit += band.values()[green - 1 + FilmLayout.ALPHA] > 0 ? 1 : 0;
            }
            logSums[y] += sum > 0 && lit > 0 ? lit * StrictMath.log(sum / lit) : 0;
            logCounts[y] += sum > 0 ? lit : 0;
        }
    }

    /** The geometric mean of the light on its surfaces, or 1 if there is none. */
    public double key() {
        long count = Arrays.stream(logCounts).asLongStream().sum();
        return count == 0 ? 1 : StrictMath.exp(Arrays.stream(logSums).sum() / count);
    }

    /** Whether any surface in it moves. If not, its displacements need not be read. */
    public boolean moves() {
        return moves;
    }

    /** A rectangle within the picture. */
    public void write(Plane plane, Rect rect, int[] words) {
        for (int y = 0; y < rect.height(); y++) {
            file.write(
                    position(plane, rect.left(), rect.top() + y),
                    words,
                    y * rect.width() * plane.words,
                    rect.width() * plane.words);
        }
    }

    /**
     * Reads a rectangle into an array, from {@code first} on.
     *
     * @param limits outside which it reads as 0. Columns that lie within them but outside the picture wrap around
     */
    public void read(Plane plane, Rect rect, Rect limits, int[] into, int first) {
        Rect inside = rect.intersection(limits);
        if (!inside.equals(rect)) {
            Arrays.fill(into, first, first + rect.area() * plane.words, 0);
        }
        for (int y = inside.top(); y < inside.bottom(); y++) {
            for (int x = inside.left(); x < inside.right(); ) {
                int column = Math.floorMod(x, size.width());
                int pixels = Math.min(inside.right() - x, size.width() - column);
                file.read(
                        position(plane, column, y),
                        into,
                        first + ((y - rect.top()) * rect.width() + x - rect.left()) * plane.words,
                        pixels * plane.words);
                x += pixels;
            }
        }
    }

    private long position(Plane plane, int x, int y) {
        return (long) size.width() * size.height() * plane.first + ((long) y * size.width() + x) * plane.words;
    }

    @Override
    public void close() {
        file.close();
    }
}
