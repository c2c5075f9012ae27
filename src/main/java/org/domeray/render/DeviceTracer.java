package org.domeray.render;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.domeray.device.Device;
import org.domeray.image.Band;
import org.domeray.pack.Layout;
import org.domeray.pack.Records.LaunchData;
import org.domeray.pack.Target;
import org.domeray.scene.Eye;
import org.domeray.scene.Film;
import org.domeray.scene.Noise;
import org.jspecify.annotations.Nullable;

/** Traces bands on one device, in launches of a length that suits it. */
final class DeviceTracer implements Tracer {
    private final Tuning tuning;
    private final DeviceScene scene;
    private final Pacer pacer;
    private final int[] launch = new int[Layout.words(LaunchData.class)];
    private @Nullable Replicates replicates;

    DeviceTracer(Device device, Tuning tuning) {
        this.tuning = tuning;
        this.scene = new DeviceScene(device, "render.cl");
        this.pacer = new Pacer(tuning.leastItems(), tuning.mostItems());
    }

    @Override
    public void trace(Tracing picture, Band band, DoubleConsumer progress) {
        scene.load(picture.packed());
        int samples = picture.snapshot().sampling().samples();
        if (!picture.snapshot().film().layers().contains(Film.Layer.VARIANCE)) {
            trace(picture, band, samples, 0, progress);
            return;
        }
        if (replicates == null || !replicates.fits(band)) {
            replicates = new Replicates(band.values().length, band.stride());
        }
        Replicates parts = replicates;
        Band part = new Band(band.firstRow(), band.rows(), band.width(), band.stride(), parts.part());
        int count = Replicates.count(samples);
        for (int i = 0; i < count; i++) {
            int before = samples * i / count;
            int share = samples * (i + 1) / count - before;
            trace(picture, part, share, i, fraction -> progress.accept(fraction * share / samples));
            parts.add(band.values(), band.rows() * band.width(), before, share);
        }
        parts.finish(band.values(), band.rows() * band.width(), samples);
    }

    private void trace(Tracing picture, Band band, int samples, int replicate, DoubleConsumer progress) {
        int seed = Noise.hash(Noise.seedOf(picture.snapshot()), replicate);
        List<Eye> eyes = picture.eyes();
        int total = wholeBlocks(band.width()) * wholeBlocks(band.rows());
        for (int first = 0; first < total; ) {
            int items = pacer.items(total - first, samples);
            for (int done = 0; done < samples; ) {
                int more = pacer.samples(items, samples - done);
                Layout.write(
                        new LaunchData(
                                band.firstRow(),
                                band.rows(),
                                eyes.get(0).side(),
                                eyes.get(eyes.size() - 1).side(),
                                first,
                                first + items,
                                done,
                                done + more,
                                samples,
                                seed),
                        launch,
                        0);
                long start = System.nanoTime();
                scene.launch(launch, band.values(), items, tuning.group());
                pacer.record(items, more, (System.nanoTime() - start) * 1e-9);
                done += more;
                progress.accept((double) items * more / samples / total);
            }
            first += items;
        }
    }

    private static int wholeBlocks(int pixels) {
        return (pixels + Target.BLOCK - 1) / Target.BLOCK * Target.BLOCK;
    }

    @Override
    public void close() {
        scene.close();
    }
}
