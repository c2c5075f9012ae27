package org.domeray.render;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;
import org.domeray.device.Device;
import org.domeray.error.Failures;
import org.domeray.image.Band;
import org.domeray.image.BandSink;
import org.domeray.pack.Layout;
import org.domeray.pack.PackedScene;
import org.domeray.pack.Records.LaunchData;
import org.domeray.pack.ScenePacker;
import org.domeray.pack.Target;
import org.domeray.scene.Eye;
import org.domeray.scene.Film;
import org.domeray.scene.FilmChannel;
import org.domeray.scene.Noise;
import org.domeray.scene.Snapshot;

/** Traces frames on one device, a band of rows at a time, so that memory follows the band and not the frame. */
public final class Renderer implements AutoCloseable {
    /** One band is traced while the others are encoded. */
    private static final int FILMS = 3;

    private final Tuning tuning;
    private final ScenePacker packer;
    private final DeviceScene scene;
    private final Pacer pacer;
    private final int[] launch = new int[Layout.words(LaunchData.class)];
    private final Deque<Lent> lent = new ArrayDeque<>();

    /** A band's floats, which its sink may still be reading. */
    private record Lent(float[] values, Future<?> returned) {}

    public Renderer(Device device, Tuning tuning) {
        this.tuning = tuning;
        this.packer = new ScenePacker(tuning.target());
        this.scene = new DeviceScene(device, "render.cl");
        this.pacer = new Pacer(tuning.leastItems(), tuning.mostItems());
    }

    /** Builds what the snapshot needs and has not been built yet. Rendering does this by itself. */
    public PackedScene pack(Snapshot snapshot) {
        return packer.pack(snapshot);
    }

    /**
     * Traces one picture, with the eyes from top to bottom.
     *
     * @param progress is told the finished fraction after each launch
     */
    public void render(Snapshot snapshot, List<Eye> eyes, BandSink sink, DoubleConsumer progress) {
        scene.load(pack(snapshot));
        int width = snapshot.size().width();
        int height = snapshot.size().height() * eyes.size();
        int stride = FilmChannel.floatsPerPixel(snapshot);
        int bandRows = Math.min(height, Math.max(1, tuning.bandPixels() / width / Band.ALIGNMENT) * Band.ALIGNMENT);
        int floats = bandRows * width * stride;
        Replicates replicates =
                snapshot.film().layers().contains(Film.Layer.VARIANCE) ? new Replicates(floats, stride) : null;
        for (int row = 0; row < height; row += bandRows) {
            Band band = new Band(row, Math.min(bandRows, height - row), width, stride, film(floats));
            DoubleConsumer inBand = fraction -> progress.accept((band.firstRow() + fraction * band.rows()) / height);
            if (replicates == null) {
                trace(snapshot, eyes, band, snapshot.sampling().samples(), 0, inBand);
            } else {
                traceInParts(snapshot, eyes, band, replicates, inBand);
            }
            lent.add(new Lent(band.values(), sink.accept(band)));
        }
    }

    /** Traces a picture that is small enough to hold in memory. */
    public Band renderWhole(Snapshot snapshot, List<Eye> eyes) {
        int width = snapshot.size().width();
        int height = snapshot.size().height() * eyes.size();
        int stride = FilmChannel.floatsPerPixel(snapshot);
        Band whole = new Band(0, height, width, stride, new float[width * height * stride]);
        render(
                snapshot,
                eyes,
                band -> {
                    System.arraycopy(
                            band.values(),
                            0,
                            whole.values(),
                            whole.rowStart(band.firstRow()),
                            band.rows() * width * stride);
                    return CompletableFuture.completedFuture(true);
                },
                fraction -> {});
        return whole;
    }

    private float[] film(int floats) {
        if (lent.size() == FILMS) {
            Lent oldest = lent.remove();
            Failures.await(oldest.returned);
            if (oldest.values.length == floats) {
                return oldest.values;
            }
        }
        return new float[floats];
    }

    private void traceInParts(
            Snapshot snapshot, List<Eye> eyes, Band band, Replicates replicates, DoubleConsumer progress) {
        Band part = new Band(band.firstRow(), band.rows(), band.width(), band.stride(), replicates.part());
        int samples = snapshot.sampling().samples();
        int count = Replicates.count(samples);
        for (int i = 0; i < count; i++) {
            int before = samples * i / count;
            int share = samples * (i + 1) / count - before;
            trace(snapshot, eyes, part, share, i, fraction -> progress.accept((before + fraction * share) / samples));
            replicates.add(band.values(), band.rows() * band.width(), before, share);
        }
        replicates.finish(band.values(), band.rows() * band.width(), samples);
    }

    private void trace(
            Snapshot snapshot, List<Eye> eyes, Band band, int samples, int replicate, DoubleConsumer progress) {
        int seed = Noise.hash(Noise.seedOf(snapshot), replicate);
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
                progress.accept((first + (double) items * done / samples) / total);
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
