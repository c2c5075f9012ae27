package org.domeray.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.animation.FrameList;
import org.domeray.device.Devices;
import org.domeray.error.ResourceException;
import org.domeray.image.Bitmap;
import org.domeray.image.read.ImageFiles;
import org.domeray.load.document.Setting;
import org.domeray.render.DeviceSetup;
import org.domeray.render.denoise.OidnPeer;
import org.domeray.render.denoise.OpenImageDenoise;
import org.domeray.show.Job;
import org.domeray.show.JobRunner;
import org.domeray.show.Progress;
import org.domeray.show.RenderRequest;
import org.domeray.show.SequenceFile;

/**
 * The seconds for a stereo frame of the {@link Interior} at equal displayed error, beside Cycles and Open Image Denoise. Each renderer
 * is held against its own true picture, as their BSDFs differ a little.
 */
final class CleanFrames {
    private static final int FRAME = 3;
    private static final int TRUE_SAMPLES = 512;
    private static final List<Integer> OUR_SAMPLES = List.of(4, 8, 16, 32);
    private static final List<Integer> THEIR_SAMPLES = List.of(32, 128);
    private static final List<Integer> SEEDS = List.of(1, 2);

    /** Flicker is the variance of the change from one frame to the next. */
    private record Result(int samples, double seconds, double error, double flicker) {}

    private final Path folder;
    private final Path scene;

    private CleanFrames(Stage stage) {
        folder = stage.folder();
        scene = Interior.write(stage, false);
    }

    static void report(Stage stage) throws IOException {
        CleanFrames bench = new CleanFrames(new Stage(stage.folder().resolve("interior")));
        List<Result> ours = bench.ours();
        ours.forEach(result -> say("domeray", result));
        if (!Bench.isInstalled("blender")) {
            return;
        }
        try {
            OpenImageDenoise.require();
        } catch (ResourceException e) {
            Bench.say("Skipped: %s", e.getMessage());
            return;
        }
        Bench.say("%s", RendererPeers.blenderVersion());
        for (Result theirs : bench.theirs()) {
            say("Cycles", theirs);
            // Between the two sample counts whose errors lie around theirs, on logarithmic axes; else the nearest that
            // is no worse.
            int after = (int)
                    ours.stream().filter(result -> result.error > theirs.error).count();
            if (after == ours.size()) {
                Bench.say("         domeray needs more than %d spp for that error", OUR_SAMPLES.get(after - 1));
                continue;
            }
            Result high = ours.get(after);
            Result low = ours.get(Math.max(0, after - 1));
            double t = after == 0 ? 0 : Math.log(theirs.error / low.error) / Math.log(high.error / low.error);
            ToDoubleFunction<ToDoubleFunction<Result>> between =
                    figure -> Math.pow(figure.applyAsDouble(low), 1 - t) * Math.pow(figure.applyAsDouble(high), t);
            Bench.say(
                    "         at that error domeray takes %.1f spp and %.2f s: x%.1f the speed, with x%.2f the flicker",
                    between.applyAsDouble(Result::samples),
                    between.applyAsDouble(Result::seconds),
                    theirs.seconds / between.applyAsDouble(Result::seconds),
                    between.applyAsDouble(Result::flicker) / theirs.flicker);
        }
    }

    private static void say(String who, Result result) {
        Bench.say(
                "%-8s%4d spp: %6.2f s a frame, error %.2e, flicker %.2e",
                who, result.samples, result.seconds, result.error, result.flicker);
    }

    private List<Result> ours() throws IOException {
        List<Result> results = new ArrayList<>();
        try (JobRunner runner = new JobRunner(DeviceSetup.of(List.of(Devices.best()), null, true, warning -> {}))) {
            for (int seed : SEEDS) {
                render(
                        runner,
                        "true" + seed + "_#.exr",
                        "3",
                        "render.eyes=left",
                        "render.samples=" + TRUE_SAMPLES,
                        "render.seed=" + (100 + seed));
            }
            Truth truth = new Truth(colors("true1_3.exr"), colors("true2_3.exr"));
            // Untimed, so that the JVM has compiled the denoiser's host side, as in a long run.
            render(runner, "warm_#.exr", "3-8", "render.denoise={frames: 2}", "render.samples=1");
            for (int samples : OUR_SAMPLES) {
                List<float[]> pictures = new ArrayList<>();
                double seconds = 0;
                double denoising = 0;
                for (int seed : SEEDS) {
                    String stem = samples + "spp" + seed + "_";
                    Timing timing = render(
                            runner,
                            stem + "#.exr",
                            "3-6",
                            "render.denoise={frames: 2}",
                            "render.samples=" + samples,
                            "render.seed=" + seed);
                    seconds += timing.secondsAFrame / SEEDS.size();
                    denoising += timing.denoisingAFrame / SEEDS.size();
                    pictures.addAll(List.of(colors(stem + "3.exr"), colors(stem + "4.exr")));
                }
                results.add(truth.judge(samples, seconds, pictures));
                if (samples == OUR_SAMPLES.get(OUR_SAMPLES.size() - 1)) {
                    Bench.say(
                            "Denoising takes %.2f s a frame: x%.3f the rest at %d spp",
                            denoising, denoising / (seconds - denoising), samples);
                }
            }
        }
        return results;
    }

