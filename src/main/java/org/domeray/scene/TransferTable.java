package org.domeray.scene;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Encodes linear light quickly, to well within one step of 16 bits. The table is spaced as floats are. */
public final class TransferTable {
    private static final Map<Transfer, TransferTable> TABLES = new ConcurrentHashMap<>();

    /** The low bits of a float, across which the table is interpolated. */
    private static final int FINE_BITS = 16;

    private static final float DARKEST = 0x1p-64f;
    private static final int FIRST = Float.floatToRawIntBits(DARKEST) >> FINE_BITS;

    private final float[] values = new float[(Float.floatToRawIntBits(1) >> FINE_BITS) - FIRST + 1];

    private TransferTable(Transfer transfer) {
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) transfer.encode(Float.intBitsToFloat((FIRST + i) << FINE_BITS));
        }
    }

    public static TransferTable of(Transfer transfer) {
        return TABLES.computeIfAbsent(transfer, TransferTable::new);
    }

    /** From 0 to 1; what lies outside is clipped. */
    public float encode(float linear) {
        if (linear >= 1) {
            return 1;
        }
        if (linear > DARKEST) {
            int bits = Float.floatToRawIntBits(linear);
            int below = (bits >> FINE_BITS) - FIRST;
            return values[below]
                    + (bits & (1 << FINE_BITS) - 1) * (1f / (1 << FINE_BITS)) * (values[below + 1] - values[below]);
        }
        return 0;
    }
}
