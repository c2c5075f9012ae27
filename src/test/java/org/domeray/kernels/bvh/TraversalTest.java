package org.domeray.kernels.bvh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.Targets;
import org.domeray.kernels.Probe;
import org.domeray.kernels.Rays;
import org.domeray.math.Vec3;
import org.domeray.pack.bvh.Traversal;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.scene.Contents;
import org.domeray.scene.Ids;
import org.domeray.scene.Motion;
import org.domeray.scene.Snapshot;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Shape;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both traversals, against brute force and on meshes that try their precision and their stack. */
public class TraversalTest {
    private static final int RAYS = 3000;

    @TempDir
    Path folder;

    private record Ray(Vec3 origin, Vec3 direction, double tMax) {}

    static Stream<KernelTarget> targets() {
        return Stream.of(
                Targets.CPU, Targets.PORTABLE_CPU, Targets.GPU, new KernelTarget(Traversal.WIDE, 1, true, true));
    }

    private Snapshot snapshotOf(List<Instance> instances) {
        Snapshot empty = new Stage(folder).snapshot("");
        return new Snapshot(
                1,
                empty.size(),
                empty.sampling(),
                empty.film(),
                empty.camera(),
                empty.sky(),
                new Contents(instances, List.of()),
                Motion.NONE,
                null,
                List.of(),
                Ids.NONE,
                false);
    }

    private static float[] trace(Probe probe, List<Ray> rays, Rays.Type type) {
        Rays packed = new Rays(type, rays.size());
        rays.forEach(ray -> packed.add(ray.origin, ray.direction, ray.tMax));
        return packed.distances(probe, new float[rays.size()]);
    }

    /** A ray, then others that start and point within {@code spread} of it, as a pixel's do. */
    private static Stream<Ray> packetAround(Random random, Ray ray, double spread) {
        return IntStream.range(0, KernelTarget.ROUND)
                .mapToObj(i -> new Ray(
                        ray.origin.plus(Probe.gaussian(random).times(i % 2 * spread)),
                        ray.direction
                                .plus(Probe.gaussian(random).times(i % 3 * spread))
                                .unit(),
                        ray.tMax));
    }

    private static Mesh mesh(List<Vec3> corners) {
        FloatBuffer positions = FloatBuffer.allocate(3 * corners.size());
        corners.forEach(corner -> Probe.put(positions, corner));
        return new Mesh(
                positions.array(),
                IntStream.range(0, corners.size()).toArray(),
                Map.of(),
                List.of(Material.DEFAULT),
                new int[1]);
    }

    /** Small and large triangles, with some that have no area or are not finite. */
    private static Mesh soup(Random random, int triangles) {
        List<Vec3> corners =
                new ArrayList<>(List.of(Vec3.ONE, Vec3.ONE, Vec3.UP, Vec3.ZERO, Vec3.all(Double.NaN), Vec3.UP));
        for (int i = 0; i < triangles; i++) {
            Vec3 centre = Probe.gaussian(random);
            double size = i % 200 == 0 ? 1 : 0.05;
            IntStream.range(0, 3)
                    .forEach(corner ->
                            corners.add(centre.plus(Probe.gaussian(random).times(size))));
        }
        return mesh(corners);
    }

    private static Spheres spheres(Random random, int count) {
        FloatBuffer spheres = FloatBuffer.allocate(4 * count);
        while (spheres.hasRemaining()) {
            Probe.put(spheres, Probe.gaussian(random));
            spheres.put(0.02f + 0.1f * random.nextFloat());
        }
        return new Spheres(spheres.array(), null);
    }

    private static Matrix4d pose(Random random) {
        Vec3 place = Probe.gaussian(random).times(3);
        return new Matrix4d()
                .translation(place.x(), place.y(), place.z())
                .rotateXYZ(6 * random.nextDouble(), 6 * random.nextDouble(), 6 * random.nextDouble())
                .scale(0.5 + random.nextDouble(), random.nextBoolean() ? 1 : -1, 0.5 + random.nextDouble());
    }

