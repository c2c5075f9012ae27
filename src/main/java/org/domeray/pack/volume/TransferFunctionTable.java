package org.domeray.pack.volume;

import org.domeray.math.FloatList;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.Prelude;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.scene.volume.TransferFunction;
import org.jspecify.annotations.Nullable;

/** A transfer function as the kernel looks it up: 64 entries to each octave of its range, which suits any stretch. */
final class TransferFunctionTable {
    private static final int OCTAVES = 10;

    /** The bits of a float's mantissa that lie between two entries. */
    private static final int SHIFT = 17;

    private static final int ENTRIES = (OCTAVES << (23 - SHIFT)) + 2;

    /**
     * @param scale over the range
     * @param table the offset of the colours and opacities, or none
     * @param majorants that of the greatest opacity up to each entry
     */
    record TransferData(double low, double scale, int table, int majorants) {}

    private TransferFunctionTable() {}

    static void declare(Prelude prelude) {
        prelude.define("TRANSFER_OCTAVES", OCTAVES);
        prelude.define("TRANSFER_SHIFT", SHIFT);
    }

    static TransferData pack(@Nullable TransferFunction function, WordBuffer frame) {
        if (function == null) {
            return new TransferData(0, 0, Offsets.NONE, Offsets.NONE);
        }
        float floor = 1f / (1 << OCTAVES);
        FloatList table = new FloatList();
        FloatList majorants = new FloatList();
        double greatest = 0;
        for (int i = 0; i < ENTRIES; i++) {
            double part = Math.min(
                    (Float.intBitsToFloat(Float.floatToIntBits(floor) + (i << SHIFT)) - floor) / (1.0 - floor), 1);
            table.add(function.colorAt(part));
            table.add(function.opacityAt(part));
            greatest = Math.max(greatest, function.opacityAt(part));
            majorants.add(greatest);
        }
        // Keyframes may close the range, which leaves a step.
        double scale = 1 / Math.max(function.high() - function.low(), 1e-37);
        return new TransferData(function.low(), scale, frame.add(table.toArray()), frame.add(majorants.toArray()));
    }
}
