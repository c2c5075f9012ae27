package org.domeray.training;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.domeray.film.Band;
import org.domeray.film.RowSource;
import org.domeray.film.develop.FilmOutput;
import org.domeray.image.ImageFormat;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;

/** Writes the meshes, textures and environment maps of which the training scenes are made. All follow from one seed. */
final class TrainingAssets {
    static final int TEXTURES = 24;
    static final int SKIES = 8;
    /** Each fits a ball of radius 1, about. */
    static final List<String> MESHES =
            List.of("box", "torus", "blob0", "blob1", "blob2", "column", "lattice", "leaves");

    private static final int SIDE = 256;

    private final Path folder;
    private final Random random = new Random(1);

    private TrainingAssets(Path folder) {
        this.folder = folder;
    }

    static void write(Path folder) throws IOException {
        TrainingAssets assets = new TrainingAssets(Files.createDirectories(folder));
        assets.meshes();
        for (int i = 0; i < TEXTURES; i++) {
            assets.textures(i);
        }
        for (int i = 0; i < SKIES; i++) {
            assets.sky(i);
        }
    }

    private void meshes() throws IOException {
        StringBuilder box = new StringBuilder();
        box(box, Vec3.ZERO, Vec3.all(1));
        Files.writeString(folder.resolve("box.obj"), box);
        StringBuilder lattice = new StringBuilder();
        StringBuilder leaves = new StringBuilder();
        for (int i = 0; i < 7; i++) {
            box(lattice, new Vec3((i - 3) / 3.0, 0, 0), new Vec3(0.03, 1, 0.03));
            box(lattice, new Vec3(0, (i - 3) / 3.0, 0.06), new Vec3(1, 0.015, 0.03));
        }
        for (int i = 0; i < 250; i++) {
            quad(
                    leaves,
                    gaussian().times(0.45),
                    gaussian().times(0.06),
                    gaussian().times(0.06));
        }
        Files.writeString(folder.resolve("lattice.obj"), lattice);
        Files.writeString(folder.resolve("leaves.obj"), leaves);
        surface(
                "torus",
                (u, v) -> around(u, 0.75 + 0.25 * Math.cos(2 * Math.PI * v), 0.25 * Math.sin(2 * Math.PI * v)));
        surface(
                "column",
                (u, v) -> around(
                        u, 0.25 + 0.02 * Math.cos(24 * Math.PI * u) + 0.12 * Math.pow(2 * v - 1, 10), 2 * v - 1));
        for (int i = 0; i < 3; i++) {
            List<Vec3> waves = Stream.generate(this::gaussian).limit(24).toList();
            double detail = 1 + i;
            surface("blob" + i, (u, v) -> {
                Vec3 direction = around(u, Math.sin(Math.PI * v), -Math.cos(Math.PI * v));
                double radius = 0.8;
                for (int k = 0; k < waves.size(); k++) {
                    radius += 0.16 / (2 + k) * Math.sin(k + direction.dot(waves.get(k)) * (2 + 0.3 * k * detail));
                }
                return direction.times(radius);
            });
        }
        StringBuilder atoms = new StringBuilder("x,y,z\n");
        for (int i = 0; i < 3000; i++) {
            Vec3 place = gaussian().times(0.4);
            atoms.append(place.x() + "," + place.y() + "," + place.z() + "\n");
        }
        Files.writeString(folder.resolve("atoms.csv"), atoms);
    }

