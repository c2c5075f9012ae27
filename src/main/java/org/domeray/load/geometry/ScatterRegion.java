package org.domeray.load.geometry;

import java.util.SplittableRandom;
import org.domeray.math.Vec3;

/** A space around the origin that a scatter fills. Stored frames depend on the order in which random numbers are drawn. */
sealed interface ScatterRegion {
    /** A point, uniform by volume. */
    Vec3 sample(SplittableRandom random);

    /** The period of an orbit through a point, over the scatter's own. By default all turn together. */
    default double relativePeriod(Vec3 position) {
        return 1;
    }

    record Cuboid(Vec3 sides) implements ScatterRegion {
        @Override
        public Vec3 sample(SplittableRandom random) {
            return sides.map(side -> side * (random.nextDouble() - 0.5));
        }
    }

    /** In the XZ plane. */
    record Ring(double inner, double outer, double thickness) implements ScatterRegion {
        @Override
        public Vec3 sample(SplittableRandom random) {
            double ratio = inner / outer;
            double hollow = ratio * ratio;
            double area = hollow + (1 - hollow) * random.nextDouble();
            Vec3 outward = Vec3.fromSpherical(360 * random.nextDouble(), 0);
            return outward.times(outer * Math.sqrt(area)).plus(Vec3.UP.times(thickness * (random.nextDouble() - 0.5)));
        }

        /** Kepler's third law, from the inner edge if there is one. */
        @Override
        public double relativePeriod(Vec3 position) {
            double radius = inner == 0 ? 1 : StrictMath.hypot(position.x(), position.z()) / inner;
            return radius * Math.sqrt(radius);
        }
    }

    record Shell(double inner, double outer) implements ScatterRegion {
        @Override
        public Vec3 sample(SplittableRandom random) {
            double ratio = inner / outer;
            double hollow = ratio * ratio * ratio;
            double volume = hollow + (1 - hollow) * random.nextDouble();
            Vec3 outward = Vec3.fromSpherical(360 * random.nextDouble(), 0);
            double y = 2 * (random.nextDouble() - 0.5);
            return outward.times(Math.sqrt(1 - y * y)).plus(Vec3.UP.times(y)).times(outer * StrictMath.cbrt(volume));
        }
    }
}
