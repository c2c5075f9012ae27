package org.domeray.reproject;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;
import org.domeray.device.Argument.Traffic;
import org.domeray.device.Device;
import org.domeray.error.Failures;
import org.domeray.film.Band;
import org.domeray.film.BandBuffer;
import org.domeray.math.Size;
import org.domeray.pack.PackedScene;
import org.domeray.pack.layout.StructLayout;
import org.domeray.pack.reproject.ReprojectLaunchData;
import org.domeray.pack.reproject.ReprojectPacker;
import org.domeray.render.launch.DeviceScene;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.film.FilmLayout;

/** Runs the reprojecting kernel over a picture, a band at a time. Each band's mapping is computed once, and kept. */
final class Resampler implements AutoCloseable {
    private static final int STRIDE = FilmLayout.RGBA_FLOATS;
    private static final int HEADER = StructLayout.words(ReprojectLaunchData.class);
    private static final int FILMS = 4;

    private record Lent(float[] film, Future<?> returned) {}

    private final DeviceScene scene;
    private final Tuning tuning;
    private final Size size;
    private final int bandRows;
    private final List<int[]> mappings = new ArrayList<>();
    private final Deque<Lent> lent = new ArrayDeque<>();

    /** {@code size} is that of the whole file. */
    Resampler(Device device, Size size) {
        this.scene = new DeviceScene(device, "reproject.cl");
        this.tuning = Tuning.of(device);
        this.size = size;
        this.bandRows = Math.min(
                size.height(), Math.max(1, tuning.bandPixels() / size.width() / Band.ALIGNMENT) * Band.ALIGNMENT);
    }

    void run(PackedScene packed, BandBuffer bands, DoubleConsumer progress) {
        scene.load(packed);
        for (int index = 0; index * bandRows < size.height(); index++) {
            int first = index * bandRows;
            Band band =
                    new Band(first, Math.min(bandRows, size.height() - first), size.width(), FilmLayout.RGBA, film());
            if (index == mappings.size()) {
                launch(new int[HEADER], band, true);
                int[] mapping = new int[HEADER + band.values().length];
                Arrays.setAll(mapping, i -> i < HEADER ? 0 : Float.floatToRawIntBits(band.values()[i - HEADER]));
                mappings.add(mapping);
            }
            launch(mappings.get(index), band, false);
            CompletableFuture<Boolean> returned = new CompletableFuture<>();
            lent.add(new Lent(band.values(), returned));
            bands.put(band, () -> returned.complete(true));
            progress.accept((first + band.rows()) / (double) size.height());
        }
    }

    private void launch(int[] words, Band band, boolean mapping) {
        StructLayout.write(new ReprojectLaunchData(band.firstRow(), band.rows(), mapping), words, 0);
        int side = mapping ? ReprojectPacker.BLOCK : 1;
        int items = ((band.rows() + side - 1) / side) * ((band.width() + side - 1) / side);
        scene.launch(words, band.values(), Traffic.OUTPUT, items, Math.max(tuning.group(), 64));
    }

    private float[] film() {
        if (lent.size() < FILMS) {
            return new float[bandRows * size.width() * STRIDE];
        }
        Failures.await(lent.element().returned);
        return lent.remove().film;
    }

    @Override
    public void close() {
        scene.close();
    }
}
