package org.domeray.bench;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.device.Devices;
import org.domeray.io.cache.DiskCache;

/** {@code make bench}: every figure is set beside another from the same run. Arguments name the sections to run. */
public final class Bench {
    private enum Section {
        PHASES,
        EMBREE,
        CYCLES,
        CLEAN,
        TACHYON,
        SCALING,
        LAMPS,
        OPENINGS,
        SEQUENCE,
        LEAKS,
        STARS,
        SOLAR,
        CLOUD,
        FFMPEG,
        SCATTER,
        DETAIL,
        GPU
    }

    private Bench() {}

    public static void main(String[] args) throws IOException {
        Scenes scenes = new Scenes(
                new Stage(Files.createDirectories(Path.of("target/bench").toAbsolutePath())));
        say(
                "%s, %d processors, Java %s",
                Devices.best(), Runtime.getRuntime().availableProcessors(), Runtime.version());
        List<Section> sections = args.length == 0
                ? List.of(Section.values())
                : Arrays.stream(args)
                        .map(name -> Section.valueOf(name.toUpperCase(Locale.ROOT)))
                        .toList();
        for (Section section : sections) {
            say("%n== %s", section.name().toLowerCase(Locale.ROOT));
            switch (section) {
                case PHASES -> Phases.report(scenes);
                case EMBREE -> EmbreePeer.report(scenes);
                case CYCLES -> RendererPeers.cycles(scenes);
                case CLEAN -> CleanFrames.report(scenes.stage());
                case TACHYON -> RendererPeers.tachyon(scenes);
                case SCALING -> Phases.scaling(scenes);
                case SCATTER -> Savings.scatter();
                case DETAIL -> Savings.report(scenes);
                case GPU -> GpuEstimates.report(scenes.stage());
                case LEAKS -> Leaks.report(scenes.stage());
                case SOLAR -> SolarCost.report(scenes.stage());
                case CLOUD -> CloudCost.report(scenes.stage());
                case STARS -> StarCost.report(scenes.stage());
                case FFMPEG -> FfmpegPeer.report(scenes.stage());
                case LAMPS -> Lamps.report(scenes.stage());
                case OPENINGS -> Openings.report(scenes.stage());
                case SEQUENCE -> Phases.sequence(scenes);
            }
        }
    }

    static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) * 1e-9;
    }

    static double best(int repeats, Runnable work) {
        return IntStream.range(0, repeats).mapToDouble(i -> seconds(work)).min().orElseThrow();
    }

    /** One of this process's figures, as Linux names them. */
    static double megabytes(String name) throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith(name))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024e-6)
                .sum();
    }

    static boolean isInstalled(String program) {
        boolean found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
        if (!found) {
            say("Skipped: %s is not installed.", program);
        }
        return found;
    }

    /** Returns what the command printed, and throws if it fails. */
    static String run(Object... command) {
        return runWith(Map.of(), command);
    }

    private static String runWith(Map<String, String> environment, Object... command) {
        try {
            ProcessBuilder builder = new ProcessBuilder(
                            Arrays.stream(command).map(String::valueOf).toList())
                    .redirectErrorStream(true);
            builder.environment().putAll(environment);
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(command[0] + " failed:\n" + output);
            }
            return output;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Runs a main class in a fresh JVM with this one's options, and returns the numbers on its last line. It keeps no geometry. */
    static double[] fork(Class<?> main, Object... args) {
        return forkWith(Map.of(DiskCache.SIZE_VARIABLE, "0"), main, args);
    }

    static double[] forkWith(Map<String, String> environment, Class<?> main, Object... args) {
        List<Object> command = new ArrayList<>(Stage.java(java.lang.management.ManagementFactory.getRuntimeMXBean()
                .getInputArguments()
                .toArray(String[]::new)));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(args));
        return numbers(runWith(environment, command.toArray())
                .lines()
                .reduce((first, second) -> second)
                .orElseThrow());
    }

    static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
