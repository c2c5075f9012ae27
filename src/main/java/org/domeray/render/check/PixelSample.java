package org.domeray.render.check;

import java.util.List;
import java.util.stream.IntStream;
import org.domeray.device.Argument.Traffic;
import org.domeray.pack.film.BandData;
import org.domeray.pack.film.LaunchData;
import org.domeray.pack.film.ReplicateData;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.render.launch.DeviceScene;
import org.domeray.render.launch.Launches;
import org.domeray.render.launch.PackedView;
import org.domeray.scene.film.FilmLayout;

/**
 * A few samples of a grid of a picture's pixels, as one build traced them.
 *
 * @param stride the floats of a pixel
 * @param layout of the first of those
 */
record PixelSample(float[] values, int stride, FilmLayout layout) {
    private static final int PIXELS = 8192;

    /** Few, so that one path that rounding sends another way spoils little. */
    private static final int SAMPLES = 4;

    /** Radians by which a shifted sample's camera rays turn: some fifty times a float's rounding. */
    private static final double SHIFT = 6e-6;

    /** Traces with the kernel that is loaded. It takes the first samples of two rounds, as a frame's launches would. */
    static PixelSample trace(DeviceScene scene, PackedView view, int group, boolean shifted) {
        int spacing = (int) Math.min(
                Math.min(view.width(), view.height()),
                Math.ceil(Math.sqrt((double) view.width() * view.height() / PIXELS)));
        double pixelAngle =
                view.snapshot().camera().lens().pixelAngle(view.snapshot().size());
        BandData band = Launches.band(
                view.eyes(),
                0,
                view.height() / spacing,
                view.width() / spacing,
                spacing,
                shifted ? Math.min(0.25, SHIFT / pixelAngle) : 0,
                true);
        int stride = view.packed().filmFloats();
        float[] film = new float[band.rows() * band.width() * stride];
        int items = Launches.itemsOf(band);
        List<ReplicateData> replicates = Launches.replicatesOf(view.snapshot());
        for (ReplicateData replicate : replicates.subList(0, Math.min(2, replicates.size()))) {
            int all = replicate.samples();
            for (int end = 0, round = 0; end < all; round++) {
                int begin = round < 2 ? Math.min(round * KernelTarget.ROUND, all) : all;
                end = Math.min(begin + SAMPLES, all);
                int[] launch = Launches.words(new LaunchData(band, replicate, 0, items, begin, end));
                scene.launch(launch, film, Traffic.RESULT, items, group);
            }
        }
        return new PixelSample(film, stride, view.snapshot().filmLayout());
    }

    int pixels() {
        return values.length / stride;
    }

    float get(int pixel, int channel) {
        return values[pixel * stride + channel];
    }

    double brightness(int pixel) {
        return (get(pixel, 0) + (double) get(pixel, 1) + get(pixel, 2)) / 3;
    }

    /** A black frame, as at the start of a fade, shows nothing of the kernel. */
    boolean isBlack() {
        return IntStream.range(0, pixels()).allMatch(pixel -> brightness(pixel) == 0);
    }
}
