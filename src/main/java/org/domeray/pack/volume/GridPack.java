package org.domeray.pack.volume;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.Buffer;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.Prelude;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.scene.volume.VoxelGrid;
import org.jspecify.annotations.Nullable;

/** The buffer of a frame's voxel grids. One that several media share is stored once. */
final class GridPack {
    /** {@code offset} is into {@link Buffer#VOXELS}, and its cells' offsets count from there. */
    record GridData(int offset, int shift, int columns, int rows, Vec3 size) {
        static final GridData NONE = new GridData(Offsets.NONE, 0, 0, 0, Vec3.ZERO);
    }

    /** As a {@link VoxelGrid} has it. */
    record CellData(double low, double high, int child) {}

    private final Map<VoxelGrid, Integer> offsets = new HashMap<>();
    private final int[] words;

    /** The grids must be distinct. */
    GridPack(List<VoxelGrid> grids) {
        int total = WordBuffer.requireFit(
                grids.stream().mapToLong(grid -> grid.words().length).sum(), Buffer.VOXELS.label());
        words = grids.size() == 1 ? grids.get(0).words() : new int[total];
        int offset = 0;
        for (VoxelGrid grid : grids) {
            offsets.put(grid, offset);
            if (grids.size() > 1) {
                System.arraycopy(grid.words(), 0, words, offset, grid.words().length);
            }
            offset += grid.words().length;
        }
    }

    static void declare(Prelude prelude) {
        prelude.define("BRICK_SHIFT", VoxelGrid.BRICK_SHIFT);
        prelude.struct(CellData.class);
    }

    int[] words() {
        return words;
    }

    GridData describe(@Nullable VoxelGrid grid) {
        return grid == null
                ? GridData.NONE
                : new GridData(
                        requireNonNull(offsets.get(grid)),
                        grid.root().shift(),
                        grid.root().columns(),
                        grid.root().rows(),
                        grid.root().size());
    }
}
