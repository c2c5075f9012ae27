package org.domeray.pack.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.domeray.math.Vec3;
import org.domeray.scene.volume.Atmosphere;

/**
 * The light that has been scattered twice or more, at each height and rise of a sun of irradiance 1. As in Hillaire
 * (2020), it is taken to come from all sides alike, so that the orders form a geometric series.
 */
public final class MultipleScatteringTable {
    public static final int ROWS = 16;
    public static final int COLUMNS = 48;

    private static final int ZENITHS = 16;
    private static final int AZIMUTHS = 4;
    private static final int STEPS = 20;
    private static final int SUN_RISES = 256;

    /** The scale heights, in the gas's, of the two exponentials whose difference is the ozone layer. */
    static final double OZONE_UPPER = 1.5;

    static final double OZONE_LOWER = 1.125;

    private final Atmosphere air;
    private final double top;

    /** What reaches each of twice as many heights from each rise of the sun. */
    private final Vec3[] sunlight = new Vec3[2 * ROWS * SUN_RISES];

    private MultipleScatteringTable(Atmosphere air) {
        this.air = air;
        this.top = topOf(air);
        Arrays.parallelSetAll(sunlight, i -> {
            int row = i / SUN_RISES;
            double radius = radiusAt(row / (2.0 * ROWS - 1));
            double rise = riseAt(i % SUN_RISES / (SUN_RISES - 1.0));
            return hitsGround(radius, rise) ? Vec3.ZERO : march(radius, rise, (point, weight) -> {});
        });
    }

    static double topOf(Atmosphere air) {
        return 1 + 12 * Math.max(OZONE_UPPER * air.rayleighHeight(), air.mieHeight());
    }

    public static float[] of(Atmosphere air) {
        MultipleScatteringTable table = new MultipleScatteringTable(air);
        float[] values = new float[3 * ROWS * COLUMNS];
        IntStream.range(0, ROWS).parallel().forEach(row -> table.fill(row, values));
        return values;
    }

    private double radiusAt(double part) {
        return 1 + (top - 1) * Math.max(part * part, 1e-5);
    }

    private static double riseAt(double part) {
        return (2 * part - 1) * Math.abs(2 * part - 1);
    }

    private static boolean hitsGround(double radius, double rise) {
        return rise < 0 && radius * radius * (1 - rise * rise) < 1;
    }

    /** A place that sends light toward the row's point, and the part of its sunlight that arrives as radiance. */
    private record Source(Vec3 point, Vec3 weight, boolean ground) {}

    private void fill(int row, float[] values) {
        double radius = radiusAt(row / (ROWS - 1.0));
        List<Source> sources = new ArrayList<>();
        for (int zenith = 0; zenith < ZENITHS; zenith++) {
            // Directions crowd toward the horizon, where the paths are long.
            double rise = riseAt((zenith + 0.5) / ZENITHS);
            double share = 2 * Math.sqrt(Math.abs(rise)) / ZENITHS;
            Vec3 passes =
                    march(radius, rise, (point, weight) -> sources.add(new Source(point, weight.times(share), false)));
            if (hitsGround(radius, rise)) {
                sources.add(new Source(
                        pointAt(radius, rise, length(radius, rise)),
                        passes.times(share * air.groundAlbedo() / Math.PI),
                        true));
            }
        }
        Vec3 returned = sources.stream()
                .filter(source -> !source.ground)
                .map(Source::weight)
                .reduce(Vec3.ZERO, Vec3::plus);
        Vec3 series = returned.map(part -> 1 / Math.max(1 - part, 0.02));
        for (int column = 0; column < COLUMNS; column++) {
            double rise = riseAt(column / (COLUMNS - 1.0));
            Vec3 sum = Vec3.ZERO;
            for (int azimuth = 0; azimuth < AZIMUTHS; azimuth++) {
                Vec3 sun = new Vec3(
                        Math.sqrt(1 - rise * rise) * StrictMath.cos(Math.PI * (azimuth + 0.5) / AZIMUTHS), rise, 0);
                for (Source source : sources) {
                    double cosine = source.point.unit().dot(sun);
                    sum = sum.plus(source.weight
                            .times(sunlight(source.point.length(), cosine))
                            .times(source.ground ? Math.max(cosine, 0) : 1 / (4 * Math.PI)));
                }
            }
            sum.times(series).times(1.0 / AZIMUTHS).copyTo(values, row * COLUMNS + column);
        }
    }

    private Vec3 sunlight(double radius, double rise) {
        long row = Math.round(Math.sqrt(Math.min(Math.max(radius - 1, 0) / (top - 1), 1)) * (2 * ROWS - 1));
        long column =
                Math.round((1 + Math.copySign(Math.sqrt(Math.min(Math.abs(rise), 1)), rise)) / 2 * (SUN_RISES - 1));
        return sunlight[(int) (row * SUN_RISES + column)];
    }

    private double length(double radius, double rise) {
        double nearest = radius * radius * (1 - rise * rise);
        return -radius * rise
                + (hitsGround(radius, rise) ? -Math.sqrt(1 - nearest) : Math.sqrt(Math.max(0, top * top - nearest)));
    }

    private static Vec3 pointAt(double radius, double rise, double distance) {
        return new Vec3(distance * Math.sqrt(1 - rise * rise), radius + distance * rise, 0);
    }

    /** Tells of each step's point, and the part of the ray that is scattered there. Returns the part that gets through. */
    private Vec3 march(double radius, double rise, BiConsumer<Vec3, Vec3> scattered) {
        double length = Math.max(0, length(radius, rise));
        double lowest = Math.min(Math.max(-radius * rise, 0), length);
        // The steps are shortest around the ray's lowest point.
        double from = -Math.sqrt(lowest);
        double step = (Math.sqrt(Math.max(0, length - lowest)) - from) / STEPS;
        Vec3 passes = Vec3.ONE;
        for (int i = 0; i < STEPS; i++) {
            double begin = (from + i * step) * Math.abs(from + i * step);
            double end = (from + (i + 1) * step) * Math.abs(from + (i + 1) * step);
            Vec3 point = pointAt(radius, rise, lowest + (begin + end) / 2);
            double height = Math.max(point.length() - 1, 0);
            double gas = air.rayleighHeight();
            Vec3 rayleigh = air.rayleigh().times(StrictMath.exp(-height / gas) / gas);
            Vec3 mie = air.mie().times(StrictMath.exp(-height / air.mieHeight()) / air.mieHeight());
            double ozone =
                    StrictMath.exp(-height / (OZONE_UPPER * gas)) - StrictMath.exp(-height / (OZONE_LOWER * gas));
            Vec3 extinction = rayleigh.plus(mie).plus(air.ozone().times(ozone / ((OZONE_UPPER - OZONE_LOWER) * gas)));
            Vec3 after = passes.times(extinction.map(rate -> StrictMath.exp(-rate * (end - begin))));
            scattered.accept(
                    point,
                    passes.minus(after)
                            .times(rayleigh.plus(mie.times(air.mieAlbedo())))
                            .times(extinction.map(rate -> rate > 0 ? 1 / rate : 0)));
            passes = after;
        }
        return passes;
    }
}
