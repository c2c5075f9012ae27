package org.domeray.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.compare.ErrorMetrics;
import org.domeray.compare.ImagePair;

/** Whole process against whole process. */
final class RendererPeers {
    private RendererPeers() {}

    /** Fills the driver's cache of compiled kernels, as the first frame of a show does. */
    static void warmUp(Scenes.Sample sample) {
        Bench.run("./domeray", "render", sample.file(), "--size", 16, "-o", sample.file() + ".exr");
    }

    /** Two renders with different seeds: their mean seconds, the mean square of their difference, and the first's brightness. */
    private record Runs(double seconds, double variance, double light) {
        static Runs of(String stem, ObjIntConsumer<Path> render) {
            List<Path> files = List.of(Path.of(stem + "-1.exr"), Path.of(stem + "-2.exr"));
            double seconds = IntStream.range(0, 2)
                    .mapToDouble(i -> Bench.seconds(() -> render.accept(files.get(i), i + 1)))
                    .average()
                    .orElseThrow();
            ImagePair pair = ImagePair.read(files.get(0), files.get(1), true);
            double light = IntStream.range(0, pair.width() * pair.height())
                    .mapToDouble(i -> pair.first().bitmap().get(i % pair.width(), i / pair.width(), 1))
                    .average()
                    .orElseThrow();
            return new Runs(seconds, Math.pow(ErrorMetrics.of(pair).rmse(), 2), light);
        }
    }

    static void cycles(Scenes scenes) {
        for (Scenes.Sample sample : Bench.isInstalled("blender") ? scenes.all() : List.<Scenes.Sample>of()) {
            String blend = sample.file() + ".blend";
            Bench.run(
                    "blender",
                    "-b",
                    "--factory-startup",
                    "--python-exit-code",
                    1,
                    "-P",
                    "bench/cycles.py",
                    "--",
                    blend,
                    sample.shape(),
                    sample.placements(),
                    Scenes.SIZE,
                    Scenes.SAMPLES,
                    sample.bounces(),
                    sample.sun(),
                    Scenes.ATOM_RADIUS);
            warmUp(sample);
            Runs ours = Runs.of(
                    sample.file() + "-domeray",
                    (file, seed) -> Bench.run("./domeray", "render", sample.file(), "--seed", seed, "-o", file));
            Runs theirs = Runs.of(
                    sample.file() + "-cycles",
                    (file, seed) -> Bench.run(
                            "blender",
                            "-b",
                            "--factory-startup",
                            blend,
                            "--python-exit-code",
                            1,
                            "--python-expr",
                            "import bpy, sys; s = bpy.context.scene; s.cycles.seed, s.render.filepath = int(sys.argv[-2]), sys.argv[-1]; bpy.ops.render.render(write_still=True)",
                            "--",
                            seed,
                            file));
            Bench.say(
                    "%-8s%5.1f s against %5.1f s, variance x%.2f, light x%.3f: x%.2f the speed to equal noise",
                    sample.name(),
                    ours.seconds,
                    theirs.seconds,
                    ours.variance / theirs.variance,
                    ours.light / theirs.light,
                    theirs.seconds * theirs.variance / (ours.seconds * ours.variance));
        }
    }

    /** Tachyon has no bounced light, so both trace a camera ray, a shadow ray and one ray to the sky for each sample. */
    static void tachyon(Scenes scenes) throws IOException {
        if (!Bench.isInstalled("tachyon")) {
            return;
        }
        Scenes.Sample sample = scenes.shell();
        // Tachyon is left-handed, so z is turned over. Its "fisheye" is a square of longitude and latitude, 1 / zoom
        // radians a side.
        String camera =
                "camera projection fisheye zoom %f aspectratio 1 antialiasing %d raydepth 2 center 0 0 0 viewdir 0 1 0 updir 0 0 -1 end_camera\n"
                        .formatted(1 / Math.PI, Scenes.SAMPLES - 1)
                        .replace(',', '.');
        Path scene = scenes.stage()
                .write(
                        "shell.dat",
                        "begin_scene\nresolution " + Scenes.SIZE + " " + Scenes.SIZE
                                + "\n"
                                + camera
                                + "background 1 1 1\ndirectional_light direction -1 -4 1 color 1 1 1\ntexdef clay ambient 0 diffuse 0.7 specular 0 opacity 1 color 1 1 1 texfunc 0\n"
                                + Files.readAllLines(sample.shape()).stream()
                                        .skip(1)
                                        .map(row -> row.split(","))
                                        .map(p -> "sphere center " + p[0] + " " + p[1] + " " + -Float.parseFloat(p[2])
                                                + " rad " + Scenes.ATOM_RADIUS + " clay\n")
                                        .collect(Collectors.joining())
                                + "end_scene\n");
        IntConsumer render = size -> Bench.run(
                "./domeray",
                "render",
                sample.file(),
                "--bounces",
                1,
                "--size",
                size + "x" + size,
                "--set",
                "camera={position: [0, 0, 0], projection: equirectangular, fov: 180, look_at: [0, 1, 0], up: [0, 0, 1]}",
                "-o",
                sample.file() + "-domeray.tga");
        render.accept(16);
        double ours = Bench.seconds(() -> render.accept(Scenes.SIZE));
        Path picture = Path.of(sample.file() + "-tachyon.tga");
        Files.deleteIfExists(picture);
        double theirs = Bench.seconds(() ->
                Bench.run("tachyon", scene, "-fullshade", "-add_skylight", 0.7, "-skylight_samples", 1, "-o", picture));
        if (!Files.exists(picture)) {
            throw new IllegalStateException("Tachyon refused " + scene);
        }
        Bench.say(
                "%-8s%5.1f s against %5.1f s: x%.2f the speed at equal samples",
                sample.name(), ours, theirs, theirs / ours);
    }
}
