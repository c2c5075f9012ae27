package org.domeray.render;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.domeray.device.Argument.Traffic;
import org.domeray.device.Device;
import org.domeray.film.Band;
import org.domeray.pack.film.BandData;
import org.domeray.pack.film.LaunchData;
import org.domeray.pack.film.ReplicateData;
import org.domeray.pack.layout.StructLayout;
import org.domeray.render.check.CheckedKernel;
import org.domeray.render.check.KernelCheck;
import org.domeray.render.denoise.DenoiseTask;
import org.domeray.render.denoise.Tile;
import org.domeray.render.denoise.TileDenoiser;
import org.domeray.render.launch.DeviceScene;
import org.domeray.render.launch.LaunchSizer;
import org.domeray.render.launch.Launches;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.film.FilmLayout;
import org.jspecify.annotations.Nullable;

/** Traces bands on one device, in launches of a length that suits it. */
final class DeviceTracer implements Tracer {
    private final Device device;
    private final Tuning tuning;
    private final boolean checked;
    private final DeviceScene scene;
    private final CheckedKernel kernel;
    private final LaunchSizer sizer;
    private final int[] launch = new int[StructLayout.words(LaunchData.class)];

    /** The film that the device knows, unless it traces into the band's. It is kept, as a new one would be uploaded. */
    private float[] own = new float[0];

    private @Nullable TileDenoiser denoiser;

    DeviceTracer(Device device, Tuning tuning, KernelCheck check) {
        this.device = device;
        this.checked = check.appliesTo(device);
        this.tuning = tuning;
        this.scene = new DeviceScene(device, KernelCheck.ENTRY);
        this.kernel = new CheckedKernel(device, tuning, scene, check);
        this.sizer = new LaunchSizer(tuning);
    }

    @Override
    public void trace(Tracing picture, Band band, DoubleConsumer progress) {
        if (band.layout().hasPasses()) {
            // Now, since other threads wait for a picture's first launch, and must not run while a driver compiles.
            denoiser().load(picture.view().snapshot());
        }
        int group = kernel.load(picture.view());
        int stride = picture.view().packed().filmFloats();
        boolean inPlace = device.memory().readsInPlace();
        if (inPlace && stride == band.stride()) {
            trace(picture, band, new LaunchFilm(band.values(), Traffic.RESULT, group), progress);
            return;
        }
        int floats = band.values().length / band.stride() * stride;
        own = own.length == floats ? own : new float[floats];
        if (inPlace) {
            trace(picture, band, new LaunchFilm(own, Traffic.RESULT, group), progress);
        } else if (!traceOnDevice(picture, band, group, progress)) {
            trace(picture, band, new LaunchFilm(own, Traffic.RESULT, group), part -> progress.accept(0));
        }
        copy(stride, band);
    }

    /** Where launches put their results, and their work items a group. */
    private record LaunchFilm(float[] values, Traffic traffic, int group) {}

    /**
     * Keeps the film on the device until the band is done. False if the collector moved its array meanwhile, so that
     * the host's stale copy replaced it. That copy's first pixel is NaN, which only the band's first launch clears.
     */
    private boolean traceOnDevice(Tracing picture, Band band, int group, DoubleConsumer progress) {
        Arrays.fill(own, 0, picture.view().packed().filmFloats(), Float.NaN);
        trace(picture, band, new LaunchFilm(own, Traffic.KEPT, group), progress);
        scene.readResult();
        return !Float.isNaN(own[FilmLayout.ALPHA]);
    }

    private void copy(int stride, Band band) {
        int pixels = band.rows() * band.width();
        if (stride == band.stride()) {
            System.arraycopy(own, 0, band.values(), 0, pixels * stride);
            return;
        }
        for (int pixel = 0; pixel < pixels; pixel++) {
            System.arraycopy(own, pixel * stride, band.values(), pixel * band.stride(), band.stride());
        }
    }

    private void trace(Tracing picture, Band band, LaunchFilm film, DoubleConsumer progress) {
        BandData pixels = Launches.band(
                picture.view().eyes(),
                band.firstRow(),
                band.rows(),
                band.width(),
                1,
                0,
                tuning.schedule() != Tuning.Schedule.CPU);
        int total = Launches.itemsOf(pixels);
        double work = (double) total * picture.view().snapshot().sampling().samples();
        sizer.startBand(band.firstRow());
        for (ReplicateData replicate : Launches.replicatesOf(picture.view().snapshot())) {
            for (int done = 0; done < replicate.samples(); ) {
                int samples = sizer.samples(total, replicate.samples() - done);
                for (int first = 0; first < total; ) {
                    int items = sizer.items(total - first, samples);
                    StructLayout.write(
                            new LaunchData(pixels, replicate, first, first + items, done, done + samples), launch, 0);
                    boolean cold = !scene.hasLaunched();
                    sizer.record(
                            items, samples, scene.launch(launch, film.values, film.traffic, items, film.group), cold);
                    progress.accept((double) items * samples / work);
                    first += items;
                }
                done += samples;
            }
        }
        sizer.endBand(band.firstRow());
    }

    @Override
    public void denoise(DenoiseTask task, Tile tile) {
        denoiser().denoise(task, tile);
    }

    private TileDenoiser denoiser() {
        denoiser = denoiser == null ? new TileDenoiser(device, tuning.target(), checked) : denoiser;
        return denoiser;
    }

    @Override
    public void close() {
        if (denoiser != null) {
            denoiser.close();
        }
        scene.close();
    }
}
