package org.domeray.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.device.Device;
import org.domeray.device.Devices;
import org.domeray.film.Band;
import org.domeray.film.RowSource;
import org.domeray.film.develop.FilmOutput;
import org.domeray.image.ImageFormat;
import org.domeray.load.SceneLoader;
import org.domeray.math.Size;
import org.domeray.pack.PackedScene;
import org.domeray.render.Renderer;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;

/** Where domeray's own time and memory go. Each measurement has a fresh JVM, so warming up is counted. */
final class Phases {
    private static final int SEQUENCE_FRAMES = 3;

    private Phases() {}

    /** Prints the seconds of loading, building, compiling, tracing and encoding; then peak memory and the geometry's, in MB. With a second argument, it stops after building. */
    static final class OneFrame {
        private OneFrame() {}

        public static void main(String[] args) throws IOException {
            long start = System.nanoTime();
            Snapshot snapshot =
                    SceneLoader.load(Path.of(args[0]), List.of()).scene().snapshot(1);
            double load = (System.nanoTime() - start) * 1e-9;
            Device device = Devices.best();
            try (Renderer renderer = new Renderer(device, Tuning.of(device))) {
                start = System.nanoTime();
                PackedScene packed = renderer.pack(snapshot);
                double build = (System.nanoTime() - start) * 1e-9;
                if (args.length > 1) {
                    Bench.say("%f %f", load, build);
                    return;
                }
                Snapshot speck = snapshot.with(new Size(1, 1), snapshot.sampling(), snapshot.film());
                double compile = Bench.seconds(() -> renderer.renderWhole(speck, List.of(Eye.CENTRE)));
                List<Band> film = new ArrayList<>();
                double trace = Bench.best(2, () -> film.add(renderer.renderWhole(snapshot, List.of(Eye.CENTRE))));
                Bench.say(
                        "%f %f %f %f %f %f %f %f",
                        load,
                        build,
                        compile,
                        trace,
                        encode(snapshot, film.get(0), args[0] + ".png"),
                        encode(snapshot, film.get(0), args[0] + ".exr"),
                        Bench.megabytes("VmHWM"),
                        packed.geometry().length * 4e-6);
            }
        }

        private static double encode(Snapshot snapshot, Band film, String name) {
            FilmOutput output = new FilmOutput(
                    ImageFormat.of(name),
                    ImageFormat.of(name).bitDepth(null),
                    snapshot.size(),
                    List.of(Eye.CENTRE),
                    snapshot.film(),
                    0,
                    List.of());
            return Bench.seconds(() -> output.write(Path.of(name), RowSource.of(film)));
        }
    }

    /** Runs a command, and prints the processor ticks of the driver's threads and of the whole process. */
    static final class KernelShare {
        private KernelShare() {}

        public static void main(String[] args) throws IOException {
            Set<Path> before = threads();
            Devices.list();
            Set<Path> driver = threads();
            driver.removeAll(before);
            Stage.Outcome outcome = Stage.run((Object[]) args);
            long kernel = 0;
            for (Path thread : driver) {
                // The JVM names its own threads, and a driver's keep the name of the one that started them.
                kernel += Files.exists(thread)
                                && Files.readString(thread.resolve("comm"))
                                        .strip()
                                        .equals("java")
                        ? ticks(thread)
                        : 0;
            }
            Bench.say("%s%n%d %d", outcome.err(), kernel, ticks(Path.of("/proc/self")));
            System.exit(outcome.status());
        }

        private static Set<Path> threads() throws IOException {
            try (Stream<Path> tasks = Files.list(Path.of("/proc/self/task"))) {
                return tasks.collect(Collectors.toSet());
            }
        }

        private static long ticks(Path task) throws IOException {
            String[] fields = Files.readString(task.resolve("stat"))
                    .replaceFirst(".*\\) ", "")
                    .split(" ");
            return Long.parseLong(fields[11]) + Long.parseLong(fields[12]);
        }
    }

    static void report(Scenes scenes) {
        Bench.say(
                "%-8s%8s%8s%8s%8s%8s%8s%8s%8s  (seconds; the compiler's cache is warm)",
                "", "load", "cached", "build", "cached", "compile", "trace", "PNG", "EXR");
        for (Scenes.Sample sample : scenes.all()) {
            RendererPeers.warmUp(sample.file());
            double[] t = Bench.fork(OneFrame.class, sample.file());
            double[] cached = Bench.forkWith(Map.of(), OneFrame.class, sample.file(), "prepare");
            Bench.say(
                    "%-8s%8.2f%8.2f%8.2f%8.2f%8.2f%8.2f%8.2f%8.2f",
                    sample.name(), t[0], cached[0], t[1], cached[1], t[2], t[3], t[4], t[5]);
        }
    }

    static void scaling(Scenes scenes) {
        double[] one = Bench.fork(OneFrame.class, scenes.rocks(1).file());
        double[] ten = Bench.fork(OneFrame.class, scenes.rocks(10).file());
        ratio("preparation, s", one[0] + one[1], ten[0] + ten[1]);
        ratio("trace, s", one[3], ten[3]);
        ratio("peak memory, MB", one[6], ten[6]);
        ratio("geometry, MB", one[7], ten[7]);
    }

    private static void ratio(String name, double one, double ten) {
        Bench.say("%-18s1 M %8.1f   10 M %8.1f   x%.2f", name, one, ten, ten / one);
    }

    static void sequence(Scenes scenes) {
        if (Devices.best().kind() != Device.Kind.CPU) {
            Bench.say("Skipped: the kernel's processor time can be counted only on a CPU device.");
            return;
        }
        double[] ticks = Bench.fork(
                KernelShare.class,
                "render",
                scenes.rocks(1).file(),
                "--size",
                4096,
                "--samples",
                16,
                "--frames",
                "1-" + SEQUENCE_FRAMES,
                "-o",
                scenes.stage().folder() + "/sequence_#.png");
        Bench.say(
                "%d PNG frames of 4096 x 4096 at 16 samples, start-up included: %.1f%% of the processor time is in the kernel",
                SEQUENCE_FRAMES, 100 * ticks[0] / ticks[1]);
    }
}
