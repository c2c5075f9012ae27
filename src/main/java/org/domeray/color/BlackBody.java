package org.domeray.color;

import org.domeray.math.Vec3;

/** The colour of a black body, through the fit of Wyman, Sloan and Shirley (2013) to the CIE's 1931 observer. */
public final class BlackBody {
    /** Planck's second constant, in nanometre kelvins. */
    public static final double C2 = 1.4388e7;

    private BlackBody() {}

    /** In linear sRGB, with a luminance of 1. What lies outside that gamut is clipped. */
    public static Vec3 color(double kelvins) {
        Vec3 xyz = Vec3.ZERO;
        for (int nanometres = 380; nanometres <= 780; nanometres += 5) {
            double power = 1 / (StrictMath.pow(nanometres, 5) * StrictMath.expm1(C2 / (nanometres * kelvins)));
            xyz = xyz.plus(observer(nanometres).times(power));
        }
        Vec3 rgb = new Vec3(
                        xyz.dot(new Vec3(3.2406, -1.5372, -0.4986)),
                        xyz.dot(new Vec3(-0.9689, 1.8758, 0.0415)),
                        xyz.dot(new Vec3(0.0557, -0.2040, 1.0570)))
                .max(Vec3.ZERO);
        return rgb.times(1 / rgb.luminance());
    }

    private static Vec3 observer(double at) {
        return new Vec3(
                1.056 * lobe(at, 599.8, 37.9, 31.0)
                        + 0.362 * lobe(at, 442.0, 16.0, 26.7)
                        - 0.065 * lobe(at, 501.1, 20.4, 26.2),
                0.821 * lobe(at, 568.8, 46.9, 40.5) + 0.286 * lobe(at, 530.9, 16.3, 31.1),
                1.217 * lobe(at, 437.0, 11.8, 36.0) + 0.681 * lobe(at, 459.0, 26.0, 13.8));
    }

    private static double lobe(double at, double peak, double below, double above) {
        double deviations = (at - peak) / (at < peak ? below : above);
        return StrictMath.exp(-0.5 * deviations * deviations);
    }
}
