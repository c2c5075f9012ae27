package org.domeray.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.domeray.math.IntHash;
import org.domeray.math.Vec3;

/** One random stereo shot to train on, which follows from its number: a room, a yard or open space, with things that move in it. */
final class TrainingScene {
    static final int SIDE = 96;
    static final int FRAME = 3;

    /** From this number on, scenes are traced twice. Some of those are matt and evenly lit, where the faintest noise shows. */
    static final int FIRST_PAIR = 300;

    /** Scenes in a run of this many have the same kinds of light, and so share two kernels. */
    private static final int RUN = 20;

    private static final int[] SAMPLES = {1, 2, 4, 4, 8, 8, 8, 16, 16, 16, 32, 32, 32, 64};

    private enum Lighting {
        SUN_AND_MAP,
        SUN_AND_COLOR,
        LAMPS,
        ALL
    }

    private final Random random;
    private final Lighting lighting;
    private final boolean blurred;
    private final boolean indoors;
    private final boolean matt;
    private final List<String> objects = new ArrayList<>();
    private final List<String> lights = new ArrayList<>();

    private TrainingScene(int number) {
        random = new Random(IntHash.hash(number, 1));
        lighting = Lighting.values()[number / RUN % Lighting.values().length];
        blurred = number % RUN >= RUN - 3;
        matt = number >= FIRST_PAIR && lighting == Lighting.SUN_AND_COLOR && chance(0.8);
        indoors = !matt && chance(lighting == Lighting.SUN_AND_COLOR ? 0.4 : 0.65);
    }

    /** The scene file, which belongs in the folder of the {@link TrainingAssets}. */
    static String yaml(int number) {
        return new TrainingScene(number).write();
    }

    private String write() {
        boolean ground = indoors || chance(0.55);
        if (ground) {
            objects.add(model("box", "[0, -1, 0]", "[6, 1, 6]", material(6, false)));
        }
        if (indoors) {
            room();
        }
        List<Vec3> places = Stream.generate(() -> new Vec3(between(-3, 3), between(0.2, 3), between(-4, 1)))
                .limit(6 + random.nextInt(ground ? 20 : 50))
                .toList();
        places.forEach(this::addThing);
        addLights();
        // Every scene has each kind of shape and material, here out of sight, or it would need a kernel of its own.
        objects.add("{type: sphere, position: " + moving(new Vec3(0, -1.2, 0), 0.001)
                + ", radius: 0.001, material: {transmission: 1}}");
        objects.add("{type: model, file: blob0.obj, smooth: true, position: [0, -1.3, 0], scale: 0.001, material:"
                + " {color_map: color0.png, roughness_map: rough0.png, normal_map: normal0.png}}");
        return "version: 1\n"
                + "render: {size: " + SIDE + ", samples: "
                + SAMPLES[matt ? SAMPLES.length - 1 - random.nextInt(7) : random.nextInt(SAMPLES.length)]
                + ", bounces: "
                + (2 + random.nextInt(3))
                + ", seed: " + random.nextInt() + ", shutter: " + (blurred ? between(0.3, 1) : 0)
                + ", filter: " + (chance(0.2) ? "gaussian" : "box") + ", denoise: {frames: 2}}\n"
                + "camera: " + camera(places.get(0)) + "\nsky: " + sky()
                + "\nlights: [" + String.join(",\n ", lights) + "]\nobjects: [" + String.join(",\n ", objects) + "]\n";
    }

    /** Its roof is open along a slot. */
    private void room() {
        double height = between(3.5, 8);
        double slot = between(0.4, 3);
        for (int side = -1; side <= 1; side += 2) {
            objects.add(
                    model("box", text(new Vec3(5.2 * side, 0, 0)), text(new Vec3(0.2, height, 6)), material(4, false)));
            objects.add(
                    model("box", text(new Vec3(0, 0, 5.7 * side)), text(new Vec3(6, height, 0.2)), material(4, false)));
            objects.add(model("box", text(new Vec3(side * (3 + slot), height, 0)), "[3, 0.1, 6]", material(4, false)));
        }
    }

    private void addThing(Vec3 place) {
        String position = chance(0.25) ? moving(place, logBetween(0.005, 0.3)) : text(place);
        double size = logBetween(0.15, 1.1);
        String turn = chance(0.15)
                ? moving(gaussian().times(90), logBetween(0.5, 15))
                : chance(0.6) ? text(gaussian().times(90)) : "[0, 0, 0]";
        String rest = ", position: " + position + ", rotate: " + turn + ", scale: " + size + ", material: "
                + material(1, true) + "}";
        String mesh = TrainingAssets.MESHES.get(random.nextInt(TrainingAssets.MESHES.size()));
        objects.add(
                chance(0.12)
                        ? "{type: points, file: atoms.csv, radius: " + logBetween(0.02, 0.1) + rest
                        : chance(0.2)
                                ? "{type: sphere" + rest
                                : "{type: model, file: " + mesh + ".obj, smooth: "
                                        + (mesh.matches("blob.|torus|column") && chance(matt ? 0.2 : 0.6)) + rest);
    }

    private static String model(String mesh, String position, String scale, String material) {
        return "{type: model, file: " + mesh + ".obj, position: " + position + ", scale: " + scale + ", material: "
                + material + "}";
    }

