package org.domeray.load.volume.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.domeray.io.DamagedFileException;
import org.domeray.io.TextFile;
import org.domeray.load.volume.grid.Lattice;
import org.domeray.load.volume.grid.Layer;
import org.domeray.load.volume.grid.StoredGrid;
import org.domeray.math.NumberType;
import org.domeray.scene.volume.VoxelGrid;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * Where and how a file stores an array. It is streamed, and may be gzipped.
 *
 * @param offset the bytes before it
 * @param components the numbers of each voxel: 1 or 3
 * @param meaning turns a stored number into its value
 */
record DenseArray(
        Path file,
        long offset,
        Lattice lattice,
        int components,
        NumberType sample,
        ByteOrder order,
        DoubleUnaryOperator meaning) {
    long end() {
        return offset + (long) sectionBytes() * lattice.sections();
    }

    private int sectionBytes() {
        return lattice.columns() * lattice.rows() * components * sample.bytes();
    }

    StoredGrid stored(String name, StoredGrid.Kind kind, Matrix4dc toFile) {
        return new StoredGrid(
                name,
                kind,
                lattice + " " + sample.word() + (components == 1 ? "" : " vectors"),
                component -> read(component, toFile));
    }

    private VoxelGrid read(StoredGrid.Component component, Matrix4dc toFile) throws IOException {
        if (!TextFile.isGzipped(file) && Files.size(file) < end()) {
            throw new DamagedFileException(
                    "it has " + Files.size(file) + " bytes, and " + lattice + " voxels need " + end());
        }
        try (InputStream in = TextFile.bytes(file)) {
            in.skipNBytes(offset);
            ByteBuffer[] sections = new ByteBuffer[Layer.SIDE];
            return lattice.build(
                    (from, to) -> {
                        for (int i = 0; i < to - from; i++) {
                            sections[i] = next(in, sections[i]);
                        }
                        return (column, row, section) ->
                                value(sections[section - from], row * lattice.columns() + column, component);
                    },
                    toFile);
        }
    }

    /** The first sections grow as they are read, so a header's claim alone allocates nothing. */
    private ByteBuffer next(InputStream in, @Nullable ByteBuffer reused) throws IOException {
        ByteBuffer section = reused != null
                ? reused
                : ByteBuffer.wrap(in.readNBytes(sectionBytes())).order(order);
        if ((reused == null ? section.capacity() : in.readNBytes(section.array(), 0, sectionBytes()))
                < sectionBytes()) {
            throw new DamagedFileException("it ends before its " + lattice + " voxels do");
        }
        return section;
    }

    private float value(ByteBuffer section, int index, StoredGrid.Component component) {
        return components == 1
                ? (float) meaning.applyAsDouble(sample.get(section, index))
                : component.of(
                        sample.get(section, 3 * index),
                        sample.get(section, 3 * index + 1),
                        sample.get(section, 3 * index + 2));
    }
}
