package org.domeray.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.math.Vec3;

/** A textured, glossy hall under an open roof, in which the camera and a ball move. It shares nothing with the denoiser's training set. */
final class Interior {
    static final int SIZE = 256;
    /** So its pixels are those of a master of 2048. */
    static final double FOV = 22.5;

    static final int BOUNCES = 4;
    static final int FRAMES = 8;

    private static final int TEXELS = 1024;
    private static final Vec3 TARGET = new Vec3(0.9, 1.5, -12);
    private static final Vec3 SUN = new Vec3(0.45, 1, 0.3);
    private static final Vec3 SKY = new Vec3(0.7, 0.8, 1);
    private static final double IRRADIANCE = 5;
    private static final int LANTERNS = 200;
    private static final double LANTERN_RADIANCE = 30;

    private record Part(String name, Vec3 color, double roughness, double metallic, String obj) {}

    private Interior() {}

    /**
     * Writes the scene file, which it returns, with its assets and {@code interior.json} for a peer.
     *
     * @param night whether lanterns light it, in place of the sun
     */
    static Path write(Stage stage, boolean night) {
        Vec3 sky = night ? SKY.times(0.02) : SKY;
        double irradiance = night ? 0 : IRRADIANCE;
        stage.write("lanterns.obj", lanterns());
        List<Part> parts = parts();
        for (Part part : parts) {
            stage.write(part.name + ".obj", part.obj);
            textures(stage, part);
        }
        stage.write(
                "interior.json",
                "{\"target\": " + TARGET + ", \"sun\": " + SUN + ", \"sky\": " + sky + ", \"irradiance\": " + irradiance
                        + ", \"lanterns\": " + (night ? LANTERN_RADIANCE : 0)
                        + ", \"parts\": "
                        + parts.stream()
                                .map(part -> "{\"name\": \"" + part.name + "\", \"roughness\": " + part.roughness
                                        + ", \"metallic\": " + part.metallic + "}")
                                .toList()
                        + ", \"frames\": "
                        + IntStream.range(0, FRAMES)
                                .mapToObj(
                                        i -> "{\"camera\": " + camera(i / 30.0) + ", \"ball\": " + ball(i / 30.0) + "}")
                                .toList()
                        + "}");
        return stage.write(
                "interior.yaml",
                "version: 1\nrender: {size: " + SIZE + ", bounces: " + BOUNCES + "}\n"
                        + "camera: {position: " + path(Interior::camera) + ", look_at: " + TARGET + ", tilt: 90, fov: "
                        + FOV + ", stereo: {separation: 0.065, convergence: 6}}\n"
                        + "sky: {color: " + sky + "}\nlights: [{type: sun, direction: " + SUN + ", irradiance: "
                        + irradiance + "}]\nobjects:\n"
                        + (night
                                ? "- {type: model, file: lanterns.obj, material: {color: 0, specular: 0, emission: "
                                        + LANTERN_RADIANCE + "}}\n"
                                : "")
                        + parts.stream()
                                .map(part -> "- {type: model, file: " + part.name + ".obj, position: "
                                        + (part.name.equals("ball") ? path(Interior::ball) : Vec3.ZERO)
                                        + ", material: {color_map: " + part.name + "-color.png, normal_map: "
                                        + part.name + "-normal.png, roughness: " + part.roughness + ", metallic: "
                                        + part.metallic + "}}\n")
                                .collect(Collectors.joining()));
    }

    private static Vec3 camera(double time) {
        return new Vec3(-1.2 + 0.3 * time, 1.7, 2 - 0.3 * time);
    }

    private static Vec3 ball(double time) {
        return new Vec3(-1.1 + 1.7 * time, 1.3, -2);
    }

    private static String path(DoubleFunction<Vec3> place) {
        return "{keys: {-1: " + place.apply(-1) + ", 1: " + place.apply(1) + "}, interpolation: linear}";
    }

    private static List<Part> parts() {
        StringBuilder walls = new StringBuilder();
        StringBuilder pillars = new StringBuilder();
        StringBuilder floor = new StringBuilder();
        patch(floor, 1, 8, (u, v) -> new Vec3(12 * u - 6, 0, 4 - 16 * v));
        for (int side : List.of(-1, 1)) {
            patch(walls, 1, 6, (u, v) -> new Vec3(4.5 * side, 6 * v, 4 - 16 * u));
            patch(walls, 1, 4, (u, v) -> new Vec3(12 * u - 6, 6 * v, -4 + 8 * side));
            patch(walls, 1, 4, (u, v) -> new Vec3(side * (1.2 + 4 * u), 6, 4 - 16 * v));
            for (int i = 0; i < 6; i++) {
                Vec3 foot = new Vec3(1.7 * side, 0, -10.5 + 2 * i);
                patch(
                        pillars,
                        96,
                        2,
                        (u, v) -> foot.plus(ring(u).times(0.3
                                        + 0.012 * Math.sin(32 * Math.PI * u)
                                        + 0.12 * Math.pow(Math.cos(3 * Math.PI * v), 40)))
                                .plus(Vec3.UP.times(6 * v)));
            }
        }
        return List.of(
                new Part("floor", new Vec3(0.75, 0.7, 0.62), 0.3, 0, floor.toString()),
                new Part("walls", new Vec3(0.85, 0.75, 0.65), 0.6, 0, walls.toString()),
                new Part("pillars", new Vec3(0.8, 0.8, 0.78), 0.45, 0, pillars.toString()),
                new Part("gold", new Vec3(0.95, 0.85, 0.6), 0.3, 1, statue(new Vec3(0.8, 0.8, -6), 0.7, 0.25)),
                new Part("lacquer", new Vec3(0.7, 0.25, 0.22), 0.2, 0, statue(new Vec3(-1, 0.7, -4.5), 0.6, 0.3)),
                new Part("ball", new Vec3(0.9, 0.7, 0.45), 0.7, 0, statue(Vec3.ZERO, 0.15, 0)));
    }

