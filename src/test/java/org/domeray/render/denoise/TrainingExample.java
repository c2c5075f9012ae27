package org.domeray.render.denoise;

import java.util.ArrayList;
import java.util.List;
import org.domeray.device.Device;
import org.domeray.pack.denoise.DenoisePack;
import org.domeray.render.launch.Tuning;

/** What the networks are given for one small picture, as the kernel works it out. */
public final class TrainingExample implements AutoCloseable {
    private final DenoiseKernel kernel;
    private final DenoisePack pack;

    public TrainingExample(Device device) {
        pack = new DenoisePack(Tuning.of(device).target());
        kernel = new DenoiseKernel(device, new float[0]);
    }

    /** The task must be of one tile. Its own plane comes first, and then each source's warped samples, inputs and difference. */
    public List<float[]> planesOf(DenoiseTask task) {
        Tile tile = task.tiles().get(0);
        Planes.Layout layout = Planes.of(task, tile);
        kernel.load(pack.pack(task.snapshot()));
        kernel.begin(layout, Gathering.windowWords(tile.region()), 0, false);
        Gathering gathering = new Gathering(kernel, task, tile, layout);
        gathering.loadOwn();
        List<float[]> planes =
                new ArrayList<>(List.of(kernel.copyOf(layout.tile().own())));
        for (DenoiseTask.Source source : task.sources()) {
            gathering.compare(source);
            planes.add(kernel.copyOf(layout.tile().warped()));
            planes.add(kernel.copyOf(layout.gathering().inputs()));
            planes.add(kernel.copyOf(layout.tile().difference()));
        }
        return planes;
    }

    @Override
    public void close() {
        kernel.close();
    }
}
