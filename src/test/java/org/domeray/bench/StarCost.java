package org.domeray.bench;

import java.util.List;
import java.util.Random;
import org.domeray.Stage;
import org.domeray.device.Devices;
import org.domeray.kernels.Probe;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.render.Renderer;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;

/** What two million stars add to a 4K frame of a planet at 64 samples. The camera flies, so they are sorted for each frame. */
final class StarCost {
    private static final int COUNT = 2_000_000;
    private static final String SCENE = """
            render: {size: 4096, samples: 64, frames: 1-3}
            camera: {position: &place {keys: {0: [0, 0, 0], 1: [0, 0, -300]}, interpolation: linear}, tilt: 60}
            lights: [{type: sun, direction: [1, 1, 1], irradiance: 3}]
            objects: [{type: group, position: *place, objects: [{type: planet, position: [0, -0.5, -1.5], rings: {}}]}]
            """;

    private StarCost() {}

    static void report(Stage stage) {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("x,y,z,absmag,bv\n");
        for (int i = 0; i < COUNT; i++) {
            Vec3 place = Probe.gaussian(random).times(300);
            rows.append((float) place.x() + "," + (float) place.y() + "," + (float) place.z() + "," + (1 + i % 7)
                    + ",0." + i % 10 + "\n");
        }
        stage.write("stars.csv", rows.toString());
        double without = frameSeconds(stage.load(SCENE).scene());
        long start = System.nanoTime();
        Scene starry =
                stage.load(SCENE + "stars: {catalog: stars.csv, parsec: 1}").scene();
        double loading = (System.nanoTime() - start) * 1e-9;
        double with = frameSeconds(starry);
        Bench.say(
                "A frame takes %.1f s, and %.1f s with %,d stars: %+.1f%%. Reading them takes %.1f s, once.",
                without, with, COUNT, 100 * (with / without - 1), loading);
    }

    private static double frameSeconds(Scene scene) {
        try (Renderer renderer = new Renderer(Devices.best(), Tuning.of(Devices.best()))) {
            Snapshot first = scene.snapshot(1);
            renderer.renderWhole(first.with(new Size(64, 64), first.sampling(), first.film()), List.of(Eye.CENTRE));
            return Bench.seconds(() -> renderer.start(scene.snapshot(2), List.of(Eye.CENTRE))
                    .forEachRow(scene.size().height(), (band, row) -> {}));
        }
    }
}
