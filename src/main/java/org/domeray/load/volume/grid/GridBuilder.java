package org.domeray.load.volume.grid;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.io.DamagedFileException;
import org.domeray.scene.volume.VoxelGrid;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** Makes a {@link VoxelGrid} of leaves. It holds two layers of them at a time, so memory follows the result. */
public final class GridBuilder {
    private static final int SIDE = Layer.SIDE + 1;
    private static final int BRICK_WORDS = (SIDE * SIDE * SIDE + 1) / 2;

    /** With their index, they fit in one array. */
    static final int MAX_BRICKS = 1_400_000;

    /** Counting those that are uniform, which take only a cell. */
    public static final int MAX_LEAVES = 1 << 24;

    /** Fills the layers, which are asked for once each, in rising order. */
    @FunctionalInterface
    public interface Source {
        void fill(int z, Layer layer) throws IOException;
    }

    /** Its place counts bricks. It has no words if it is uniform. */
    record Brick(int x, int y, int z, float low, float high, int @Nullable [] words) {}

    private final List<Brick> bricks = new ArrayList<>();
    private int stored;

    private GridBuilder() {}

    /**
     * @param layers those that may have leaves, rising from 0 or more
     * @param toFile from the voxels' indices
     */
    public static VoxelGrid build(int[] layers, Source source, Matrix4dc toFile) throws IOException {
        double size = StrictMath.cbrt(Math.abs(toFile.determinant3x3()));
        if (!toFile.isFinite() || !(size > 1e-30 && size < 1e30)) {
            throw new DamagedFileException("its voxels have no size");
        }
        GridBuilder builder = new GridBuilder();
        GridSurvey survey = new GridSurvey();
        Layer empty = new Layer(0, survey);
        Layer below = empty;
        for (int i = 0; i < layers.length; i++) {
            Layer layer = new Layer(layers[i], survey);
            source.fill(layers[i], layer);
            builder.addBricks(layers[i] - 1, below, layer);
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
        List<Brick> made = IntStream.of(IntStream.concat(lower.brickKeys(), upper.brickKeys())
                        .sorted()
                        .distinct()
                        .toArray())
                .parallel()
                .mapToObj(key -> brickAt(Layer.columnOf(key), Layer.rowOf(key), z, lower, upper))
                .filter(brick -> brick.high > 0)
                .toList();
        bricks.addAll(made);
        stored += (int) made.stream().filter(brick -> brick.words != null).count();
        if (stored > MAX_BRICKS) {
            throw tooLarge((long) MAX_BRICKS * Layer.VOXELS / 1_000_000 + " million voxels in its occupied bricks");
        }
    }

    /** It has its own leaf's voxels, and the first ones of the seven leaves after that. */
    private static Brick brickAt(int x, int y, int z, Layer lower, Layer upper) {
        float[][] leaves = new float[8][];
        boolean uniform = true;
        for (int corner = 0; corner < 8; corner++) {
            float[] leaf = (corner < 4 ? lower : upper).leaf(x + (corner & 1), y + (corner >> 1 & 1));
            leaves[corner] = leaf == null ? new float[1] : leaf;
            uniform &= leaves[corner].length == 1 && leaves[corner][0] == leaves[0][0];
        }
        if (uniform) {
            return new Brick(x, y, z, leaves[0][0], leaves[0][0], null);
        }
        float[] values = new float[2 * BRICK_WORDS];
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
        return quantized(x, y, z, values);
    }

    private static Brick quantized(int x, int y, int z, float[] values) {
        float low = values[0];
        float high = low;
        for (float value : values) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        if (low == high) {
            return new Brick(x, y, z, low, high, null);
        }
        double scale = 65535 / ((double) high - low);
        int[] words = new int[BRICK_WORDS];
        for (int i = 0; i < words.length; i++) {
            words[i] = (int) ((values[2 * i] - (double) low) * scale + 0.5)
                    | (int) ((values[2 * i + 1] - (double) low) * scale + 0.5) << 16;
        }
        return new Brick(x, y, z, low, high, words);
    }
}
