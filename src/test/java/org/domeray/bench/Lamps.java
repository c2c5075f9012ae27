package org.domeray.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.domeray.Pixels;
import org.domeray.Stage;
import org.domeray.device.Devices;
import org.domeray.film.Band;
import org.domeray.math.Vec3;
import org.domeray.render.Renderer;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Scene;
import org.domeray.scene.camera.Eye;

/** What many lamps cost: seconds times variance, for the same total light from 10 and from 10,000. */
final class Lamps {
    /** Spheres of one size grow a thousandfold in area, and so also block more light. */
    private enum Kind {
        POINTS,
        SPHERES_OF_EQUAL_AREA,
        SPHERES_OF_ONE_SIZE
    }

    private Lamps() {}

    static void report(Stage stage) {
        stage.write("card.obj", Stage.CARD);
        for (Kind kind : Kind.values()) {
            double[] few = measure(stage, 10, kind);
            double[] many = measure(stage, 10_000, kind);
            Bench.say(
                    "%-24s10,000 against 10: time x%.2f, variance x%.2f, together x%.2f",
                    kind.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    many[0] / few[0],
                    many[1] / few[1],
                    many[0] * many[1] / (few[0] * few[1]));
        }
    }

    /** The camera looks down on a floor with balls on it, from below the lamps, which hang at random in a slab. */
    private static double[] measure(Stage stage, int lamps, Kind kind) {
        boolean glowing = kind != Kind.POINTS;
        double radius = kind == Kind.SPHERES_OF_ONE_SIZE ? 0.02 : 0.2 / Math.sqrt(lamps);
        Random random = new Random(4);
        StringBuilder scene = new StringBuilder(
                "render: {size: 768, samples: 32, bounces: 2}\ncamera: {position: [0, 2.5, 0], up: [0, -1, 0], fov: 150}\nobjects:\n"
                        + "- {type: model, file: card.obj, rotate: [-90, 0, 0], scale: 30, material: &clay {specular: 0}}\n");
        for (int i = 0; i < 30; i++) {
            scene.append("- {type: sphere, radius: 0.5, material: *clay, position: ")
                    .append(new Vec3(16 * random.nextDouble() - 8, 0.5, 16 * random.nextDouble() - 8))
                    .append("}\n");
        }
        scene.append(glowing ? "" : "lights:\n");
        double intensity = 100.0 / lamps;
        for (int i = 0; i < lamps; i++) {
            scene.append(
                    glowing
                            ? "- {type: sphere, radius: " + radius + ", material: {color: 0, specular: 0, emission: "
                                    + intensity / (Math.PI * radius * radius) + "}"
                            : "- {type: point, intensity: " + intensity);
            scene.append(", position: ")
                    .append(new Vec3(
                            20 * random.nextDouble() - 10, 3 + 2 * random.nextDouble(), 20 * random.nextDouble() - 10))
                    .append("}\n");
        }
        Scene loaded = stage.load(scene.toString()).scene();
        List<Pixels> frames = new ArrayList<>();
        try (Renderer renderer = new Renderer(Devices.best(), Tuning.of(Devices.best()))) {
            double seconds = Bench.best(2, () -> {
                Band film = renderer.renderWhole(loaded.snapshot(frames.size() + 1), List.of(Eye.CENTRE));
                frames.add(new Pixels(film));
            });
            return new double[] {
                seconds,
                frames.get(0).squaredError(frames.get(1))
                        / Math.pow(frames.get(0).mean(0, 0, 768).mean(), 2)
            };
        }
    }
}
