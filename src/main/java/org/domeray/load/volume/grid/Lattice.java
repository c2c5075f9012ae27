package org.domeray.load.volume.grid;

import java.io.IOException;
import java.util.stream.IntStream;
import org.domeray.io.DamagedFileException;
import org.domeray.scene.volume.VoxelGrid;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** The size of a dense array of voxels, with its fastest axis first. */
public record Lattice(int columns, int rows, int sections) {
    /** Eight sections are held at a time. */
    private static final long MAX_SECTION = 1 << 24;

    /** The voxels of some sections. It is asked from many threads. */
    @FunctionalInterface
    public interface Voxels {
        float at(int column, int row, int section);
    }

    /** Gives the sections from one up to another, which are asked for in order. */
    @FunctionalInterface
    public interface Slabs {
        Voxels read(int from, int to) throws IOException;
    }

    public static Lattice of(long columns, long rows, long sections) throws IOException {
        if (Math.min(columns, Math.min(rows, sections)) < 1) {
            throw new DamagedFileException("its size is " + columns + " x " + rows + " x " + sections);
        }
        if (Math.max(columns, Math.max(rows, sections)) > Layer.MAX_SIDE
                || columns * rows > MAX_SECTION
                || columns * rows * sections > (long) GridBuilder.MAX_LEAVES * Layer.VOXELS) {
            throw new IOException("it has " + columns + " x " + rows + " x " + sections + " voxels, and the limits are "
                    + Layer.MAX_SIDE
                    + " along an axis, 4096 x 4096 in a section and 2048 cubed in all. Crop or bin it");
        }
        return new Lattice((int) columns, (int) rows, (int) sections);
    }

    /** One unit a voxel, about the origin. */
    public Matrix4d centred() {
        return new Matrix4d().translate((1 - columns) / 2.0, (1 - rows) / 2.0, (1 - sections) / 2.0);
    }

    public VoxelGrid build(Slabs slabs, Matrix4dc toFile) throws IOException {
        int across = leavesAlong(columns);
        return GridBuilder.build(
                IntStream.range(0, leavesAlong(sections)).toArray(),
                (z, layer) -> {
                    Voxels voxels = slabs.read(Layer.SIDE * z, Math.min(Layer.SIDE * (z + 1), sections));
                    IntStream.range(0, across * leavesAlong(rows))
                            .parallel()
                            .forEach(i -> layer.add(
                                    i % across, i / across, fill(layer.newLeaf(), voxels, i % across, i / across, z)));
                },
                toFile);
    }

    private static int leavesAlong(int voxels) {
        return (voxels + Layer.SIDE - 1) / Layer.SIDE;
    }

    private float[] fill(float[] values, Voxels voxels, int x, int y, int z) {
        for (int i = 0; i < values.length; i++) {
            int column = Layer.SIDE * x + (i & 7);
            int row = Layer.SIDE * y + (i >> 3 & 7);
            int section = Layer.SIDE * z + (i >> 6);
            values[i] =
                    column < columns && row < rows && section < sections ? voxels.at(column, row, section) : Float.NaN;
        }
        return values;
    }

    @Override
    public String toString() {
        return columns + " x " + rows + " x " + sections;
    }
}
