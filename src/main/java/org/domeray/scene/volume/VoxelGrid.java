package org.domeray.scene.volume;

import java.io.Serializable;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.reflect.Hashed;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/**
 * A sparse grid of values that are not negative, as the kernel reads it. Equal only to itself.
 *
 * <p>Its words are a dense root of cells, then nodes of 8 x 8 x 8 cells, then bricks. A cell is the least and the greatest value
 * within it, and the offset of its node or brick, or 0 if the two are equal. A brick holds 9 x 9 x 9 voxels, as 16-bit
 * steps between those two. Coordinates count voxels from the corner, x varies fastest, and the border is 0.
 */
public final class VoxelGrid implements Serializable {
    public static final int BRICK_SHIFT = 3;
    public static final int CELL_WORDS = 3;

    private static final long serialVersionUID = 1L;

    /**
     * The root's shape.
     *
     * @param shift the logarithm of a root cell's side
     * @param size in voxels, of all that the bricks cover
     */
    @Hashed({"shift", "columns", "rows", "size"})
    public record Root(int shift, int columns, int rows, Vec3 size) implements Serializable {}

    private final int[] words;
    private final Root root;
    private final Matrix4d toFile;
    private final Vec3 low;
    private final Vec3 high;
    private final GridStatistics statistics;

    /** Takes the array over. {@code support} is the box, in voxels, outside which the interpolated values are 0. */
    public VoxelGrid(int[] words, Root root, Matrix4dc toFile, Box support, GridStatistics statistics) {
        this.words = words;
        this.root = root;
        this.toFile = new Matrix4d(toFile);
        this.low = support.low();
        this.high = support.high();
        this.statistics = statistics;
    }

    public int[] words() {
        return words;
    }

    public Root root() {
        return root;
    }

    /** From its voxels to the file's own space. */
    public Matrix4dc toFile() {
        return toFile;
    }

    /** The side of a cube as large as a voxel, in the file's units. */
    public double voxelSize() {
        return Box.meanScaleOf(toFile);
    }

    /** In voxels. It is empty if all values are 0. */
    public Box support() {
        return new Box(low, high);
    }

    /** Of the voxels above 0, each taken as a cube, in the file's units. */
    public Box bounds() {
        return new Box(low.plus(Vec3.all(0.5)), high.minus(Vec3.all(0.5))).transformed(toFile);
    }

    public GridStatistics statistics() {
        return statistics;
    }
}
