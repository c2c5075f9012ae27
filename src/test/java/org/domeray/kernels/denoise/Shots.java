package org.domeray.kernels.denoise;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.device.Devices;
import org.domeray.image.Bitmap;
import org.domeray.image.read.ImageFiles;
import org.domeray.render.DeviceSetup;
import org.domeray.scene.film.Aov;
import org.domeray.show.Job;
import org.domeray.show.JobRunner;
import org.domeray.show.Progress;
import org.domeray.show.RenderRequest;

/**
 * Renders denoised frames as a job does, and reads them back. Its scenes all have the same features, so that they share two kernels.
 * The true pictures are the tracer's own, at many samples.
 */
public final class Shots implements AutoCloseable {
    /** A dim room with a checked floor, lit by a large lamp and so noisy. The camera and more objects follow it. */
    public static final String ROOM = """
            render: {size: 64, samples: 4, bounces: 2, frames: 5, denoise: {frames: 2}}
            film: {layers: [noisy]}
            sky: {color: 0.3}
            lights: [{type: point, position: [2, 4, 2], radius: 1, intensity: 30}]
            objects:
              - {type: model, file: card.obj, rotate: [-90, 0, 0], scale: 8, material: {color_map: {file: checks.png, scale: 8, filter: nearest}}}
              - {type: model, file: card.obj, position: [0, 0, -2], scale: 8, material: {color: 0.6, specular: 0}}
              - {type: sphere, position: [-1.2, 0.5, -1], radius: 0.5, material: {color: [0.8, 0.3, 0.2]}}
            """;

    public static final String CAMERA =
            "camera: {projection: perspective, position: [0, 2, 4], look_at: [0, 0.6, 0], stereo: {convergence: 4}}\n";

    private final Stage stage;
    private final JobRunner runner = new JobRunner(DeviceSetup.of(List.of(Devices.best()), null, true, warning -> {}));

    public Shots(Path folder) {
        stage = withAssets(folder);
    }

    public static Stage withAssets(Path folder) {
        Stage stage = new Stage(folder);
        stage.write("card.obj", Stage.CARD);
        stage.png("checks.png", 2, 0xffe0e0e0, 0xff909090, 0xff909090, 0xffe0e0e0);
        return stage;
    }

    /** One channel of the upper eye, row by row. */
    public record Plane(int width, double[] values) {
        public static Plane of(Bitmap picture, int channel, int rows) {
            int width = picture.width();
            return new Plane(
                    width,
                    IntStream.range(0, width * rows)
                            .mapToDouble(i -> picture.get(i % width, i / width, channel))
                            .toArray());
        }

        public double get(int x, int y) {
            return values[y * width + x];
        }

        public double squaredError(Plane truth, IntPredicate counts) {
            return IntStream.range(0, values.length)
                    .filter(counts)
                    .mapToDouble(i -> Math.pow(values[i] - truth.values[i], 2))
                    .average()
                    .orElseThrow();
        }

        public double squaredError(Plane truth) {
            return squaredError(truth, i -> true);
        }
    }

    /** The green of a frame and of its noisy layer, and its alpha if it has one. */
    public record Frame(Plane green, Plane noisy, Path file) {
        public Plane alpha() throws IOException {
            return Plane.of(ImageFiles.read(file).bitmap(), 3, green.values.length / green.width);
        }
    }

    public Frame render(String yaml, String... settings) throws IOException {
        Path file = Files.createTempFile(stage.folder(), "frame", ".exr");
        RenderRequest given = stage.request(yaml, settings);
        Job job = new RenderRequest(
                        given.scene(), given.settings(), null, null, file.toString(), 32, false, given.blender())
                .job();
        runner.render(job, job.pictures(), Progress.SILENT);
        ImageFiles.Picture picture = ImageFiles.read(file, Aov.NOISY.channels());
        int rows = job.show().format().size().height();
        return new Frame(
                Plane.of(picture.bitmap(), 1, rows), Plane.of(Objects.requireNonNull(picture.layer()), 1, rows), file);
    }

    /** With its other eye alone. */
    public Frame still(String yaml, String... settings) throws IOException {
        return render(yaml, with(settings, "render.denoise=true"));
    }

    /** Its noisy layer is the true picture. */
    public Frame converged(String yaml, String... settings) throws IOException {
        return still(yaml, with(settings, "render.samples=256", "render.seed=9"));
    }

    private static String[] with(String[] settings, String... more) {
        return Stream.concat(Stream.of(settings), Stream.of(more)).toArray(String[]::new);
    }

    @Override
    public void close() {
        runner.close();
    }
}
