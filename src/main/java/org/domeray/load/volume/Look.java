package org.domeray.load.volume;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.domeray.color.ColorMap;
import org.domeray.io.Decimals;
import org.domeray.load.document.Value;
import org.domeray.load.volume.grid.StoredGrid;
import org.domeray.scene.volume.GridStatistics;
import org.domeray.scene.volume.TransferFunction;
import org.domeray.scene.volume.VoxelGrid;

/**
 * Values for a volume's keys that make a picture of a grid, from its statistics.
 *
 * @param range of the transfer function; empty for none
 */
public record Look(
        double density,
        double albedo,
        double emission,
        List<Double> range,
        TransferFunction.Stretch stretch,
        ColorMap colorMap) {
    /** The keys' own defaults. */
    static final Look PLAIN = plain(1, 0.8);

    private static Look plain(double density, double albedo) {
        return new Look(density, albedo, 0, List.of(), TransferFunction.Stretch.LINEAR, ColorMap.WHITE);
    }

    /** A cube glows above its noise, a map is a solid at a contour, and anything else is a cloud. */
    public static Look of(VoxelGrid grid, StoredGrid.Kind kind) {
        GridStatistics values = grid.statistics();
        if (values.sum() == 0) {
            return PLAIN;
        }
        double voxel = grid.voxelSize();
        double positive = Math.max(values.countAbove(0), 1);
        return switch (kind) {
            case CUBE -> {
                double low = Math.min(3 * values.noise(), values.valueBelow(0.02 * positive));
                double signal = Math.max(values.countAbove(low), 1);
                double high = Math.max(values.valueBelow(0.005 * signal), 1.5 * low);
                double across = StrictMath.cbrt(signal) * voxel;
                yield new Look(
                        brief(3 / across),
                        0,
                        brief(8 / across),
                        List.of(brief(low), brief(high)),
                        TransferFunction.Stretch.ASINH,
                        ColorMap.INFERNO);
            }
            case MAP -> {
                double low = Math.min(
                        values.valueBelow(Math.min(0.04 * values.count(), 0.5 * positive)), 0.5 * values.most());
                yield new Look(
                        brief(4 / voxel),
                        0.9,
                        0,
                        List.of(brief(low), brief(Math.max(1.3 * low, 0.05 * values.most()))),
                        TransferFunction.Stretch.LINEAR,
                        ColorMap.WHITE);
            }
            case LEVEL_SET -> plain(brief(4 / voxel), 0.9);
            default -> plain(brief(16 * positive / (values.sum() * StrictMath.cbrt(positive) * voxel)), 0.95);
        };
    }

    private static double brief(double value) {
        return new BigDecimal(Math.min(value, 1e18)).round(new MathContext(2)).doubleValue();
    }

    /** As a scene writes them. */
    @Override
    public String toString() {
        return "density: " + Decimals.format(density) + ", color: " + Decimals.format(albedo)
                + (emission == 0 ? "" : ", emission: " + Decimals.format(emission))
                + (range.isEmpty()
                        ? ""
                        : ", transfer: {range: "
                                + range.stream().map(Decimals::format).toList() + ", stretch: " + Value.wordOf(stretch)
                                + ", colormap: " + Value.wordOf(colorMap) + "}");
    }
}
