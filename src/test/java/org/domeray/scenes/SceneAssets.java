package org.domeray.scenes;

import static org.domeray.scenes.ObjBuilder.cos;
import static org.domeray.scenes.ObjBuilder.sin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.domeray.color.Transfer;
import org.domeray.film.Band;
import org.domeray.film.RowSource;
import org.domeray.film.develop.FilmOutput;
import org.domeray.image.ImageFormat;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;

/** Makes the models and pictures in {@code scenes/assets/}. Run by {@code make assets}. */
public final class SceneAssets {
    private static final double HALL = 9;
    private static final double COLUMN = 4;

    /** Radius and height along a column. */
    private static final double[][] PROFILE = {
        {0.5, 0},
        {0.5, 0.2},
        {0.4, 0.24},
        {0.42, 0.36},
        {0.3, 0.45},
        {0.29, 1.6},
        {0.24, 3.5},
        {0.3, 3.56},
        {0.25, 3.62},
        {0.42, 3.88},
        {0.44, 4},
        {0, 4}
    };

    private SceneAssets() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        for (Map.Entry<String, String> text : texts().entrySet()) {
            Files.writeString(folder.resolve(text.getKey()), text.getValue());
        }
        Score.write(folder.resolve("score.ogg"));
        paint(folder.resolve("planet.jpg"), 2560, 1280, SkyAssets::day);
        paint(folder.resolve("planet-night.jpg"), 2048, 1024, SkyAssets::night);
        paint(folder.resolve("milky-way.jpg"), 1024, 512, SkyAssets::milkyWay);
        paint(folder.resolve("dusk.png"), 256, 128, SceneAssets::dusk);
        paint(
                folder.resolve("bands.png"),
                4,
                256,
                (u, v) -> blend(new Vec3(0.55, 0.3, 0.14), new Vec3(0.9, 0.78, 0.58), ripple(v)));
        paint(
                folder.resolve("rings.png"),
                256,
                4,
                (u, v) -> Vec3.all(
                        Math.abs(u - 0.66) < 0.03 ? 0 : Math.sqrt(sin(180 * u)) * (0.25 + 0.7 * ripple(1.7 * u))));
        paint(folder.resolve("checks.png"), 64, 64, (u, v) -> Vec3.all(u < 0.5 == v < 0.5 ? 0.6 : 0.12));
        paint(folder.resolve("dimples.png"), 64, 64, (u, v) -> {
            Vec3 normal = new Vec3(
                            0.35 * sin(360 * u) * (1 - cos(360 * v)), -0.35 * sin(360 * v) * (1 - cos(360 * u)), 1)
                    .unit()
                    .plus(Vec3.ONE)
                    .times(0.5);
            return new Vec3(
                    Transfer.SRGB.decode(normal.x()),
                    Transfer.SRGB.decode(normal.y()),
                    Transfer.SRGB.decode(normal.z()));
        });
    }

    static Map<String, String> texts() {
        Map<String, String> all = new HashMap<>(hall());
        all.putAll(Map.of(
                "rock.obj",
                SkyAssets.rock(20, 48),
                "stones.obj",
                SkyAssets.stones(),
                "craft.obj",
                SkyAssets.craft(),
                "shell.pdb",
                Shell.pdb()));
        return all;
    }

    private static Map<String, String> hall() {
        return Map.of(
                "alignment.obj",
                AlignmentPattern.obj(),
                "alignment.mtl",
                AlignmentPattern.mtl(),
                "bay.obj",
                bay(),
                "stars.csv",
                stars(),
                "hoop.obj",
                new ObjBuilder()
                        .tube(10, 96, 0.014, Vec3.UP, t -> new Vec3(cos(360 * t), 0, sin(360 * t)))
                        .toString(),
                "rings.obj",
                new ObjBuilder()
                        .patch(1, 96, true, (u, v) -> new Vec3(cos(360 * v), 0, -sin(360 * v)).times(1.3 + u))
                        .toString(),
                "floor.obj",
                new ObjBuilder()
                        .patch(1, 1, true, (u, v) -> new Vec3(2 * u - 1, 0, 1 - 2 * v))
                        .toString());
    }

    /** One twelfth of the hall: a fluted column, an arch to the next one, and a length of the cornice. */
    private static String bay() {
        ObjBuilder obj = new ObjBuilder();
        Vec3 foot = new Vec3(-HALL * sin(15), 0, -HALL * cos(15));
        for (int i = 0; i + 1 < PROFILE.length; i++) {
            double[] low = PROFILE[i];
            double[] high = PROFILE[i + 1];
            boolean fluted = high[1] - low[1] > 1;
            obj.patch(fluted ? 64 : 24, 1, false, (u, v) -> {
                double radius =
                        (low[0] + v * (high[0] - low[0])) * (fluted ? 1 - 0.1 * Math.abs(sin(16 * 180 * u)) : 1);
                return foot.plus(
                        new Vec3(radius * cos(360 * u), low[1] + v * (high[1] - low[1]), -radius * sin(360 * u)));
            });
        }
        double span = -foot.x();
        Vec3 inward = Vec3.AHEAD.times(-1);
        obj.tube(10, 32, 0.2, inward, t -> new Vec3(span * cos(180 * t), COLUMN + span * sin(180 * t), foot.z()));
        obj.tube(
                8,
                32,
                0.07,
                inward,
                t -> new Vec3((span - 0.33) * cos(180 * t), COLUMN + (span - 0.33) * sin(180 * t), foot.z()));
        obj.tube(
                8,
                24,
                0.07,
                new Vec3(cos(15), 0, -sin(15)),
                t -> foot.plus(new Vec3(
                        0.52 * sin(15) * cos(360 * t),
                        COLUMN + 1.85 + 0.52 * sin(360 * t),
                        0.52 * cos(15) * cos(360 * t))));
        obj.tube(
                10,
                8,
                0.17,
                Vec3.UP,
                t -> new Vec3(HALL * sin(30 * t - 15), COLUMN + span + 0.25, -HALL * cos(30 * t - 15)));
        return obj.toString();
    }

    /** Invented stars, denser toward a tilted band. */
    private static String stars() {
        Random random = new Random(7);
        StringBuilder text = new StringBuilder("x,y,z,radius,color\n");
        List<String> colors = List.of("#ffffff", "#cfdcff", "#aec4ff", "#ffe9c4", "#ffc98f");
        for (int i = 0; i < 1500; i++) {
            Vec3 place = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            Vec3 pole = new Vec3(0.7, 0.25, 0.67);
            place = place.minus(pole.times(i % 2 * 0.85 * place.dot(pole)))
                    .unit()
                    .times(2000);
            place = place.y() < 0 ? place.times(-1) : place;
            double radius = 0.9 + 2.6 * StrictMath.pow(random.nextDouble(), 6);
            text.append(String.format(
                    Locale.ROOT,
                    "%.0f,%.0f,%.0f,%.1f,%s\n",
                    place.x(),
                    place.y(),
                    place.z(),
                    radius,
                    colors.get(random.nextInt(colors.size()))));
        }
        return text.toString();
    }

    private static Vec3 dusk(double u, double v) {
        double height = Math.max(0, 1 - 2 * v);
        double glow = StrictMath.exp(-11 * height) * (0.55 + 0.45 * cos(360 * (u - 0.62)));
        return blend(new Vec3(0.004, 0.007, 0.03), new Vec3(0.07, 0.12, 0.4), StrictMath.exp(-4.5 * height))
                .plus(new Vec3(0.9, 0.3, 0.02).times(glow));
    }

    private static double ripple(double t) {
        return 0.5 + 0.22 * sin(2100 * t) + 0.16 * sin(5300 * t + 40) + 0.1 * sin(11900 * t + 110);
    }

    private static Vec3 blend(Vec3 from, Vec3 to, double t) {
        return from.plus(to.minus(from).times(t));
    }

    /** Writes linear colours, to PNG as 16-bit sRGB. */
    public static void paint(Path file, int width, int height, ObjBuilder.Patch picture) {
        float[] values = new float[4 * width * height];
        IntStream.range(0, width * height).parallel().forEach(i -> {
            Vec3 color = picture.at((i % width + 0.5) / width, (i / width + 0.5) / height);
            System.arraycopy(
                    new float[] {(float) color.x(), (float) color.y(), (float) color.z()}, 0, values, 4 * i, 3);
        });
        ImageFormat format = ImageFormat.of(file.toString());
        new FilmOutput(
                        format,
                        format.bitDepth(format == ImageFormat.PNG ? Integer.valueOf(16) : null),
                        new Size(width, height),
                        List.of(Eye.CENTRE),
                        Film.DEFAULT,
                        0,
                        List.of())
                .write(file, RowSource.of(new Band(0, height, width, FilmLayout.RGBA, values)));
    }
}
