package org.domeray.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.device.Devices;
import org.domeray.kernels.Probe;
import org.domeray.kernels.Rays;
import org.domeray.kernels.Rays.Type;
import org.domeray.load.SceneLoader;
import org.domeray.math.Vec3;
import org.domeray.pack.ScenePacker;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Snapshot;
import org.domeray.scene.geometry.Mesh;

/** Building and tracing beside Embree's single-ray calls: the same mesh, the same rays in the same order, all cores. */
final class EmbreePeer {
    private static final int REPEATS = 5;

    /** Every this many rows of the picture are traced. */
    private static final int ROW_STEP = 8;

    private EmbreePeer() {}

    static void report(Scenes scenes) throws IOException {
        Path program = scenes.stage().folder().resolve("embree");
        try {
            Bench.run("cc", "-O2", "-fopenmp", "bench/embree.c", "-o", program, "-lembree3", "-lm");
        } catch (IllegalStateException e) {
            Bench.say("Skipped: a C compiler and Embree 3 (libembree-dev) are needed.");
            return;
        }
        Snapshot snapshot =
                SceneLoader.load(scenes.rocks(1).file(), List.of()).scene().snapshot(1);
        KernelTarget target = Tuning.of(Devices.best()).target();
        double build = Bench.best(REPEATS, () -> new ScenePacker(target).pack(snapshot));
        try (Probe probe = new Probe("trace", snapshot, target)) {
            List<Rays> kinds = rays(probe);
            Mesh mesh = (Mesh) snapshot.contents().instances().get(0).shape();
            IntBuffer vertices = IntBuffer.wrap(IntStream.range(0, mesh.positions().length)
                    .map(i -> Float.floatToRawIntBits(mesh.positions()[i]))
                    .toArray());
            Stage stage = scenes.stage();
            double[] theirs = Bench.numbers(Bench.run(
                    program,
                    dump(stage, "vertices", vertices),
                    dump(stage, "indices", IntBuffer.wrap(mesh.indices())),
                    "nearest",
                    dump(stage, "camera", kinds.get(0).floats()),
                    "any",
                    dump(stage, "shadow", kinds.get(1).floats()),
                    "nearest",
                    dump(stage, "bounce", kinds.get(2).floats())));
            Bench.say("build   %6.3f s against %6.3f s: x%.2f the time", build, theirs[0], build / theirs[0]);
            for (int i = 0; i < kinds.size(); i++) {
                Rays rays = kinds.get(i);
                float[] distances = new float[rays.size()];
                double ours = Bench.best(REPEATS, () -> rays.distances(probe, distances));
                Bench.say(
                        "%-8s%6.1f against %6.1f million a second: x%.2f the speed; %d hits against %.0f",
                        List.of("camera", "shadow", "bounce").get(i),
                        rays.size() / ours / 1e6,
                        rays.size() / theirs[1 + 2 * i] / 1e6,
                        theirs[1 + 2 * i] / ours,
                        IntStream.range(0, rays.size())
                                .filter(ray -> distances[ray] > 0)
                                .count(),
                        theirs[2 + 2 * i]);
            }
        }
    }

    /** A pixel's jittered camera rays, and from each hit a ray toward the sun and one in a cosine lobe. */
    private static List<Rays> rays(Probe probe) {
        Random random = new Random(3);
        int pixels = Scenes.SIZE * Scenes.SIZE / ROW_STEP;
        Rays camera = new Rays(Type.CAMERA, pixels * Scenes.SAMPLES);
        for (int pixel = 0; pixel < pixels; pixel++) {
            double left = 2.0 * (pixel % Scenes.SIZE) / Scenes.SIZE - 1;
            double top = 2.0 * (pixel / Scenes.SIZE * ROW_STEP) / Scenes.SIZE - 1;
            for (int sample = 0; sample < Scenes.SAMPLES && Math.hypot(left, top) < 1; sample++) {
                Vec3 place = new Vec3(
                        left + 2 * random.nextDouble() / Scenes.SIZE, 0, -top - 2 * random.nextDouble() / Scenes.SIZE);
                double theta = place.length() * Math.PI / 2;
                camera.add(
                        Vec3.ZERO,
                        place.unit().times(Math.sin(theta)).plus(Vec3.UP.times(Math.cos(theta))),
                        Double.POSITIVE_INFINITY);
            }
        }
        float[] surfaces = camera.surfaces(probe);
        Rays shadow = new Rays(Type.SHADOW, camera.size());
        Rays bounce = new Rays(Type.INDIRECT, camera.size());
        for (int i = 0; i < camera.size(); i++) {
            Vec3 normal = Vec3.at(surfaces, 2 * i + 1);
            if (normal.dot(Scenes.SUN) > 0) {
                shadow.add(
                        Vec3.at(surfaces, 2 * i),
                        Scenes.SUN.plus(Probe.gaussian(random).times(0.002)).unit(),
                        Double.POSITIVE_INFINITY);
            }
            if (!normal.isZero()) {
                bounce.add(
                        Vec3.at(surfaces, 2 * i),
                        normal.plus(Probe.gaussian(random).unit()).unit(),
                        Double.POSITIVE_INFINITY);
            }
        }
        return List.of(camera, shadow, bounce);
    }

    private static Path dump(Stage stage, String name, IntBuffer words) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * words.remaining()).order(ByteOrder.nativeOrder());
        bytes.asIntBuffer().put(words);
        return stage.write(name + ".bin", bytes.array());
    }
}
