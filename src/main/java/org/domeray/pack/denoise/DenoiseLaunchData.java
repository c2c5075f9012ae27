package org.domeray.pack.denoise;

/**
 * One step over a grid of items. Each step says which of the planes it uses.
 *
 * @param itemsEach that one work item does, side by side
 * @param hidden a level of the U-Net
 * @param weights the offset of the step's first layer
 */
public record DenoiseLaunchData(
        Step step,
        int items,
        int itemsEach,
        int columns,
        PlaneData in,
        PlaneData out,
        PlaneData coarse,
        PlaneData hidden,
        int weights,
        TileData tile,
        SourceData source) {
    /** The cases of {@code kernels/denoise.cl}. */
    public enum Step {
        LOAD,
        LOCATE,
        BOUND,
        WARP,
        COMPARE,
        MERGE,
        NORMALIZE,
        DESCRIBE,
        POOL,
        BLUR,
        CONVOLVE,
        ADD_COARSE,
        DEMODULATE,
        BLEND,
        FILTER,
        MODULATE,
        FINISH,
        EXPORT,
        IMPORT
    }
}
