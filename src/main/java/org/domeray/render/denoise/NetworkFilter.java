package org.domeray.render.denoise;

import java.util.List;
import java.util.function.Function;
import org.domeray.math.Rect;
import org.domeray.pack.denoise.DenoiseLaunchData.Step;
import org.domeray.pack.denoise.DenoisePack;
import org.domeray.pack.denoise.DenoiseWeights;
import org.domeray.pack.denoise.PlaneData;
import org.domeray.pack.denoise.SourceData;

/** The built-in filter: a U-Net predicts the kernels of two pyramid filters, one for the light and one for the finished colour. */
final class NetworkFilter {
    private static final int LIGHT_HEADS = 0;
    private static final int COLOR_HEAD = 2;

    private final DenoiseKernel kernel;
    private final List<Planes.Level> levels;
    private final Rect interior;

    NetworkFilter(DenoiseKernel kernel, Planes.Layout layout) {
        this.kernel = kernel;
        this.levels = layout.pyramid();
        this.interior = layout.tile().interior();
    }

    /** From the gathered means to the kernel's result. */
    void run() {
        Planes.Level finest = levels.get(0);
        predict();
        kernel.run(
                Step.DEMODULATE, PlaneData.NONE, finest.light(), finest.decoded(), DenoiseWeights.head(0, LIGHT_HEADS));
        filter(Planes.Level::light, Planes.Level::filteredLight, LIGHT_HEADS);
        kernel.run(
                Step.MODULATE,
                finest.filteredLight(),
                finest.color(),
                finest.decoded(),
                DenoiseWeights.head(0, LIGHT_HEADS));
        filter(Planes.Level::color, Planes.Level::filteredColor, COLOR_HEAD);
        kernel.run(new DenoiseKernel.Launch(
                Step.FINISH,
                interior.width(),
                interior.height(),
                finest.filteredColor(),
                PlaneData.NONE,
                PlaneData.NONE,
                finest.decoded(),
                DenoiseWeights.head(0, COLOR_HEAD),
                SourceData.NONE));
    }

    private void predict() {
        Planes.Level finest = levels.get(0);
        kernel.run(Step.DESCRIBE, PlaneData.NONE, finest.decoded());
        convolve(DenoiseWeights.stem(), finest.decoded(), finest.input());
        for (int i = 0; i < levels.size(); i++) {
            if (i > 0) {
                kernel.run(Step.POOL, levels.get(i - 1).encoded(), levels.get(i).input());
            }
            convolve(
                    DenoiseWeights.encoder(i),
                    levels.get(i).input(),
                    levels.get(i).encoded());
        }
        for (int i = levels.size() - 2; i >= 0; i--) {
            kernel.run(
                    Step.ADD_COARSE, levels.get(i + 1).decoded(), levels.get(i).encoded());
            convolve(
                    DenoiseWeights.decoder(i),
                    levels.get(i).encoded(),
                    levels.get(i).decoded());
        }
    }

    private void convolve(DenoiseWeights.Convolution layer, PlaneData in, PlaneData out) {
        kernel.run(new DenoiseKernel.Launch(
                Step.CONVOLVE,
                (out.width() + DenoisePack.BLOCK_PIXELS - 1) / DenoisePack.BLOCK_PIXELS,
                out.height() * layer.outputs() / DenoisePack.BLOCK_CHANNELS,
                in,
                out,
                PlaneData.NONE,
                PlaneData.NONE,
                layer.offset(),
                SourceData.NONE));
    }

    private void filter(
            Function<Planes.Level, PlaneData> signal, Function<Planes.Level, PlaneData> filtered, int head) {
        for (int i = 1; i < levels.size(); i++) {
            kernel.run(Step.POOL, signal.apply(levels.get(i - 1)), signal.apply(levels.get(i)));
        }
        for (int i = levels.size() - 1; i >= 0; i--) {
            Planes.Level level = levels.get(i);
            if (i < levels.size() - 1) {
                kernel.run(
                        Step.BLEND,
                        filtered.apply(levels.get(i + 1)),
                        signal.apply(level),
                        level.decoded(),
                        DenoiseWeights.head(i, head));
            }
            kernel.run(
                    Step.FILTER,
                    signal.apply(level),
                    filtered.apply(level),
                    level.decoded(),
                    DenoiseWeights.head(i, head));
        }
    }
}