    @ParameterizedTest
    @MethodSource("targets")
    void agreesWithBruteForce(KernelTarget target) {
        Random random = new Random(2);
        List<Shape> shapes =
                List.of(soup(random, 400), spheres(random, 200), Spheres.UNIT, soup(random, 1), soup(random, 3));
        List<Instance> instances =
                new ArrayList<>(List.of(new Instance(soup(random, 20_000), new Matrix4d(), null, null)));
        IntStream.range(0, 40).forEach(i -> instances.add(new Instance(shapes.get(i % 5), pose(random), null, null)));
        List<Vec3> axes = List.of(Vec3.UP, Vec3.AHEAD, new Vec3(-1, 0, 0), new Vec3(0.6, 0, 0.8));
        List<Ray> incoherent = IntStream.range(0, RAYS / 2)
                .mapToObj(i -> new Ray(
                        Probe.gaussian(random).times(2.5),
                        i % 5 == 0 ? axes.get(i % 4) : Probe.gaussian(random).unit(),
                        i % 3 == 0 ? 2 : Double.POSITIVE_INFINITY))
                .toList();
        List<Ray> rays = Stream.concat(
                        incoherent.stream()
                                .limit(RAYS / 2 / KernelTarget.ROUND + 1)
                                .flatMap(ray -> packetAround(random, ray, 0.002)),
                        incoherent.stream())
                .limit(RAYS)
                .toList();
        double[] expected = rays.parallelStream()
                .mapToDouble(ray -> instances.stream()
                        .mapToDouble(instance -> nearest(instance, ray))
                        .min()
                        .orElseThrow())
                .toArray();
        try (Probe probe = new Probe("trace", snapshotOf(instances), target)) {
            float[] found = trace(probe, rays, Rays.Type.INDIRECT);
            float[] inPackets = trace(probe, rays, Rays.Type.CAMERA);
            float[] blocked = trace(probe, rays, Rays.Type.SHADOW);
            int hits = 0;
            for (int i = 0; i < RAYS; i++) {
                boolean hit = expected[i] < rays.get(i).tMax;
                hits += hit ? 1 : 0;
                assertThat((double) found[i]).as("ray %d", i).isCloseTo(hit ? expected[i] : -1, within(1e-3));
                assertThat(inPackets[i]).as("ray %d in a packet", i).isCloseTo(found[i], within(1e-3f));
                assertThat(blocked[i] > 0).as("ray %d is blocked", i).isEqualTo(hit);
            }
            assertThat(hits).isBetween(RAYS / 5, RAYS * 4 / 5);
        }
    }

    private static double nearest(Instance instance, Ray ray) {
        Matrix4d inverse = instance.transform().invertAffine(new Matrix4d());
        Vec3 o = ray.origin.asPoint(inverse);
        Vec3 d = ray.direction.asDirection(inverse);
        double best = Double.POSITIVE_INFINITY;
        for (int i = 0; i < instance.shape().size(); i++) {
            double t = instance.shape() instanceof Mesh mesh
                    ? hitTriangle(mesh, i, o, d)
                    : hitSphere(((Spheres) instance.shape()).balls(), 4 * i, o, d);
            best = t > 0 && t < best ? t : best;
        }
        return best;
    }

    private static double hitTriangle(Mesh mesh, int i, Vec3 o, Vec3 d) {
        Vec3 ab = mesh.corner(i, 1).minus(mesh.corner(i, 0));
        Vec3 ac = mesh.corner(i, 2).minus(mesh.corner(i, 0));
        Vec3 from = o.minus(mesh.corner(i, 0));
        double volume = ab.dot(d.cross(ac));
        double u = from.dot(d.cross(ac)) / volume;
        double v = d.dot(from.cross(ab)) / volume;
        return u >= 0 && v >= 0 && u + v <= 1 ? ac.dot(from.cross(ab)) / volume : -1;
    }

