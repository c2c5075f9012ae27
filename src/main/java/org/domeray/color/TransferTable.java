package org.domeray.color;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Encodes linear light quickly, to well within one step of 16 bits. The table is spaced as floats are. */
public final class TransferTable {
    private static final Map<Transfer, TransferTable> TABLES = new ConcurrentHashMap<>();

    /** The low bits of a float, across which the table is interpolated. */
    private static final int FINE_BITS = 16;

    private static final float DARKEST = 0x1p-64f;
    private static final int FIRST = Float.floatToRawIntBits(DARKEST) >> FINE_BITS;

    private static final int ONE = Float.floatToRawIntBits(1);

    private final float[] values = new float[(ONE >> FINE_BITS) - FIRST + 2];

    private TransferTable(Transfer transfer) {
        Arrays.fill(values, 1, values.length, 1);
        for (int i = 1; i < values.length - 2; i++) {
            values[i] = (float) transfer.encode(Float.intBitsToFloat((FIRST + i) << FINE_BITS));
        }
    }

    public static TransferTable of(Transfer transfer) {
        return TABLES.computeIfAbsent(transfer, TransferTable::new);
    }

    /** From 0 to 1; what lies outside is clipped. */
    public float encode(float linear) {
        // Without a branch, which noise would make a guess. As integers, negative floats are below all others.
        int bits = Math.max(FIRST << FINE_BITS, Math.min(Float.floatToRawIntBits(linear), ONE));
        int below = (bits >> FINE_BITS) - FIRST;
        return values[below]
                + (bits & (1 << FINE_BITS) - 1) * (1f / (1 << FINE_BITS)) * (values[below + 1] - values[below]);
    }
}
