package org.domeray.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.domeray.Stage;
import org.domeray.math.IntHash;

/** What volumes cost: ten times the voxels, and a dense grid's memory. */
final class CloudCost {
    private static final int COARSE = 128;

    /** Ten times the voxels. */
    private static final int FINE = 276;

    private static final String VIEW = """
            camera: {position: [0, 0, 2.4], look_at: [0, 0, 0], projection: perspective, fov: 45}
            sky: {color: [0.1, 0.15, 0.3]}
            lights: [{type: sun, direction: [1, 0.5, 0.3], irradiance: 3}]
            """;
    private static final String CLOUD = VIEW + """
            render: {size: 384, samples: 32, bounces: 6}
            objects: [{type: volume, cloud: {resolution: %d}, density: 0.4, color: 0.9, anisotropy: 0.5}]
            """;
    private static final String NEBULA = VIEW + """
            render: {size: 512, samples: 4}
            objects: [{type: volume, nebula: {resolution: %d}}]
            """;

    private CloudCost() {}

    static void report(Stage stage) throws IOException {
        for (String scene : List.of(CLOUD, NEBULA)) {
            double[] coarse = Bench.fork(Phases.OneFrame.class, stage.scene(scene.formatted(COARSE)));
            double[] fine = Bench.fork(Phases.OneFrame.class, stage.scene(scene.formatted(FINE)));
            Bench.say(
                    "%-7s traces in %.2f s at %d cubed, and in %.2f s at %d cubed: x%.2f",
                    scene.equals(CLOUD) ? "cloud" : "nebula", coarse[3], COARSE, fine[3], FINE, fine[3] / coarse[3]);
        }
        Path dense = writeDense(stage.folder().resolve("dense.raw"), 512);
        double[] figures = Bench.fork(
                Phases.OneFrame.class,
                stage.scene(
                        VIEW
                                + "render: {size: 256, samples: 4}\nobjects: [{type: volume, file: dense.raw, shape: [512, 512, 512], size: 1.5, density: 0.01}]"));
        Bench.say(
                "A dense grid of 512 cubed floats loads in %.1f s, and its frame peaks at %.0f MB",
                figures[0], figures[6]);
        Files.delete(dense);
    }

    private static Path writeDense(Path file, int side) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            ByteBuffer section = ByteBuffer.allocate(4 * side * side).order(ByteOrder.LITTLE_ENDIAN);
            for (int z = 0; z < side; z++) {
                for (int i = 0; i < side * side; i++) {
                    section.putFloat(4 * i, (float) (0.1 + IntHash.unit(z, i)));
                }
                out.write(section.array());
            }
        }
        return file;
    }
}
