package org.domeray.load.volume.vdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import org.domeray.io.DamagedFileException;
import org.domeray.io.Zlib;
import org.domeray.load.volume.grid.StoredGrid;
import org.domeray.math.NumberType;

/**
 * How a grid stores the values of a node. They are read as fog: inactive ones are NaN, and a level set is 1 inside.
 *
 * @param compression its flags
 * @param sample the grid's own type of number
 * @param stored that of a node's array, which may be a half
 * @param voxelSize of a level set, over which its surface is antialiased; else 0
 */
record VdbValues(
        int compression,
        NumberType sample,
        NumberType stored,
        int components,
        StoredGrid.Component component,
        double voxelSize) {
    private static final int ZIP = 1;
    private static final int ACTIVE_MASK = 2;
    private static final int BLOSC = 4;

    /** What a node says of its inactive values, in the order of the format's numbers. */
    private enum Inactive {
        BACKGROUND,
        MINUS_BACKGROUND,
        ONE_VALUE,
        SIGN_MASK,
        MASK_AND_ONE_VALUE,
        MASK_AND_TWO_VALUES,
        ALL_STORED
    }

    /** One of the grid's own type, as it stands in the file. */
    float readValue(VdbInput in) throws IOException {
        return valueOf(in.bytes(components * sample.bytes()), sample, 0);
    }

    float asFog(float value, boolean active) {
        if (voxelSize > 0) {
            return (float) Math.min(Math.max(0.5 - value / voxelSize, 0), 1);
        }
        return active ? value : Float.NaN;
    }

    /** Passes over a node's values. */
    void skip(VdbInput in, BitSet active, int count) throws IOException {
        int length = storedCount(readHeader(in, count, 0).inactive, active, count) * components * stored.bytes();
        in.skip(hasLength(length) ? Math.abs(in.readLong()) : length);
    }

    /** Fills the array, and returns it. */
    float[] read(VdbInput in, BitSet active, float[] values, float background) throws IOException {
        int count = values.length;
        Header header = readHeader(in, count, background);
        int storedCount = storedCount(header.inactive, active, count);
        ByteBuffer numbers = unpack(in, storedCount * components * stored.bytes());

        int next = 0;
        for (int i = 0; i < count; i++) {
            boolean isActive = active.get(i);
            float value = isActive || storedCount == count
                    ? valueOf(numbers, stored, next++)
                    : header.selection.get(i) ? header.second : header.first;
            values[i] = asFog(value, isActive);
        }
        return values;
    }

    /** An inactive value is {@code second} where {@code selection} has its bit. */
    private record Header(Inactive inactive, float first, float second, BitSet selection) {}

    private Header readHeader(VdbInput in, int count, float background) throws IOException {
        int code = in.readByte();
        if (code < 0 || code >= Inactive.values().length) {
            throw new DamagedFileException("a node is packed in an unknown way");
        }
        Inactive inactive = Inactive.values()[code];
        float first = switch (inactive) {
            case ONE_VALUE, MASK_AND_ONE_VALUE, MASK_AND_TWO_VALUES -> readValue(in);
            case BACKGROUND -> background;
            default -> -background;
        };
        float second = inactive == Inactive.MASK_AND_TWO_VALUES ? readValue(in) : background;
        return new Header(
                inactive,
                first,
                second,
                switch (inactive) {
                    case SIGN_MASK, MASK_AND_ONE_VALUE, MASK_AND_TWO_VALUES -> in.readMask(count);
                    default -> new BitSet(0);
                });
    }

    private int storedCount(Inactive inactive, BitSet active, int count) {
        return (compression & ACTIVE_MASK) != 0 && inactive != Inactive.ALL_STORED ? active.cardinality() : count;
    }

    /** Floats that are saved as halves leave out even the length of an empty array. */
    private boolean hasLength(int length) {
        return (compression & (ZIP | BLOSC)) != 0 && (length > 0 || stored == sample);
    }

    /** A length that is not above 0 is that of plain bytes. */
    private ByteBuffer unpack(VdbInput in, int length) throws IOException {
        long packed = hasLength(length) ? in.readLong() : -length;
        if (packed <= 0 ? packed != -length : packed > 2L * length + 1024) {
            throw new DamagedFileException("a block has another length than its node");
        }
        ByteBuffer bytes = in.bytes((int) Math.abs(packed));
        return packed <= 0
                ? bytes
                : ByteBuffer.wrap(
                                (compression & BLOSC) != 0 ? Blosc.unpack(bytes, length) : Zlib.inflate(bytes, length))
                        .order(ByteOrder.LITTLE_ENDIAN);
    }

    private float valueOf(ByteBuffer numbers, NumberType type, int index) {
        return components == 1
                ? (float) type.get(numbers, index)
                : component.of(
                        type.get(numbers, 3 * index),
                        type.get(numbers, 3 * index + 1),
                        type.get(numbers, 3 * index + 2));
    }
}
