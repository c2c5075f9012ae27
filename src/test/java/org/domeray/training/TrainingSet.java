package org.domeray.training;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.domeray.device.Devices;
import org.domeray.error.Failures;
import org.domeray.film.Band;
import org.domeray.film.RowSource;
import org.domeray.film.denoise.StoredFrame;
import org.domeray.io.ByteBuffers;
import org.domeray.io.NativeLibraries;
import org.domeray.load.SceneLoader;
import org.domeray.load.document.Setting;
import org.domeray.render.Renderer;
import org.domeray.render.denoise.DenoiseTask;
import org.domeray.render.denoise.TrainingExample;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.FilmLayout;
import org.domeray.scene.film.Sampling;

/** Renders the denoiser's training set into a folder. What has been traced is kept there, and is not traced again. */
public final class TrainingSet {
    private static final List<Eye> EYES = List.of(Eye.LEFT, Eye.RIGHT);

    private final Path folder;
    private final Renderer renderer;
    private final TrainingExample example;

    private TrainingSet(Path folder, Renderer renderer, TrainingExample example) {
        this.example = example;
        this.folder = folder;
        this.renderer = renderer;
    }

    /** Takes the folder, and the numbers of the first scene and of the one after the last. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        NativeLibraries.require();
        TrainingAssets.write(folder.resolve("scenes"));
        try (Renderer renderer = new Renderer(Devices.best(), Tuning.of(Devices.best()));
                TrainingExample example = new TrainingExample(Devices.best())) {
            for (int number = Integer.parseInt(args[1]); number < Integer.parseInt(args[2]); number++) {
                long start = System.nanoTime();
                TrainingSet set = new TrainingSet(folder, renderer, example);
                if (number < TrainingScene.FIRST_PAIR) {
                    set.add(number, "examples", Integer.toString(number), List.of());
                } else {
                    set.add(number, "pairs", number + "a", List.of());
                    set.add(number, "pairs", number + "b", List.of(Setting.parse("render.seed=" + number)));
                }
                System.out.printf(Locale.ROOT, "scene %d: %.1f s%n", number, (System.nanoTime() - start) * 1e-9);
            }
        }
    }

    /** The two of a pair differ only in their noise, and share one target. */
    private void add(int number, String kind, String name, List<Setting> settings) throws IOException {
        Path file = Files.writeString(folder.resolve("scenes").resolve(number + ".yaml"), TrainingScene.yaml(number));
        Scene scene = SceneLoader.load(file, settings).scene();
        renderer.expect(scene);
        Snapshot own = scene.snapshot(TrainingScene.FRAME);
        Map<Integer, StoredFrame> frames = new HashMap<>();
        for (int offset : own.gatheredOffsets()) {
            StoredFrame frame = new StoredFrame(own.size(), own.filmLayout(), EYES, EYES);
            Failures.await(
                    frame.store(RowSource.of(traced(name + "_" + offset, scene.snapshot(own.frame() + offset), EYES))));
            frames.put(offset, frame);
        }
        Band target = traced(number + "_target", target(own), List.of(Eye.LEFT));
        float[] colors = new float[target.rows() * target.width() * FilmLayout.RGBA_FLOATS];
        for (int i = 0; i < colors.length; i++) {
            colors[i] = target.values()[i / FilmLayout.RGBA_FLOATS * target.stride() + i % FilmLayout.RGBA_FLOATS];
        }
        List<float[]> planes = new ArrayList<>(List.of(colors));
        planes.addAll(example.planesOf(DenoiseTask.of(
                own, Eye.LEFT, (offset, eye) -> frames.get(offset).view(eye))));
        write(Files.createDirectories(folder.resolve(kind)).resolve(name), planes);
        frames.values().forEach(StoredFrame::release);
    }

    private void write(Path file, List<float[]> planes) throws IOException {
        ByteBuffer bytes = ByteBuffers.littleEndian(
                Float.BYTES * planes.stream().mapToInt(plane -> plane.length).sum());
        planes.forEach(bytes.asFloatBuffer()::put);
        Files.move(Files.write(folder.resolve("partial"), bytes.array()), file, StandardCopyOption.REPLACE_EXISTING);
    }

    /** Independent noise in a target does not bias what is learnt (Lehtinen and others 2018).  */
    private static Snapshot target(Snapshot own) {
        Sampling given = own.sampling();
        return own.with(
                own.size(),
                given.pass(given.samples() >= 32 ? 512 : 256, given.seed() + 1, given.denoising()),
                own.film());
    }

    private Band traced(String name, Snapshot snapshot, List<Eye> eyes) throws IOException {
        Path file = Files.createDirectories(folder.resolve("traced")).resolve(name);
        if (!Files.exists(file)) {
            write(file, List.of(renderer.renderWhole(snapshot, eyes).values()));
        }
        Band band = Band.blank(snapshot.size().stacked(eyes.size()), snapshot.filmLayout());
        ByteBuffer.wrap(Files.readAllBytes(file))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer()
                .get(band.values());
        return band;
    }
}
