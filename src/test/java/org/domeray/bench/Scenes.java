package org.domeray.bench;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.kernels.Probe;
import org.domeray.math.Vec3;

/** The benchmark's scenes: grey Lambert under a white sky, seen from the origin by a level dome. */
record Scenes(Stage stage) {
    static final int SIZE = 1024;
    static final int SAMPLES = 32;
    static final Vec3 SUN = new Vec3(1, 4, 1).unit();
    static final double ATOM_RADIUS = 0.5;

    /** A scene file, and the parts from which a peer makes the same scene. */
    record Sample(String name, Path file, Path shape, Path placements, int bounces, double sun) {}

    List<Sample> all() {
        return List.of(rocks(1), belt(), shell());
    }

    /** One mesh of some millions of triangles: 16 rough boulders around the camera. */
    Sample rocks(int millions) {
        List<Vec3> centres = IntStream.range(0, 16)
                .mapToObj(i -> {
                    double height = (i + 0.5) / 18;
                    return new Vec3(
                                    Math.sqrt(1 - height * height) * Math.cos(2.4 * i),
                                    height,
                                    Math.sqrt(1 - height * height) * Math.sin(2.4 * i))
                            .times(4);
                })
                .toList();
        return sample(
                "rocks" + millions,
                boulders("rocks" + millions + ".ply", centres, 1, (int) Math.round(125 * Math.sqrt(millions))),
                List.of(List.of(Vec3.ZERO, Vec3.ZERO)),
                4,
                0);
    }

    /** 2,000 instances of one boulder of 62,500 triangles. */
    Sample belt() {
        Random random = new Random(1);
        List<List<Vec3>> placements = IntStream.range(0, 2000)
                .mapToObj(i -> List.of(
                        new Vec3(Math.cos(i), 0, Math.sin(i))
                                .times(3 + 6 * random.nextDouble())
                                .plus(Vec3.UP.times(1 + 3 * random.nextDouble())),
                        new Vec3(random.nextInt(360), random.nextInt(360), random.nextInt(360))))
                .toList();
        return sample("belt", boulders("boulder.ply", List.of(Vec3.ZERO), 0.22, 125), placements, 4, 5);
    }

    /** Half a million atoms in clumps on a shell. */
    Sample shell() {
        Random random = new Random(2);
        StringBuilder csv = new StringBuilder("x,y,z\n");
        for (int clump = 0; clump < 500; clump++) {
            Vec3 centre = Probe.gaussian(random).unit().times(100);
            for (int i = 0; i < 1000; i++) {
                Vec3 atom = centre.plus(Probe.gaussian(random).times(3));
                csv.append((float) atom.x())
                        .append(',')
                        .append((float) atom.y())
                        .append(',')
                        .append((float) atom.z())
                        .append('\n');
            }
        }
        return sample("shell", stage.write("shell.csv", csv.toString()), List.of(List.of(Vec3.ZERO, Vec3.ZERO)), 2, 5);
    }

    private Sample sample(String name, Path shape, List<List<Vec3>> placements, int bounces, double sun) {
        String kind = shape.toString().endsWith("csv") ? "points, radius: " + ATOM_RADIUS : "model";
        Path file = stage.write(
                name + ".yaml",
                "version: 1\nrender: {size: " + SIZE + ", samples: " + SAMPLES + ", bounces: " + bounces
                        + "}\ncamera: {position: [0, 0, 0]}\nsky: {color: 1}\n"
                        + "lights: [{type: sun, direction: " + SUN + ", irradiance: " + sun
                        + "}]\nmaterials: {clay: {color: 0.7, specular: 0}}\nobjects:\n"
                        + placements.stream()
                                .map(pose -> "- {type: " + kind + ", file: " + shape.getFileName() + ", position: "
                                        + pose.get(0) + ", rotate: " + pose.get(1) + ", material: clay}\n")
                                .collect(Collectors.joining()));
        return new Sample(
                name,
                file,
                shape,
                stage.write(
                        name + ".txt",
                        placements.stream()
                                .map(pose -> pose.toString().replaceAll("[\\[\\]]", "") + "\n")
                                .collect(Collectors.joining())),
                bounces,
                sun);
    }

    /** A binary PLY file, with 4 rings^2 triangles in each boulder. */
    Path boulders(String name, List<Vec3> centres, double radius, int rings) {
        int sectors = 2 * rings;
        int vertices = centres.size() * (rings + 1) * sectors;
        int faces = 2 * centres.size() * rings * sectors;
        byte[] header = ("ply\nformat binary_little_endian 1.0\nelement vertex " + vertices
                        + "\nproperty float x\nproperty float y\nproperty float z\nelement face " + faces
                        + "\nproperty list uchar int vertex_indices\nend_header\n")
                .getBytes(StandardCharsets.US_ASCII);
        ByteBuffer ply = ByteBuffer.allocate(header.length + 12 * vertices + 13 * faces)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(header);
        for (int i = 0; i < vertices; i++) {
            double polar = Math.PI * (i / sectors % (rings + 1)) / rings;
            double turn = 2 * Math.PI * (i % sectors) / sectors;
            Vec3 centre = centres.get(i / sectors / (rings + 1));
            Vec3 d = new Vec3(Math.sin(polar) * Math.cos(turn), Math.sin(polar) * Math.sin(turn), Math.cos(polar));
            Vec3 point = centre.plus(d.times(radius
                    * (1
                            + 0.3 * lumps(d.times(3.1).plus(centre))
                            + 0.07 * lumps(d.times(13).plus(centre)))));
            ply.putFloat((float) point.x()).putFloat((float) point.y()).putFloat((float) point.z());
        }
        for (int i = 0; i < vertices; i++) {
            int next = i - i % sectors + (i + 1) % sectors;
            if (i / sectors % (rings + 1) < rings) {
                ply.put((byte) 3)
                        .putInt(i)
                        .putInt(i + sectors)
                        .putInt(next)
                        .put((byte) 3)
                        .putInt(next)
                        .putInt(i + sectors)
                        .putInt(next + sectors);
            }
        }
        return stage.write(name, ply.array());
    }

    static double lumps(Vec3 p) {
        return Math.sin(p.x() + Math.sin(p.y())) * Math.sin(p.y() + Math.cos(p.z())) * Math.cos(p.z() + p.x());
    }
}
