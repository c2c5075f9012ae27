package org.domeray.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * A discrete GPU that traces nothing. It counts bytes, builds and launches, and has a virtual clock. It moves buffers by
 * the rules of Aparapi's native runner, which {@code BusTrafficTest} holds against the real one.
 */
public final class SimulatedGpu {
    public static final int COMPUTE_UNITS = 128;

    /** Some samples of some work items of the band that starts at a row. */
    public record Launch(int firstRow, int items, int samples) {}

    /** How long a launch takes. */
    @FunctionalInterface
    public interface Timing {
        double seconds(Launch launch);
    }

    private final Device device;
    private final Timing timing;
    private final List<Double> launchSeconds = new ArrayList<>();
    private final List<String> sources = new ArrayList<>();
    private IntPredicate movesFilm = launch -> false;
    private long filmBytes;
    private long otherBytes;
    private int frameUploads;
    private long samples;
    private long nanoseconds;

    public SimulatedGpu(int id, boolean watchdog, Timing timing) {
        this.timing = timing;
        this.device = new Device(
                id,
                properties("Simulated", "Simulator", COMPUTE_UNITS, false, watchdog),
                Context::new,
                () -> nanoseconds);
    }

    /** One that is done at once. */
    public SimulatedGpu(int id) {
        this(id, true, launch -> 1e-3);
    }

    static Device.Properties properties(String name, String platform, int units, boolean unified, boolean watchdog) {
        return new Device.Properties(
                Device.Kind.GPU,
                name,
                new Device.Driver(platform, "OpenCL 1.2", "1"),
                units,
                new Device.Memory(16L << 30, 4L << 30, unified, false),
                watchdog);
    }

    public Device device() {
        return device;
    }

    /** Has the collector move the film's array before some launches, which count from 0. */
    public void moveFilmBefore(IntPredicate launches) {
        movesFilm = launches;
    }

    /** Both ways. */
    public long busBytes() {
        return filmBytes + otherBytes;
    }

    /** Of the buffer that holds a frame's camera, instances and lights. */
    public int frameUploads() {
        return frameUploads;
    }

    /** The source of each build. */
    public List<String> builds() {
        return sources;
    }

    public List<Double> launchSeconds() {
        return launchSeconds;
    }

    public long samples() {
        return samples;
    }

    public double seconds() {
        return nanoseconds * 1e-9;
    }

    private final class Context implements Runner {
        /** The array from which each argument's buffer was made. */
        private final Map<Argument, Object> buffers = new IdentityHashMap<>();

        private List<Argument> arguments = List.of();

        /** The device's copy of the film's first pixel. */
        private float firstPixel;

        @Override
        public boolean build(String source, List<Argument> all) {
            sources.add(source);
            arguments = all;
            return true;
        }

        @Override
        public String log() {
            return "";
        }

        @Override
        public int largestGroup() {
            return 256;
        }

        @Override
        public int run(int items, int group, boolean arraysReplaced) {
            Argument film = arguments.get(1);
            if (movesFilm.test(launchSeconds.size())) {
                buffers.remove(film);
            }
            for (Argument argument : arguments) {
                if (buffers.put(argument, argument.values()) != argument.values()) {
                    upload(argument);
                }
                if (argument.hasFlags(AparapiRunner.READ) && !argument.hasFlags(AparapiRunner.EXPLICIT)) {
                    upload(argument);
                }
            }
            // The words of a LaunchData end with its items and its samples.
            int[] words = (int[]) arguments.get(0).values();
            int[] ranges = Arrays.copyOfRange(words, words.length - 4, words.length);
            if (ranges[0] == 0 && ranges[2] == 0 && words[words.length - 6] == 0) {
                firstPixel = 0;
            }
            Launch launch = new Launch(words[0], items, ranges[3] - ranges[2]);
            samples += (long) launch.items * launch.samples;
            double seconds = timing.seconds(launch);
            launchSeconds.add(seconds);
            nanoseconds += (long) (1e9 * seconds);
            return film.hasFlags(AparapiRunner.WRITE) && !film.hasFlags(AparapiRunner.EXPLICIT) ? read(film) : 0;
        }

        private void upload(Argument argument) {
            if (argument.values() instanceof float[] film) {
                filmBytes += argument.bytes();
                firstPixel = film[0];
            } else {
                otherBytes += argument.bytes();
                frameUploads += arguments.indexOf(argument) == 2 ? 1 : 0;
            }
        }

        @Override
        public int read(Argument film) {
            filmBytes += film.bytes();
            float[] values = (float[]) film.values();
            Arrays.fill(values, 0, Math.min(values.length, 32), firstPixel);
            return 0;
        }

        @Override
        public void dispose() {
            buffers.clear();
        }
    }
}
