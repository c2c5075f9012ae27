package org.domeray.scene.volume;

import java.util.List;
import org.domeray.math.Vec3;
import org.domeray.reflect.Hashed;

/**
 * Maps a grid's values to colour and opacity. Values up to {@code low} are clear.
 *
 * @param colors evenly spaced over the stretched range, as are the {@code opacities}
 */
@Hashed({"low", "high", "stretch", "colors", "opacities"})
public record TransferFunction(double low, double high, Stretch stretch, List<Vec3> colors, List<Double> opacities) {
    /** A curve from 0 to 1. The constants are Astropy's defaults. */
    @Hashed({"LINEAR", "SQRT", "SQUARED", "LOG", "ASINH"})
    public enum Stretch {
        LINEAR,
        SQRT,
        SQUARED,
        LOG,
        ASINH;

        public double apply(double x) {
            return switch (this) {
                case LINEAR -> x;
                case SQRT -> Math.sqrt(x);
                case SQUARED -> x * x;
                case LOG -> StrictMath.log1p(1000 * x) / StrictMath.log1p(1000);
                case ASINH -> asinh(10 * x) / asinh(10);
            };
        }

        private static double asinh(double x) {
            return StrictMath.log(x + Math.sqrt(x * x + 1));
        }
    }

    /** At a part of the range. */
    public Vec3 colorAt(double part) {
        return Vec3.along(colors, stretch.apply(part));
    }

    /** At a part of the range. */
    public double opacityAt(double part) {
        double place = (opacities.size() - 1) * Math.min(stretch.apply(part), 1);
        double below = opacities.get((int) place);
        return part == 0 ? 0 : below + (opacities.get((int) Math.ceil(place)) - below) * (place % 1);
    }
}