    /** Octahedra that hang all over the hall. */
    private static String lanterns() {
        Random random = new Random(5);
        StringBuilder obj = new StringBuilder();
        for (int i = 0; i < LANTERNS; i++) {
            Vec3 centre = new Vec3(
                    8 * random.nextDouble() - 4, 3 + 2.5 * random.nextDouble(), 15 * random.nextDouble() - 11.5);
            for (int corner = 0; corner < 24; corner++) {
                double[] point = {centre.x(), centre.y(), centre.z()};
                point[corner % 3] += (corner / 3 >> corner % 3 & 1) == 0 ? -0.06 : 0.06;
                obj.append(String.format(Locale.ROOT, "v %.5f %.5f %.5f\n", point[0], point[1], point[2]))
                        .append(corner % 3 == 2 ? "f -3 -2 -1\n" : "");
            }
        }
        return obj.toString();
    }

    private static Vec3 ring(double turns) {
        return new Vec3(Math.sin(2 * Math.PI * turns), 0, Math.cos(2 * Math.PI * turns));
    }

    private static String statue(Vec3 centre, double radius, double lumpiness) {
        StringBuilder obj = new StringBuilder();
        patch(obj, 160, 1, (u, v) -> {
            Vec3 direction = ring(u).times(Math.sin(Math.PI * v)).plus(Vec3.UP.times(-Math.cos(Math.PI * v)));
            return centre.plus(direction.times(radius
                    * (1
                            + lumpiness
                                    * (Scenes.lumps(direction.times(3.1))
                                            + 0.25 * Scenes.lumps(direction.times(11))))));
        });
        return obj.toString();
    }

    private static void patch(StringBuilder obj, int cells, double tiling, BiFunction<Double, Double, Vec3> surface) {
        int side = cells + 1;
        for (int i = 0; i < side * side; i++) {
            double u = (double) (i % side) / cells;
            double v = (double) Math.floorDiv(i, side) / cells;
            Vec3 point = surface.apply(u, v);
            obj.append(String.format(
                    Locale.ROOT,
                    "v %.5f %.5f %.5f\nvt %.5f %.5f\n",
                    point.x(),
                    point.y(),
                    point.z(),
                    tiling * u,
                    tiling * v));
        }
        for (int i = 0; i < cells * cells; i++) {
            int first = i / cells * side + i % cells - side * side;
            obj.append(IntStream.of(first, first + 1, first + side + 1, first + side)
                    .mapToObj(corner -> corner + "/" + corner)
                    .collect(Collectors.joining(" ", "f ", "\n")));
        }
    }

    /** Veined stone, with detail at every scale. */
    private static void textures(Stage stage, Part part) {
        double[] height = IntStream.range(0, TEXELS * TEXELS)
                .mapToDouble(i -> {
                    Vec3 point = new Vec3(i % TEXELS, Math.floorDiv(i, TEXELS), 300 * part.roughness)
                            .times(2 * Math.PI / TEXELS);
                    return IntStream.of(2, 5, 11, 23, 47, 97)
                            .mapToDouble(octave -> Scenes.lumps(point.times(octave)) / Math.sqrt(octave))
                            .sum();
                })
                .toArray();
        stage.png(
                part.name + "-color.png",
                TEXELS,
                Arrays.stream(height)
                        .mapToInt(value -> packed(part.color.times(0.9 + 0.1 * Math.sin(9 * value))))
                        .toArray());
        stage.png(
                part.name + "-normal.png",
                TEXELS,
                IntStream.range(0, height.length)
                        .map(i -> packed(new Vec3(
                                        height[i] - height[(i + 1) % height.length],
                                        height[(i + TEXELS) % height.length] - height[i],
                                        0.4)
                                .unit()
                                .times(0.5)
                                .plus(Vec3.all(0.5))))
                        .toArray());
    }

    private static int packed(Vec3 color) {
        return 0xff000000 | (int) (255 * color.x()) << 16 | (int) (255 * color.y()) << 8 | (int) (255 * color.z());
    }
}