    /** In a long run, which traces one frame for each that it writes. */
    private record Timing(double secondsAFrame, double denoisingAFrame) {}

    private Timing render(JobRunner runner, String pattern, String frames, String... settings) {
        Job job = RenderRequest.of(
                        scene, Arrays.stream(settings).map(Setting::parse).toList())
                .withFrames(FrameList.parse(frames))
                .withOutput(folder.resolve(pattern).toString())
                .job();
        List<Long> saved = new ArrayList<>();
        JobRunner.Cost cost = runner.render(job, job.pictures(), new Progress() {
            @Override
            public void saved(SequenceFile picture) {
                saved.add(System.nanoTime());
            }
        });
        return new Timing(
                (saved.get(saved.size() - 1) - saved.get(0)) * 1e-9 / Math.max(1, saved.size() - 1),
                cost.denoisingSeconds() / saved.size());
    }

    /** It renders one eye, and the other would cost as much. Loading the scene and building its BVH are not counted. */
    private List<Result> theirs() throws IOException {
        List<Object> command =
                RendererPeers.blenderScript("interior.py", folder, Interior.SIZE, Interior.FOV, Interior.BOUNCES);
        SEEDS.forEach(seed -> command.add("true" + seed + ":" + FRAME + ":" + TRUE_SAMPLES + ":" + (100 + seed)));
        THEIR_SAMPLES.forEach(samples -> IntStream.range(0, 4)
                .forEach(i -> command.add(samples + "-" + i + ":" + (FRAME + i % 2) + ":" + samples + ":" + (i + 1))));
        String printed = Bench.run(command.toArray());
        Truth truth = new Truth(colors("true1/color1.exr"), colors("true2/color1.exr"));
        List<Result> results = new ArrayList<>();

        for (int samples : THEIR_SAMPLES) {
            double seconds = printed.lines()
                    .filter(line -> line.startsWith("seconds " + samples + "-"))
                    .mapToDouble(line -> Double.parseDouble(line.split(" ", -1)[2]))
                    .average()
                    .orElseThrow();
            List<float[]> pictures = new ArrayList<>();
            double denoising = Double.POSITIVE_INFINITY;
            for (int i = 0; i < 4; i++) {
                String stem = samples + "-" + i + "/";
                List<Bitmap> passes =
                        List.of(read(stem + "color1.exr"), read(stem + "albedo1.exr"), read(stem + "normal1.exr"));
                denoising = Math.min(
                        denoising,
                        Bench.seconds(() -> pictures.add(
                                OidnPeer.denoise(passes.get(0), passes.get(1), passes.get(2), truth.median))));
            }
            results.add(truth.judge(samples, 2 * (seconds + denoising), pictures));
        }
        return results;
    }

    private Bitmap read(String name) throws IOException {
        return ImageFiles.read(folder.resolve(name)).bitmap();
    }

    /** Of the upper eye. */
    private float[] colors(String name) throws IOException {
        Bitmap picture = read(name);
        float[] values = new float[3 * Interior.SIZE * Interior.SIZE];
        IntStream.range(0, values.length)
                .forEach(i -> values[i] = picture.get(i / 3 % Interior.SIZE, i / 3 / Interior.SIZE, i % 3));
        return values;
    }

    /** Two independent renders, whose own noise drops out of the product of the differences from each. */
    private static final class Truth {
        private final float[] first;
        private final float[] second;
        private final double median;

        Truth(float[] first, float[] second) {
            this.first = first;
            this.second = second;
            double[] sorted = inside().mapToDouble(i -> (first[i] + second[i]) / 2)
                    .sorted()
                    .toArray();
            median = sorted[sorted.length / 2];
        }

        private static IntStream inside() {
            double centre = (Interior.SIZE - 1) / 2.0;
            return IntStream.range(0, 3 * Interior.SIZE * Interior.SIZE)
                    .filter(i ->
                            Math.hypot(i / 3 % Interior.SIZE - centre, Math.floorDiv(i / 3, Interior.SIZE) - centre)
                                    < centre - 2);
        }

        /** With the median at middle grey, and a gamma of 2. */
        private double shown(float[] picture, int i) {
            return Math.sqrt(Math.max(0, Math.min(1, 0.18 * picture[i] / median)));
        }

        /** Takes two frames with one seed, and the same two with another. */
        Result judge(int samples, double seconds, List<float[]> pictures) {
            double error = Stream.of(pictures.get(0), pictures.get(2))
                    .flatMapToDouble(picture -> inside().mapToDouble(i ->
                            (shown(picture, i) - shown(first, i)) * (shown(picture, i) - shown(second, i))))
                    .average()
                    .orElseThrow();
            double flicker = inside().mapToDouble(i -> Math.pow(
                                    shown(pictures.get(1), i)
                                            - shown(pictures.get(0), i)
                                            - shown(pictures.get(3), i)
                                            + shown(pictures.get(2), i),
                                    2)
                            / 2)
                    .average()
                    .orElseThrow();
            return new Result(samples, seconds, error, flicker);
        }
    }
}
