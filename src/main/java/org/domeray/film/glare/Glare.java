package org.domeray.film.glare;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.error.Failures;
import org.domeray.film.Band;
import org.domeray.film.RowSource;
import org.domeray.io.SpillFile;
import org.domeray.math.Angles;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.camera.Raster;
import org.domeray.scene.film.FilmLayout;

/**
 * The stage that spreads a share of each pixel's light by angle on the screen. What would leave the picture stays in its pixel,
 * so the picture keeps its energy, and an even sky stays even up to the rim.
 *
 * <p>Every pixel needs all others. So the first pull takes the whole picture, which waits in a temporary file.
 */
public final class Glare implements RowSource {
    /** A pixel's colatitude and longitude follow its floats in the file. */
    private static final int ANGLES = 2;

    /** The places along a row at which the solid angle is found. The pixels around each share it. */
    private static final int SOLID_ANGLES = 256;

    private final RowSource upstream;
    private final Size size;
    private final Raster raster;
    private final float share;
    private final List<SpherePyramid> eyes;
    private final AtomicInteger rowsLeft;
    private final FutureTask<Stored> stored = new FutureTask<>(this::store);

    private record Stored(SpillFile file, FilmLayout layout) {}

    private Glare(RowSource upstream, Lens lens, Size size, double share, int eyeCount) {
        this.upstream = upstream;
        this.size = size;
        this.share = (float) share;
        raster = new Raster(lens, size);
        eyes = Stream.generate(() -> new SpherePyramid(lens.pixelAngle(size)))
                .limit(eyeCount)
                .toList();
        rowsLeft = new AtomicInteger(eyeCount * size.height());
    }

    /** For a picture of some eyes, one over the other. A share below 0 takes back glare that the picture has. */
    public static RowSource of(RowSource rows, Lens lens, Size size, double share, int eyes) {
        return share == 0 ? rows : new Glare(rows, lens, size, share, eyes);
    }

    private RingGrid gridOf(int row) {
        return eyes.get(row / size.height()).finest();
    }

    private long positionOf(int row, FilmLayout layout) {
        return (long) row * size.width() * (layout.stride() + ANGLES);
    }

    private Stored store() {
        SpillFile file = new SpillFile();
        AtomicReference<FilmLayout> layout = new AtomicReference<>(FilmLayout.RGBA);
        int height = eyes.size() * size.height();
        float[][] places = new float[Band.ALIGNMENT][3 * size.width()];
        try {
            for (int top = 0; top < height; top += Band.ALIGNMENT) {
                int first = top;
                int rows = Math.min(Band.ALIGNMENT, height - top);
                IntStream.range(0, rows).parallel().forEach(i -> locate((first + i) % size.height(), places[i]));
                upstream.pull(first, rows, band -> {
                    layout.set(band.layout());
                    int[] words = new int[size.width() * (band.stride() + ANGLES)];
                    for (int i = 0; i < rows; i++) {
                        take(band, first + i, places[i], words);
                        file.write(positionOf(first + i, band.layout()), words, 0, words.length);
                    }
                });
            }
            eyes.parallelStream().forEach(SpherePyramid::blur);
            return new Stored(file, requireNonNull(layout.get()));
        } catch (RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    /** Each pixel's colatitude and longitude in turns, and its solid angle. The colatitude is negative outside the picture. */
    private void locate(int y, float[] places) {
        int step = Math.max(1, size.width() / SOLID_ANGLES);
        double solidAngle = 0;
        for (int x = 0; x < size.width(); x++) {
            if (!raster.shows(x + 0.5, y + 0.5)) {
                places[3 * x] = -1;
                continue;
            }
            Vec3 direction = raster.direction(x + 0.5, y + 0.5);
            if (x % step == 0 || solidAngle == 0) {
                int middle = Math.min(x - x % step + step / 2, size.width() - 1);
                solidAngle = raster.solidAngle((raster.shows(middle + 0.5, y + 0.5) ? middle : x) + 0.5, y + 0.5);
            }
            places[3 * x] = (float) Angles.turns(
                    Math.sqrt(direction.x() * direction.x() + direction.y() * direction.y()), direction.z());
            places[3 * x + 1] = (float) (0.5 + Angles.turns(direction.y(), direction.x()));
            places[3 * x + 2] = (float) solidAngle;
        }
    }

    private void take(Band band, int row, float[] places, int[] words) {
        float[] flux = new float[RingGrid.CHANNELS];
        float[] values = band.values();
        RingGrid grid = gridOf(row);
        for (int x = 0, from = band.rowStart(row), to = 0; x < size.width(); x++, from += band.stride()) {
            for (int i = 0; i < band.stride(); i++) {
                words[to++] = Float.floatToRawIntBits(values[from + i]);
            }
            words[to++] = Float.floatToRawIntBits(places[3 * x]);
            words[to++] = Float.floatToRawIntBits(places[3 * x + 1]);
            if (places[3 * x] >= 0) {
                for (int channel = 0; channel < RingGrid.CHANNELS; channel++) {
                    flux[channel] = places[3 * x + 2] * (channel < 3 ? values[from + channel] : 1);
                }
                grid.splat(places[3 * x], places[3 * x + 1], flux, 0);
            }
        }
    }

    @Override
    public void pull(int firstRow, int rows, Consumer<Band> reader) {
        stored.run();
        Stored all = Failures.await(stored);
        int stride = all.layout.stride();
        Band band = new Band(firstRow, rows, size.width(), all.layout, new float[rows * size.width() * stride]);
        int[] words = new int[size.width() * (stride + ANGLES)];
        for (int row = firstRow; row < firstRow + rows; row++) {
            all.file.read(positionOf(row, all.layout), words, 0, words.length);
            give(words, band, row);
        }
        if (rowsLeft.addAndGet(-rows) == 0) {
            all.file.close();
        }
        reader.accept(band);
    }

    private void give(int[] words, Band band, int row) {
        float[] spread = new float[RingGrid.CHANNELS];
        float[] values = band.values();
        RingGrid grid = gridOf(row);
        for (int from = 0, to = band.rowStart(row); from < words.length; to += band.stride()) {
            for (int i = 0; i < band.stride(); i++) {
                values[to + i] = Float.intBitsToFloat(words[from++]);
            }
            float colatitude = Float.intBitsToFloat(words[from++]);
            float longitude = Float.intBitsToFloat(words[from++]);
            if (colatitude >= 0) {
                Arrays.fill(spread, 0);
                grid.gather(colatitude, longitude, spread, 0);
                for (int channel = 0; channel < 3; channel++) {
                    values[to + channel] += share * (spread[channel] - spread[3] * values[to + channel]);
                }
            }
        }
    }

    @Override
    public void fail(Throwable reason) {
        upstream.fail(reason);
    }
}