    private String material(double tiling, boolean mayBeGlass) {
        if (matt) {
            return "{specular: 0, color: " + (chance(0.8) ? "0.6" : color(0.8)) + "}";
        }
        String keys = "color: " + color(between(0.1, 0.9));
        double kind = random.nextDouble();
        double roughness = chance(0.12) ? 0 : between(0.08, 0.75);
        keys += kind < 0.3
                ? ", specular: 0"
                : ", roughness: " + (kind > 0.93 && chance(0.6) ? 0 : roughness)
                        + (kind < 0.8 ? "" : kind < 0.93 || !mayBeGlass ? ", metallic: 1" : ", transmission: 1");
        String texture = random.nextInt(TrainingAssets.TEXTURES) + ".png, scale: " + tiling * logBetween(0.3, 4);
        keys += chance(0.5) ? ", color_map: {file: color" + texture + "}" : "";
        keys += kind >= 0.3 && chance(0.3) ? ", roughness_map: {file: rough" + texture + "}" : "";
        keys += chance(0.4) ? ", normal_map: {file: normal" + texture + ", strength: " + between(0.2, 1.5) + "}" : "";
        return "{" + keys + "}";
    }

    private void addLights() {
        if (lighting != Lighting.LAMPS) {
            Vec3 direction = new Vec3(between(-0.8, 0.8), 1, between(-1, 1));
            lights.add("{type: sun, direction: "
                    + (chance(0.25) ? moving(direction, logBetween(0.002, 0.1)) : text(direction))
                    + ", color: " + color(1) + ", angular_diameter: " + (chance(0.6) ? 0.53 : logBetween(1, 20))
                    + ", irradiance: " + changing(chance(matt ? 0.6 : 0.15) ? 0.01 : logBetween(1, 10)) + "}");
        }
        int lamps = lighting == Lighting.LAMPS
                ? (int) logBetween(1, 80)
                : lighting == Lighting.ALL ? (int) logBetween(1, 8) : 0;
        for (int i = 0; i < lamps; i++) {
            Vec3 place = new Vec3(between(-4.5, 4.5), between(0.3, 3.4), between(-5, 5));
            lights.add("{type: point, visible: true, radius: " + logBetween(0.02, lamps > 10 ? 0.1 : 0.5)
                    + ", position: " + (lamps < 6 && chance(0.3) ? moving(place, logBetween(0.01, 0.3)) : text(place))
                    + ", color: " + color(1) + ", intensity: " + changing(logBetween(3, 40) / lamps) + "}");
        }
    }

    private String sky() {
        return switch (lighting) {
            case SUN_AND_MAP, ALL ->
                "{map: sky" + random.nextInt(TrainingAssets.SKIES) + ".exr, rotate: " + between(0, 360)
                        + ", intensity: " + logBetween(0.1, 2) + "}";
            case SUN_AND_COLOR -> "{color: " + (!matt && chance(0.2) ? "0" : color(logBetween(0.2, 1))) + "}";
            case LAMPS -> "{color: " + color(0.02) + "}";
        };
    }

    private String camera(Vec3 subject) {
        Vec3 place = new Vec3(between(-4, 4), between(0.8, 3), between(2.5, 5));
        Vec3 target = subject.plus(gaussian().times(0.4));
        double distance = target.minus(place).length();
        double fov = logBetween(8, 70);
        double pixel = distance * Math.toRadians(fov) / SIDE;
        boolean still = chance(0.2);
        return "{projection: perspective, fov: " + fov
                + ", position: " + moving(place, still ? 1e-9 : pixel * logBetween(0.3, 10))
                + ", look_at: " + moving(target, still ? 1e-9 : pixel * logBetween(0.3, 8))
                + ", stereo: {separation: " + logBetween(0.03, 0.2) + ", convergence: " + distance * logBetween(0.5, 3)
                + "}"
                + (chance(0.15)
                        ? ", depth_of_field: {aperture_radius: " + pixel * logBetween(1.5, 12) + ", focus_distance: "
                                + distance * between(0.6, 1.1) + "}"
                        : "")
                + "}";
    }

    /** Passes a place at the frame that is trained on, at some distance a frame. */
    private String moving(Vec3 place, double speed) {
        Vec3 step = gaussian().unit().times(speed);
        return "{keys: {-0.1: " + text(place.plus(step.times(-2 - FRAME))) + ", 0.3: "
                + text(place.plus(step.times(10 - FRAME))) + "}, interpolation: linear}";
    }

    /** Now and then, a light that is switched or faded close to that frame. */
    private String changing(double value) {
        if (!chance(0.2)) {
            return Double.toString(value);
        }
        List<Double> values = new ArrayList<>(List.of(value, value * (chance(0.5) ? 0.01 : between(0.3, 0.9))));
        Collections.shuffle(values, random);
        double start = (FRAME - 3 + random.nextInt(4) + 0.3) / 30;
        return "{keys: {" + start + ": " + values.get(0) + ", " + (start + (chance(0.7) ? 0.01 : 0.1)) + ": "
                + values.get(1) + "}, interpolation: linear}";
    }

    private String color(double brightest) {
        double saturation = Math.pow(random.nextDouble(), 2);
        return text(new Vec3(
                        1 - saturation * random.nextDouble(),
                        1 - saturation * random.nextDouble(),
                        1 - saturation * random.nextDouble())
                .times(brightest));
    }

    private static String text(Vec3 vector) {
        return "[" + vector.x() + ", " + vector.y() + ", " + vector.z() + "]";
    }

    private Vec3 gaussian() {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    private double logBetween(double low, double high) {
        return Math.exp(between(Math.log(low), Math.log(high)));
    }
}
