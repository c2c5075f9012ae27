package org.domeray.load.volume.grid;

import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.domeray.scene.volume.VoxelGrid;
import org.jspecify.annotations.Nullable;

/** One layer of a grid's leaves, which are cubes of 8 x 8 x 8 voxels with x varying fastest. Thread-safe. */
public final class Layer {
    public static final int SIDE = 1 << VoxelGrid.BRICK_SHIFT;
    public static final int VOXELS = SIDE * SIDE * SIDE;

    /** Of a grid, in voxels. Floats still place a point within a sixtieth of one. */
    public static final int MAX_SIDE = 1 << 17;

    /** Larger values are cut to this, so that their products stay finite. */
    private static final float MAX_VALUE = 1e30f;

    private static final int ROW_SHIFT = 15;

    private final int z;
    private final GridSurvey survey;
    private final Queue<float[]> spare;
    private final Map<Integer, float[]> leaves = new ConcurrentHashMap<>();

    /** {@code spare} has the arrays of leaves that are done with. */
    Layer(int z, GridSurvey survey, Queue<float[]> spare) {
        this.spare = spare;
        this.z = z;
        this.survey = survey;
    }

    /** The coordinates may be -1, for the bricks that reach into the first leaves. */
    static int keyOf(int x, int y) {
        return (y + 1) << ROW_SHIFT | (x + 1);
    }

    static int columnOf(int key) {
        return (key & ((1 << ROW_SHIFT) - 1)) - 1;
    }

    static int rowOf(int key) {
        return (key >> ROW_SHIFT) - 1;
    }

    /** Room for a leaf's values, which holds anything. */
    public float[] newLeaf() {
        float[] used = spare.poll();
        return used == null ? new float[VOXELS] : used;
    }

    void recycle() {
        leaves.values().stream().filter(leaf -> leaf.length == VOXELS).forEach(spare::add);
        leaves.clear();
    }

    /** Takes over the values of a leaf, or one for all of it. Those that are negative or not finite count as 0. */
    public void add(int x, int y, float[] values) {
        if (survey.add(x, y, z, values)) {
            for (int i = 0; i < values.length; i++) {
                values[i] = values[i] > 0 && values[i] < Float.POSITIVE_INFINITY ? Math.min(values[i], MAX_VALUE) : 0;
            }
            leaves.put(keyOf(x, y), values);
        } else if (values.length == VOXELS) {
            spare.add(values);
        }
    }

    /** Null where all is 0. */
    float @Nullable [] leaf(int x, int y) {
        return leaves.get(keyOf(x, y));
    }

    /** Of the bricks that hold one of its voxels, with repeats. */
    IntStream brickKeys() {
        return leaves.keySet().stream()
                .flatMapToInt(key -> IntStream.of(key, key - 1, key - (1 << ROW_SHIFT), key - (1 << ROW_SHIFT) - 1));
    }
}
