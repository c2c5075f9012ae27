package org.domeray.math;

import java.nio.ByteBuffer;
import java.util.Locale;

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
        return at(numbers, bytes * index);
    }

    /** The one at an offset that counts bytes. */
    public double at(ByteBuffer numbers, int offset) {
        return switch (this) {
            case UINT8 -> Byte.toUnsignedInt(numbers.get(offset));
            case INT8 -> numbers.get(offset);
            case UINT16 -> numbers.getChar(offset);
            case INT16 -> numbers.getShort(offset);
            case UINT32 -> (double) Integer.toUnsignedLong(numbers.getInt(offset));
            case INT32 -> numbers.getInt(offset);
            case INT64 -> (double) numbers.getLong(offset);
            case FLOAT16 -> Half.toFloat(numbers.getShort(offset));
            case FLOAT32 -> numbers.getFloat(offset);
            case FLOAT64 -> numbers.getDouble(offset);
        };
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
