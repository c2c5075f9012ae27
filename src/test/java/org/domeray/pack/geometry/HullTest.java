package org.domeray.pack.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.domeray.bvh.BvhBuilder;
import org.domeray.kernels.Probe;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.joml.Matrix4d;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HullTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 300, 30_000})
    void itHoldsATransformedShapeWithLittleToSpare(int count) {
        Random random = new Random(count);
        List<Vec3> points = Stream.generate(() -> Probe.gaussian(random).unit())
                .limit(count)
                .toList();
        Hull hull = Hull.of(
                BvhBuilder.build(count, (i, box) -> Box.around(points.get(i), 0).copyTo(box), 1));
        for (int trial = 0; trial < 20; trial++) {
            Matrix4d pose = new Matrix4d()
                    .translation(3, -2, 1)
                    .rotateXYZ(6 * random.nextDouble(), 6 * random.nextDouble(), 6 * random.nextDouble())
                    .scale(1, -0.5, 2);
            Box exact = points.stream()
                    .map(point -> Box.around(point.asPoint(pose), 0))
                    .reduce(Box.EMPTY, Box::union);
            Box found = hull.transformed(pose);
            for (Vec3 spare :
                    List.of(exact.low().minus(found.low()), found.high().minus(exact.high()))) {
                assertThat(List.of(spare.x(), spare.y(), spare.z())).allMatch(side -> side > -1e-6 && side < 0.2);
            }
        }
    }
}
