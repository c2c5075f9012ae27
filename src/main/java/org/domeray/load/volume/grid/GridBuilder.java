package org.domeray.load.volume.grid;

import java.io.IOException;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.domeray.io.DamagedFileException;
import org.domeray.math.Box;
import org.domeray.scene.volume.VoxelGrid;
import org.joml.Matrix4dc;

/** Makes a {@link VoxelGrid} of leaves. It holds two layers of them at a time, so memory follows the result. */
public final class GridBuilder {
    private static final int SIDE = Layer.SIDE + 1;

    /** The bricks that one thread makes in turn. */
    private static final int RUN = 64;

    private static final int BATCH = 64 * RUN;

    /** Counting those that are uniform, which take only a cell. */
    public static final int MAX_LEAVES = 1 << 24;

    /** Fills the layers, which are asked for once each, in rising order. */
    @FunctionalInterface
    public interface Source {
        void fill(int z, Layer layer) throws IOException;
    }

    /** The words of one batch of bricks. Like the leaves, they are used again, or garbage would swell the heap. */
    private int[] words = new int[0];

    private final BrickStore bricks = new BrickStore();

    private GridBuilder() {}

    /**
     * Reads a source to its end.
     *
     * @param layers those that may have leaves, rising from 0 or more
     * @param toFile from the voxels' indices
     */
    public static VoxelGrid build(int[] layers, Source source, Matrix4dc toFile) throws IOException {
        double size = Box.meanScaleOf(toFile);
        if (!toFile.isFinite() || !(size > 1e-30 && size < 1e30)) {
            throw new DamagedFileException("its voxels have no size");
        }
        GridBuilder builder = new GridBuilder();
        GridSurvey survey = new GridSurvey();
        Queue<float[]> spare = new ConcurrentLinkedQueue<>();
        Layer empty = new Layer(0, survey, spare);
        Layer below = empty;
        for (int i = 0; i < layers.length; i++) {
            Layer layer = new Layer(layers[i], survey, spare);
            source.fill(layers[i], layer);
            builder.addBricks(layers[i] - 1, below, layer);
            below.recycle();
            below = layer;
            if (i + 1 == layers.length || layers[i + 1] != layers[i] + 1) {
                builder.addBricks(layers[i], layer, empty);
                below = empty;
            }
        }
        return CellTree.gridOf(builder.bricks, survey, toFile);
    }

    public static IOException tooLarge(String limit) {
        return new IOException("a grid may have " + limit + ", and this has more. Crop it, or lower its resolution");
    }

    private void addBricks(int z, Layer lower, Layer upper) throws IOException {
        int[] keys = IntStream.concat(lower.brickKeys(), upper.brickKeys())
                .sorted()
                .distinct()
                .toArray();
        for (int from = 0; from < keys.length; from += BATCH) {
            addBatch(z, lower, upper, Arrays.copyOfRange(keys, from, Math.min(from + BATCH, keys.length)));
        }
    }

    private void addBatch(int z, Layer lower, Layer upper, int[] keys) throws IOException {
        BrickStore.Brick[] made = new BrickStore.Brick[keys.length];
        words = words.length < keys.length * BrickStore.BRICK_WORDS
                ? new int[keys.length * BrickStore.BRICK_WORDS]
                : words;
        IntStream.range(0, (keys.length + RUN - 1) / RUN).parallel().forEach(run -> {
            float[] scratch = new float[2 * BrickStore.BRICK_WORDS];
            for (int i = RUN * run; i < Math.min(RUN * (run + 1), keys.length); i++) {
                made[i] = brickAt(Layer.columnOf(keys[i]), Layer.rowOf(keys[i]), z, lower, upper, scratch);
                quantize(made[i], scratch, i * BrickStore.BRICK_WORDS);
            }
        });
        for (int i = 0; i < made.length; i++) {
            if (made[i].high() > 0) {
                bricks.add(made[i], words, i * BrickStore.BRICK_WORDS);
            }
        }
    }

    /** It has its own leaf's voxels, and the first ones of the seven leaves after that. */
    private static BrickStore.Brick brickAt(int x, int y, int z, Layer lower, Layer upper, float[] values) {
        float[][] leaves = new float[8][];
        boolean uniform = true;
        for (int corner = 0; corner < 8; corner++) {
            float[] leaf = (corner < 4 ? lower : upper).leaf(x + (corner & 1), y + (corner >> 1 & 1));
            leaves[corner] = leaf == null ? new float[1] : leaf;
            uniform &= leaves[corner].length == 1 && leaves[corner][0] == leaves[0][0];
        }
        if (uniform) {
            return new BrickStore.Brick(x, y, z, leaves[0][0], leaves[0][0]);
        }
        for (int row = 0; row < SIDE * SIDE; row++) {
            int j = row % SIDE;
            int k = row / SIDE;
            int corner = (k >> 3) << 2 | (j >> 3) << 1;
            int from = ((k & 7) * 8 + (j & 7)) * 8;
            if (leaves[corner].length == 1) {
                Arrays.fill(values, SIDE * row, SIDE * row + 8, leaves[corner][0]);
            } else {
                System.arraycopy(leaves[corner], from, values, SIDE * row, 8);
            }
            values[SIDE * row + 8] = leaves[corner + 1][leaves[corner + 1].length == 1 ? 0 : from];
        }
        values[values.length - 1] = values[0];

        float low = values[0];
        float high = low;
        for (float value : values) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }

        return new BrickStore.Brick(x, y, z, low, high);
    }

    private void quantize(BrickStore.Brick brick, float[] values, int offset) {
        double low = brick.low();
        double scale = 65535 / (brick.high() - low);
        for (int i = 0; brick.hasWords() && i < BrickStore.BRICK_WORDS; i++) {
            words[offset + i] =
                    (int) ((values[2 * i] - low) * scale + 0.5) | (int) ((values[2 * i + 1] - low) * scale + 0.5) << 16;
        }
    }
}