    private Vec3 gaussian() {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    private static Vec3 around(double turns, double radius, double height) {
        return new Vec3(radius * Math.sin(2 * Math.PI * turns), height, radius * Math.cos(2 * Math.PI * turns));
    }

    private static void box(StringBuilder obj, Vec3 centre, Vec3 half) {
        List<Vec3> axes = List.of(new Vec3(half.x(), 0, 0), new Vec3(0, half.y(), 0), new Vec3(0, 0, half.z()));
        for (int face = 0; face < 6; face++) {
            int sign = face < 3 ? 1 : -1;
            quad(
                    obj,
                    centre.plus(axes.get(face % 3).times(sign)),
                    axes.get((face + 1) % 3).times(sign),
                    axes.get((face + 2) % 3));
        }
    }

    private static void quad(StringBuilder obj, Vec3 centre, Vec3 across, Vec3 up) {
        cell(obj, (u, v) -> centre.plus(across.times(2 * u - 1)).plus(up.times(2 * v - 1)), 0, 0, 1);
    }

    private static void cell(
            StringBuilder obj, BiFunction<Double, Double, Vec3> surface, int column, int row, double cells) {
        for (int corner = 0; corner < 4; corner++) {
            double u = (column + (corner + 1) / 2 % 2) / cells;
            double v = (row + corner / 2) / cells;
            Vec3 point = surface.apply(u, v);
            obj.append(String.format(
                    Locale.ROOT, "v %.5f %.5f %.5f\nvt %.5f %.5f\n", point.x(), point.y(), point.z(), u, v));
        }
        obj.append("f -4/-4 -3/-3 -2/-2 -1/-1\n");
    }

    private void surface(String name, BiFunction<Double, Double, Vec3> surface) throws IOException {
        StringBuilder obj = new StringBuilder();
        for (int i = 0; i < 48 * 48; i++) {
            cell(obj, surface, i % 48, i / 48, 48);
        }
        Files.writeString(folder.resolve(name + ".obj"), obj);
    }

    /** A tiling sum of waves, of unit variance. A larger {@code slope} is smoother. */
    private double[] noise(double slope) {
        double[] values = new double[SIDE * SIDE];
        double[] sine = IntStream.range(0, SIDE)
                .mapToDouble(i -> Math.sin(2 * Math.PI * i / SIDE))
                .toArray();
        double power = 0;
        for (int wave = 0; wave < 300; wave++) {
            double frequency = Math.pow(100, random.nextDouble());
            Vec3 direction = around(random.nextDouble(), frequency, 0);
            int across = (int) Math.round(direction.x());
            int down = (int) Math.round(direction.z());
            int phase = random.nextInt(SIDE);
            double amplitude = Math.pow(frequency, -slope);
            power += amplitude * amplitude / 2;
            for (int i = 0; i < values.length; i++) {
                values[i] += amplitude * sine[Math.floorMod(across * (i % SIDE) + down * (i / SIDE) + phase, SIDE)];
            }
        }
        double deviation = Math.sqrt(power);
        return Arrays.stream(values).map(value -> value / deviation).toArray();
    }

    /** A colour, a roughness and a normal map that belong together: noise, blotches, bricks or checks. */
    private void textures(int number) throws IOException {
        double[] grain = noise(0.3 + 0.7 * random.nextDouble());
        double[] stain = noise(0.3 + random.nextDouble());
        double[] pattern = new double[SIDE * SIDE];
        Arrays.setAll(pattern, i -> switch (number % 6) {
            case 0 -> Math.tanh(8 * stain[i]);
            case 1 -> i / SIDE % 32 < 3 || (i % SIDE + i / SIDE / 32 * 32) % 64 < 3 ? -1 : 1;
            case 2 -> (i % SIDE / 32 + i / SIDE / 32) % 2 * 2 - 1;
            default -> 0.5 * stain[i];
        });
        Vec3 tint = gaussian().times(0.06).plus(Vec3.all(0.08 + 0.2 * random.nextDouble()));
        picture("color" + number, i -> Vec3.all(0.75 + 0.03 * grain[i]).plus(tint.times(pattern[i])));
        picture("rough" + number, i -> Vec3.all(0.75 + 0.1 * grain[i] - 0.1 * pattern[i]));
        IntToDoubleFunction height =
                i -> grain[i % grain.length] + (number % 6 == 1 ? 0.4 * pattern[i % grain.length] : 0);
        picture(
                "normal" + number,
                i -> new Vec3(
                                height.applyAsDouble(i) - height.applyAsDouble(i + 1),
                                height.applyAsDouble(i + SIDE) - height.applyAsDouble(i),
                                1)
                        .unit()
                        .times(0.5)
                        .plus(Vec3.all(0.5)));
    }

    private void picture(String name, IntFunction<Vec3> color) throws IOException {
        BufferedImage image = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < SIDE * SIDE; i++) {
            Vec3 value = color.apply(i);
            image.setRGB(i % SIDE, i / SIDE, level(value.x()) << 16 | level(value.y()) << 8 | level(value.z()));
        }
        ImageIO.write(image, "png", folder.resolve(name + ".png").toFile());
    }

    private static int level(double value) {
        return (int) Math.round(255 * Math.max(0, Math.min(1, value)));
    }

    /** Clouds, and in every second map a small, warm sun. */
    private void sky(int number) {
        double[] clouds = noise(0.8);
        Size size = new Size(SIDE, SIDE / 2);
        Band sky = Band.blank(size, FilmLayout.RGBA);
        int sunRow = 20 + random.nextInt(40);
        for (int i = 0; i < SIDE * SIDE / 2; i++) {
            double sun = number % 2 * 1500 * Math.exp(-Math.pow(i % SIDE - 100, 2) - Math.pow(i / SIDE - sunRow, 2));
            double cloud = 0.4 * Math.exp(0.7 * clouds[i]);
            double shade = i < SIDE * SIDE / 4 ? 1 : 0.2;
            Vec3 color = new Vec3(0.2 + cloud + sun, 0.35 + cloud + 0.7 * sun, 0.7 + cloud + 0.4 * sun).times(shade);
            System.arraycopy(
                    new float[] {(float) color.x(), (float) color.y(), (float) color.z()}, 0, sky.values(), 4 * i, 3);
        }
        new FilmOutput(ImageFormat.EXR, 16, size, List.of(Eye.CENTRE), Film.DEFAULT, 0, List.of())
                .write(folder.resolve("sky" + number + ".exr"), RowSource.of(sky));
    }
}
