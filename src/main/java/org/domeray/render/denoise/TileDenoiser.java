package org.domeray.render.denoise;

import java.util.Optional;
import org.domeray.device.Device;
import org.domeray.error.ResourceException;
import org.domeray.film.denoise.StoredView;
import org.domeray.math.Rect;
import org.domeray.pack.denoise.DenoiseLaunchData.Step;
import org.domeray.pack.denoise.DenoisePack;
import org.domeray.pack.denoise.DenoiseWeights;
import org.domeray.pack.denoise.SourceData;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.scene.Snapshot;
import org.domeray.scene.film.Denoising;
import org.domeray.scene.film.FilmLayout;
import org.jspecify.annotations.Nullable;

/** Denoises tiles on one device. It serves one thread. */
public final class TileDenoiser implements AutoCloseable {
    private final Device device;
    private final boolean checked;
    private final DenoiseKernel kernel;
    private final DenoisePack pack;
    private @Nullable Snapshot loaded;

    /** With {@code checked}, each build must pass the {@link DenoiserCheck}. */
    public TileDenoiser(Device device, KernelTarget target, boolean checked) {
        this.device = device;
        this.checked = checked;
        pack = new DenoisePack(target);
        kernel = new DenoiseKernel(device, DenoiseWeights.read());
    }

    /** Builds the kernel for a frame's cameras. Denoising does this by itself. */
    @SuppressWarnings("ReferenceEquality") // Comparing two snapshots would read their scenes.
    public void load(Snapshot snapshot) {
        if (snapshot == loaded) {
            return;
        }
        if (kernel.load(pack.pack(snapshot)) && checked) {
            if (!(DenoiserCheck.errorOf(this, snapshot) <= DenoiserCheck.TOLERANCE)) {
                kernel.close();
                throw new ResourceException(device.describe()
                        + " gives wrong pixels in the denoiser. Update the driver, choose another --device, or set render.denoise to false."
                        + " Please send us what 'domeray selftest --json' prints");
            }
            kernel.load(pack.pack(snapshot));
        }
        loaded = snapshot;
    }

    /** Writes the tile's interior into the result of the task's own view. */
    public void denoise(DenoiseTask task, Tile tile) {
        load(task.snapshot());
        float[] result = attempt(task, tile, true)
                .or(() -> attempt(task, tile, false))
                .orElseThrow(() -> new ResourceException(device.describe()
                        + " returns nothing from the denoiser. Update the driver, or choose another --device"));
        int[] words = kernel.window();
        for (int i = 0; i < FilmLayout.RGBA_FLOATS * tile.interior().area(); i++) {
            words[i] = Float.floatToRawIntBits(result[DenoisePack.RESULT_START + i]);
        }
        task.own().write(StoredView.RESULT, tile.interior(), words);
    }

    private Optional<float[]> attempt(DenoiseTask task, Tile tile, boolean resident) {
        Planes.Layout layout = Planes.of(task, tile);
        boolean builtin = task.filter() == Denoising.Filter.BUILTIN;
        Rect region = tile.region();
        kernel.begin(
                layout,
                Gathering.windowWords(region),
                region.area() * (builtin ? FilmLayout.RGBA_FLOATS : DenoisePack.EXPORT_FLOATS),
                resident);
        Gathering gathering = new Gathering(kernel, task, tile, layout);
        gathering.loadOwn();
        for (DenoiseTask.Source source : task.sources()) {
            gathering.compare(source);
            gathering.merge();
        }
        gathering.finish();
        if (builtin) {
            new NetworkFilter(kernel, layout).run();
            return kernel.result();
        }
        kernel.run(DenoiseKernel.Launch.of(Step.EXPORT, region.width(), region.height(), SourceData.NONE));
        return kernel.result().flatMap(gathered -> {
            int[] filtered = OpenImageDenoise.require()
                    .filter(
                            gathered,
                            DenoisePack.RESULT_START,
                            region,
                            task.own().key());
            System.arraycopy(filtered, 0, kernel.window(), 0, filtered.length);
            kernel.run(DenoiseKernel.Launch.of(
                    Step.IMPORT, tile.interior().width(), tile.interior().height(), SourceData.NONE));
            return kernel.result();
        });
    }

    @Override
    public void close() {
        kernel.close();
    }
}