    private static double hitSphere(float[] spheres, int at, Vec3 o, Vec3 d) {
        Vec3 to = new Vec3(spheres[at], spheres[at + 1], spheres[at + 2]).minus(o);
        double root = Math.sqrt(
                Math.pow(to.dot(d), 2) - d.dot(d) * (to.dot(to) - (double) spheres[at + 3] * spheres[at + 3]));
        return (to.dot(d) > root ? to.dot(d) - root : to.dot(d) + root) / d.dot(d);
    }

    /** A cube of many faces, or the same blown up into a ball. */
    public static List<Vec3> closedSurface(int steps, boolean round) {
        List<Vec3> corners = new ArrayList<>();
        for (int cell = 0; cell < 6 * steps * steps; cell++) {
            int face = cell % 6;
            for (int corner : new int[] {0, 1, 2, 2, 1, 3}) {
                double[] p = new double[3];
                p[face / 2] = face % 2 * 2 - 1;
                p[(face / 2 + 1) % 3] = (2.0 * (cell / 6 % steps + corner % 2) - steps) / steps;
                p[(face / 2 + 2) % 3] = (2.0 * (cell / 6 / steps + corner / 2) - steps) / steps;
                corners.add(round ? new Vec3(p[0], p[1], p[2]).unit() : new Vec3(p[0], p[1], p[2]));
            }
        }
        return corners;
    }

    @ParameterizedTest
    @MethodSource("targets")
    @Tag("slow")
    void noRayAtAVertexOrEdgeLeavesAClosedMesh(KernelTarget target) {
        Random random = new Random(3);
        for (int trial = 0; trial < 8; trial++) {
            List<Vec3> corners = closedSurface(trial < 2 ? 3 : 24, trial % 2 == 0);
            Matrix4d pose = (trial < 4 ? new Matrix4d() : pose(random)).scaleLocal(Math.pow(1000, trial % 3 - 1));
            List<Ray> rays = new ArrayList<>();
            for (int i = 0; i < 60_000; i++) {
                int corner = random.nextInt(corners.size());
                Vec3 edge = corners.get(corner / 3 * 3 + (corner + 1) % 3).minus(corners.get(corner));
                Vec3 origin = (i % 4 < 2
                                ? Vec3.ZERO
                                : Probe.gaussian(random).unit().times(0.7 * random.nextDouble()))
                        .asPoint(pose);
                Ray ray = new Ray(
                        origin,
                        corners.get(corner)
                                .plus(edge.times(i % 2 * random.nextDouble()))
                                .asPoint(pose)
                                .minus(origin)
                                .unit(),
                        Double.POSITIVE_INFINITY);
                // The first come in bundles a few rounding errors wide, which are traced as packets.
                (i < 1500 ? packetAround(random, ray, 5e-8) : Stream.of(ray)).forEach(rays::add);
            }
            try (Probe probe =
                    new Probe("trace", snapshotOf(List.of(new Instance(mesh(corners), pose, null, null))), target)) {
                float[] found = trace(probe, rays, Rays.Type.CAMERA);
                assertThat(IntStream.range(0, found.length)
                                .filter(i -> found[i] < 0)
                                .count())
                        .as("leaks in trial %d", trial)
                        .isZero();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("targets")
    void survivesTheDeepestBvh(KernelTarget target) {
        List<Vec3> corners = new ArrayList<>();
        for (int i = 0; i < 3000; i++) {
            double size = Math.pow(1.008, i) * 1e-5;
            corners.addAll(List.of(
                    new Vec3(-size, -size, -size), new Vec3(3 * size, -size, -size), new Vec3(-size, 3 * size, -size)));
        }
        try (Probe probe = new Probe(
                "trace", snapshotOf(List.of(new Instance(mesh(corners), new Matrix4d(), null, null))), target)) {
            assertThat(trace(
                            probe,
                            List.of(new Ray(Vec3.ZERO, Vec3.AHEAD, Double.POSITIVE_INFINITY)),
                            Rays.Type.INDIRECT)[0])
                    .isCloseTo(1e-5f, withinPercentage(0.01));
        }
    }
}
