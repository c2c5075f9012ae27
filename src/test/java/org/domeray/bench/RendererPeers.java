package org.domeray.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.image.Bitmap;

/** Whole process against whole process. */
final class RendererPeers {
    private static final int HALL_SIZE = 512;

    /** Else a few glints far above white would decide the variance. */
    private static final double GLINT_CEILING = 1.5;

    private RendererPeers() {}

    /** Fills the caches of compiled kernels and of geometry, as the first frame of a show does. */
    static void warmUp(Path scene) {
        Bench.run("./domeray", "render", scene, "--size", 16, "-o", scene + ".exr");
    }

    /** Two renders with different seeds: their mean seconds, the mean square of their difference, and their brightness. */
    private record Runs(double seconds, double variance, double light) {
        /** Values count up to a ceiling. */
        static Runs of(String stem, double ceiling, ObjIntConsumer<Path> render) {
            List<Path> files = List.of(Path.of(stem + "-1.exr"), Path.of(stem + "-2.exr"));
            double seconds = IntStream.range(0, 2)
                    .mapToDouble(i -> Bench.seconds(() -> render.accept(files.get(i), i + 1)))
                    .average()
                    .orElseThrow();
            double[] first = values(Stage.picture(files.get(0)), ceiling);
            double[] second = values(Stage.picture(files.get(1)), ceiling);
            return new Runs(
                    seconds,
                    IntStream.range(0, first.length)
                            .mapToDouble(i -> Math.pow(first[i] - second[i], 2))
                            .average()
                            .orElseThrow(),
                    Arrays.stream(first).average().orElseThrow());
        }

        private static double[] values(Bitmap picture, double ceiling) {
            return IntStream.range(0, 3 * picture.width() * picture.height())
                    .mapToDouble(i ->
                            Math.min(ceiling, picture.get(i / 3 % picture.width(), i / 3 / picture.width(), i % 3)))
                    .toArray();
        }
    }

    static String blenderVersion() {
        return Bench.run("blender", "--version")
                .lines()
                .filter(line -> line.startsWith("Blender"))
                .findFirst()
                .orElseThrow();
    }

    /** The command that runs one of the scripts in {@code bench}. More arguments may be added. */
    static List<Object> blenderScript(String name, Object... arguments) {
        List<Object> command = new ArrayList<>(
                List.of("blender", "-b", "--factory-startup", "--python-exit-code", 1, "-P", "bench/" + name, "--"));
        command.addAll(List.of(arguments));
        return command;
    }

    static void cycles(Scenes scenes) {
        if (!Bench.isInstalled("blender")) {
            return;
        }
        Bench.say("%s", blenderVersion());
        for (Scenes.Sample sample : scenes.all()) {
            Bench.run(blenderScript(
                            "cycles.py",
                            sample.file() + ".blend",
                            sample.shape(),
                            sample.placements(),
                            Scenes.SIZE,
                            Scenes.SAMPLES,
                            sample.bounces(),
                            sample.sun(),
                            Scenes.ATOM_RADIUS)
                    .toArray());
            race(sample.name(), sample.file(), Double.POSITIVE_INFINITY);
        }
        for (String name : List.of("hall", "lanterns")) {
            Stage stage = new Stage(scenes.stage().folder().resolve(name));
            Interior.write(stage, name.equals("lanterns"));
            Path dome = stage.scene("include: interior.yaml\nrender: {size: " + HALL_SIZE + ", samples: "
                    + Scenes.SAMPLES + ", eyes: mono}\ncamera: {fov: 180}\n");
            Bench.run(blenderScript(
                            "interior.py",
                            stage.folder(),
                            HALL_SIZE,
                            180,
                            Interior.BOUNCES,
                            dome + ".blend:1:" + Scenes.SAMPLES + ":1")
                    .toArray());
            race(name, dome, GLINT_CEILING);
        }
    }

    /** A scene file against the {@code .blend} beside it. */
    private static void race(String name, Path scene, double ceiling) {
        warmUp(scene);
        Runs ours = Runs.of(
                scene + "-domeray",
                ceiling,
                (file, seed) -> Bench.run("./domeray", "render", scene, "--seed", seed, "-o", file));
        Runs theirs = Runs.of(
                scene + "-cycles",
                ceiling,
                (file, seed) -> Bench.run(
                        "blender",
                        "-b",
                        "--factory-startup",
                        scene + ".blend",
                        "--python-exit-code",
                        1,
                        "--python-expr",
                        "import bpy, sys; s = bpy.context.scene; s.cycles.seed, s.render.filepath = int(sys.argv[-2]), sys.argv[-1]; bpy.ops.render.render(write_still=True)",
                        "--",
                        seed,
                        file));
        Bench.say(
                "%-9s%5.1f s against %5.1f s, variance x%.2f, light x%.3f: x%.2f the speed to equal noise",
                name,
                ours.seconds,
                theirs.seconds,
                ours.variance / theirs.variance,
                ours.light / theirs.light,
                theirs.seconds * theirs.variance / (ours.seconds * ours.variance));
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
