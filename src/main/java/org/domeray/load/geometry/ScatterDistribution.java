package org.domeray.load.geometry;

import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.domeray.load.table.InstancesReader;
import org.domeray.math.EulerAngles;
import org.domeray.math.IntHash;
import org.domeray.math.Vec3;
import org.domeray.scene.geometry.InstancerPoints;
import org.joml.Quaterniond;

/**
 * How a scatter sizes, turns and moves its instances. Each follows from its own index, so a higher count only adds some.
 *
 * @param sizePower the pdf of a size goes as that size to the minus this
 * @param orbitRate in radians a second, as is the mean {@code spinRate}
 */
record ScatterDistribution(
        int seed,
        int prototypes,
        double minSize,
        double maxSize,
        double sizePower,
        Orientation orientation,
        double orbitRate,
        double spinRate) {
    enum Orientation {
        ANY,
        UPRIGHT,
        NONE
    }

    InstancerPoints fill(ScatterRegion region, int count) {
        return new InstancerPoints(
                generate(
                        count,
                        (index, random) -> new InstancesReader.Row(region.sample(random), 1, Vec3.ZERO, -1),
                        region::relativePeriod),
                prototypes);
    }

    /** At the rows of a table that stands for a time. */
    InstancerPoints at(InstancesReader.Rows table, double time) {
        float[] rows = table.values();
        return new InstancerPoints(
                generate(
                        rows.length / InstancesReader.STRIDE,
                        (index, random) -> InstancesReader.Row.at(rows, index),
                        position -> 1),
                prototypes,
                table.extras(),
                time);
    }

    private float[] generate(
            int count,
            BiFunction<Integer, SplittableRandom, InstancesReader.Row> rows,
            ToDoubleFunction<Vec3> relativePeriod) {
        float[] points = new float[count * InstancerPoints.STRIDE];
        IntStream.range(0, count).parallel().forEach(index -> {
            SplittableRandom random = new SplittableRandom((long) IntHash.hash(seed, index) << 32 | index);
            InstancesReader.Row row = rows.apply(index, random);
            Quaterniond rotation = EulerAngles.rotation(row.rotate())
                    .getNormalizedRotation(new Quaterniond())
                    .mul(sampleRotation(random));
            double[] values = {
                row.position().x(),
                row.position().y(),
                row.position().z(),
                row.scale() * sampleSize(random.nextDouble()),
                rotation.x,
                rotation.y,
                rotation.z,
                rotation.w,
                orbitRate / relativePeriod.applyAsDouble(row.position()),
                spinRate * (0.5 + random.nextDouble()),
                row.prototype() < 0 ? random.nextInt(prototypes) : row.prototype()
            };
            for (int i = 0; i < values.length; i++) {
                points[index * InstancerPoints.STRIDE + i] = (float) values[i];
            }
        });
        return points;
    }

    /** Any is uniform over all rotations (Shoemake 1992). */
    private Quaterniond sampleRotation(SplittableRandom random) {
        double u = random.nextDouble();
        Vec3 first = Vec3.fromSpherical(360 * random.nextDouble(), 0);
        Vec3 second = Vec3.fromSpherical(360 * random.nextDouble(), 0).times(Math.sqrt(u));
        return switch (orientation) {
            case ANY ->
                new Quaterniond(Math.sqrt(1 - u) * first.x(), Math.sqrt(1 - u) * first.z(), second.x(), second.z());
            case UPRIGHT -> new Quaterniond(0, first.x(), 0, first.z());
            case NONE -> new Quaterniond();
        };
    }

    /** The inverse of the power law's cdf. */
    private double sampleSize(double u) {
        double ratio = maxSize / minSize;
        return minSize
                * (sizePower == 1
                        ? StrictMath.pow(ratio, u)
                        : StrictMath.pow(1 + u * (StrictMath.pow(ratio, 1 - sizePower) - 1), 1 / (1 - sizePower)));
    }
}
