package org.domeray.load.sky;

import java.util.List;
import java.util.stream.IntStream;
import org.domeray.color.BlackBody;
import org.domeray.math.Vec3;

/** A star's colour from its colour index, as a black body's, beside the white of 6,500 K. */
final class StarColors {
    /** Gaia's BP-RP is scaled to B-V so that the Sun's two indices agree. */
    static final double BV_PER_BP_RP = 0.65 / 0.82;

    private static final double BLUEST = -0.4;
    private static final double REDDEST = 2.2;
    private static final int STEPS = 130;

    /** Planck's second constant over the wavelengths that stand for red, green and blue, in kelvins. */
    private static final Vec3 C2_OVER_WAVELENGTH = new Vec3(611, 549, 464).map(nanometres -> BlackBody.C2 / nanometres);

    private final List<Vec3> table;

    /** A saturation of 0 is white, and 1 is true. */
    StarColors(double saturation) {
        table = IntStream.rangeClosed(0, STEPS)
                .mapToObj(step -> {
                    double index = 0.92 * (BLUEST + (REDDEST - BLUEST) * step / STEPS);
                    double kelvins = 4600 * (1 / (index + 1.7) + 1 / (index + 0.62)); // Ballesteros (2012)
                    Vec3 color = C2_OVER_WAVELENGTH.map(c2 ->
                            StrictMath.pow(StrictMath.expm1(c2 / 6500) / StrictMath.expm1(c2 / kelvins), saturation));
                    return color.times(1 / color.luminance());
                })
                .toList();
    }

    /** With a luminance of 1. A star without an index, which is NaN, is white. */
    Vec3 of(double bv) {
        return Double.isNaN(bv) ? Vec3.ONE : Vec3.along(table, (bv - BLUEST) / (REDDEST - BLUEST));
    }
}
