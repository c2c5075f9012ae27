package org.domeray.load.volume.grid;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.scene.volume.VoxelGrid;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** The root and the nodes above a grid's bricks. The root is dense, and gets coarser until it is small. */
final class CellTree {
    private static final int MAX_ROOT_CELLS = 1 << 15;
    private static final int NODE_CELLS = 512;
    private static final int CELL = VoxelGrid.CELL_WORDS;
    private static final int LOW = 0;
    private static final int HIGH = 1;
    private static final int CHILD = 2;

    private final VoxelGrid.Root root;
    private final int rootCells;
    private int[] words;
    private int size;

    private CellTree(Vec3 voxels) {
        int shift = VoxelGrid.BRICK_SHIFT;
        Vec3 cells;
        do {
            shift += 3;
            cells = voxels.times(1.0 / (1 << shift)).map(Math::ceil);
        } while (cells.x() * cells.y() * cells.z() > MAX_ROOT_CELLS);
        root = new VoxelGrid.Root(shift, (int) cells.x(), (int) cells.y(), voxels);
        rootCells = (int) (cells.x() * cells.y() * cells.z());
        size = CELL * rootCells;
        words = new int[size];
    }

    static VoxelGrid gridOf(BrickStore store, GridSurvey survey, Matrix4dc toFile) throws IOException {
        List<BrickStore.Brick> bricks = store.bricks();
        Box positive = survey.positive();
        Box support = new Box(positive.low().minus(Vec3.ONE), positive.high().plus(Vec3.ONE));
        Vec3 corner = positive.isEmpty()
                ? Vec3.ZERO
                : support.low().map(voxel -> Math.floor(voxel / Layer.SIDE) * Layer.SIDE);
        CellTree tree = new CellTree(
                positive.isEmpty()
                        ? Vec3.all(Layer.SIDE)
                        : support.high().minus(corner).map(voxel -> Math.ceil(voxel / Layer.SIDE) * Layer.SIDE));
        int[] cells = new int[bricks.size()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = tree.add(bricks.get(i), corner);
        }
        for (int cell = 0; cell < tree.rootCells; cell++) {
            tree.bound(CELL * cell, tree.root.shift());
        }
        int[] words = Arrays.copyOf(tree.words, requireFit((long) tree.size + store.words()));
        store.copyTo(words, tree.size);
        int next = tree.size;
        for (int i = 0; i < cells.length; i++) {
            if (bricks.get(i).hasWords()) {
                words[cells[i] + CHILD] = next;
                next += BrickStore.BRICK_WORDS;
            }
        }
        return new VoxelGrid(
                words,
                tree.root,
                toFile.translate(corner.x(), corner.y(), corner.z(), new Matrix4d()),
                new Box(support.low().minus(corner), support.high().minus(corner)),
                survey.statistics());
    }

    private static int requireFit(long words) throws IOException {
        if (words >= (2047L << 20) / Integer.BYTES) {
            throw GridBuilder.tooLarge("2047 MiB of bricks and nodes");
        }
        return (int) words;
    }

    /** Returns the offset of its cell. */
    private int add(BrickStore.Brick brick, Vec3 corner) throws IOException {
        int x = brick.x() * Layer.SIDE - (int) corner.x();
        int y = brick.y() * Layer.SIDE - (int) corner.y();
        int z = brick.z() * Layer.SIDE - (int) corner.z();
        int shift = root.shift();
        int cell = CELL * (((z >> shift) * root.rows() + (y >> shift)) * root.columns() + (x >> shift));
        while (shift > VoxelGrid.BRICK_SHIFT) {
            if (words[cell + CHILD] == 0) {
                words[cell + CHILD] = size;
                size = requireFit(size + CELL * NODE_CELLS);
                words = size > words.length ? Arrays.copyOf(words, size + size / 2) : words;
            }
            shift -= 3;
            cell = words[cell + CHILD] + CELL * (((z >> shift & 7) * 8 + (y >> shift & 7)) * 8 + (x >> shift & 7));
        }
        words[cell + LOW] = Float.floatToRawIntBits(brick.low());
        words[cell + HIGH] = Float.floatToRawIntBits(brick.high());
        return cell;
    }

    /** Floats that are not negative sort as their bits do. A node that is uniform is cut off. */
    private void bound(int cell, int shift) {
        int node = words[cell + CHILD];
        if (shift == VoxelGrid.BRICK_SHIFT || node == 0) {
            return;
        }
        int low = Integer.MAX_VALUE;
        int high = 0;
        for (int child = node; child < node + CELL * NODE_CELLS; child += CELL) {
            bound(child, shift - 3);
            low = Math.min(low, words[child + LOW]);
            high = Math.max(high, words[child + HIGH]);
        }
        words[cell + LOW] = low;
        words[cell + HIGH] = high;
        words[cell + CHILD] = low == high ? 0 : node;
    }
}
