package org.domeray.load.volume.grid;

import java.nio.ByteBuffer;
import java.util.Locale;
import org.domeray.math.Half;

/** The types in which files store a number. They have NumPy's names. */
public enum NumberType {
    UINT8(1),
    INT8(1),
    UINT16(2),
    INT16(2),
    UINT32(4),
    INT32(4),
    INT64(8),
    FLOAT16(2),
    FLOAT32(4),
    FLOAT64(8);

    private final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    /** The one at an index that counts numbers. */
    public double get(ByteBuffer numbers, int index) {
        return switch (this) {
            case UINT8 -> Byte.toUnsignedInt(numbers.get(index));
            case INT8 -> numbers.get(index);
            case UINT16 -> numbers.getChar(2 * index);
            case INT16 -> numbers.getShort(2 * index);
            case UINT32 -> (double) Integer.toUnsignedLong(numbers.getInt(4 * index));
            case INT32 -> numbers.getInt(4 * index);
            case INT64 -> (double) numbers.getLong(8 * index);
            case FLOAT16 -> Half.toFloat(numbers.getShort(2 * index));
            case FLOAT32 -> numbers.getFloat(4 * index);
            case FLOAT64 -> numbers.getDouble(8 * index);
        };
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
