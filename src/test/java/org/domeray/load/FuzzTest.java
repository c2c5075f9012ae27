package org.domeray.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.domeray.Puppet;
import org.domeray.Stage;
import org.domeray.Targets;
import org.domeray.animation.FrameList;
import org.domeray.error.InputException;
import org.domeray.pack.ScenePacker;
import org.domeray.release.Fixtures;
import org.domeray.release.Manual;
import org.domeray.reproject.WarpMesh;
import org.domeray.show.RenderRequest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded damage to each kind of file that we parse ourselves. It must be read, or refused as bad input. */
class FuzzTest {
    private static final int TRIALS = Integer.getInteger("trials", 250);
    private static final List<String> WORDS = List.of(
            "0",
            "-1",
            "1e39",
            "1e-320",
            "NaN",
            "99999999999",
            "2147483647",
            "",
            "\"",
            "[",
            "{}",
            "[]",
            "#",
            "\n",
            "\0",
            "\u00e9",
            ",",
            "1.5",
            "null",
            "true");

    private static final String EVERYTHING = """
            render: {size: 8, shutter: 0.5, fps: 24, frames: 1-2}
            camera: {position: {keys: {0: [0, 1, 5], 1: [1, 1, 5]}}, projection: panini, fov: 120, crop: {top: 0.1}, stereo: {pole_fade: [10, 80]}, depth_of_field: {aperture_radius: 0.1, focus_distance: 2}}
            stars: {catalog: stars.csv, size: 2, parsec: 1, observer: {latitude: 1, longitude: 2, time: 2030-01-01T00:00Z}}
            detail: {error: 1, fade: 0.3}
            attention: {object: a, radius: 10}
            cull: {distance: 100, pixels: 0.1, margin: 5}
            cells: {r: {from: [0, 0, 0], to: [2, 2, 2]}}
            portals: [{between: [r, outside], from: [0, 0, 2], to: [1, 1, 2]}]
            lights: [{type: spot, position: [0, 2, 0], radius: 0.1, outer_angle: 30}, {type: ambient, distance: 1}]
            objects:
              - {type: planet, name: a, radius: 1, day: 2, flattening: 0.1, rings: {inner: 1.5, outer: 2}, night: 1}
              - {type: scatter, count: 5, ring: {inner: 1, outer: 2}, size: [1, 2], period: 3, scale: 1, objects: [{type: sphere, scale: [1, 1, 1]}]}
              - {type: group, position: {orbit: {radius: 1, period: 2, axis: [0, 1, 0]}}, objects: [{type: sphere, material: {emission: 1}}]}
            """;

    private static final String SPACE = """
            render: {size: 8}
            film: {exposure: auto, glare: 0.1}
            camera: {position: {body: comet, offset: {keys: {0: [0, 1, 5], 1: [1, 9, 50]}, interpolation: logarithmic}}, look_at: {body: io, latitude: 3, altitude: 2}, stereo: {subject: [1, 2, 3], ratio: 30}}
            solar_system:
              time: 2030-01-01T00:00:00Z
              irradiance: 2
              orbits: {width: 0.1}
              bodies: {moon: {enlarge: 2, opacity: 0.5}, comet: {radius: 1, trail: {seconds: 2}, elements: {periapsis: 1 au, eccentricity: 0.9, mean_anomaly: 9, epoch: 2460000}}}
            objects: [{type: line, points: [[0, 0, 0], [1, 2, 3]], width: 1, label: {text: A, height: 2}}]
            """;

    private static final String SHOW = """
        version: 1
        render: {size: 8, fps: 4}
        overlays: [{credits: [A, B], seconds: 2, height: 3, width: 30, window: 40, fade: 0.1, distance: 3}]
        shots:
        - {scene: shot.yaml, seconds: 0.5, start: 1.1, fade_in: 0.25, set: {render.samples: 2}}
        - {scene: shot.yaml, seconds: 1, dissolve: 0.5, fade_out: 0.5, name: b}
        """;

    private static final String STARS = "ra,dec,mag,bv,dist\n10.5,20,1,0.5,3\n\"12 30 00\",-20 30,2,,\n";

    @TempDir
    Path folder;

    static Stream<List<String>> samples() {
        return Stream.of(
                List.of("scene.yaml", "version: 1\n" + EVERYTHING, ""),
                List.of("a.csv", STARS, "stars: {catalog: a.csv}"),
                List.of("a.csv", "x;y;z;radius;color\n1;2,5;3;1;#ff8800\n", "objects: [{type: points, file: a.csv}]"),
                List.of(
                        "a.csv",
                        "x,y,z,scale,ry,object\n1,2,3,1,9,0\n",
                        "objects: [{type: scatter, file: a.csv, objects: [{type: sphere}]}]"),
                List.of("a.speck", "datavar 0 lum\ndatavar 1 Mv\n1 2 3 4 5 # a\n", "stars: {catalog: a.speck}"),
                List.of(
                        "a.ply",
                        "ply\nformat binary_little_endian 1.0\nelement vertex 1\nproperty uchar x\nproperty short y\nproperty float z\nend_header\n1234567",
                        "objects: [{type: points, file: a.ply}]"),
                List.of(
                        "a.pdb",
                        Manual.read(Path.of("scenes/assets/shell.pdb"))
                                .lines()
                                .filter(line -> line.matches(".*(BIOMOL|APPLY|BIOMT.   1 |ATOM      [12]).*"))
                                .collect(Collectors.joining("\n")),
                        "objects: [{type: molecule, file: a.pdb, assembly: 1, center: true}]"),
                List.of(
                        "a.cif",
                        Fixtures.TEXTS.get("1m4x.cif"),
                        "objects: [{type: molecule, file: a.cif, assembly: 1}]"),
                List.of("a.txt", Fixtures.HORIZONS, "solar_system: {bodies: {probe: {horizons: a.txt, orbit: true}}}"),
                List.of("scene.yaml", "version: 1\n" + SPACE, ""),
                List.of(
                        "a.srt",
                        "1\n00:00:00,000 --> 00:00:02,500\n<i>A</i>\n\n2\n00:00:03,000 --> 00:00:04,000\nB\n",
                        "overlays: [{subtitles: a.srt}]"),
                List.of("scene.yaml", SHOW, ""),
                List.of("a.chan", Fixtures.TEXTS.get("move.chan"), "camera: {file: a.chan}"),
                List.of(
                        "a.gltf",
                        Puppet.flag()
                                .replace("{\"translation\": [0, 1, 0]}", "{\"camera\": 0}")
                                .replace("\"skins\"", "\"cameras\": [{}], \"skins\""),
                        "camera: {file: a.gltf}"),
                List.of("a.gltf", Puppet.flag(), "objects: [{type: model, file: a.gltf}]"),
                List.of("a.data", Fixtures.TEXTS.get("mirror.data"), ""));
    }

    private static String damaged(String text, Random random) {
        List<java.util.regex.MatchResult> words = Pattern.compile("[\\w.]+")
                .matcher(text)
                .results()
                .filter(word -> word.group().matches("[\\d.]+") || random.nextInt(4) == 0)
                .toList();
        int at = random.nextInt(text.length() + 1);
        if (words.isEmpty() || random.nextInt(4) == 0) {
            return text.substring(0, at)
                    + text.substring(Math.min(
                            text.length(), at + (random.nextBoolean() ? 1 : random.nextInt(text.length() + 1))));
        }
        java.util.regex.MatchResult word = words.get(random.nextInt(words.size()));
        return text.substring(0, word.start()) + WORDS.get(random.nextInt(WORDS.size())) + text.substring(word.end());
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("samples")
    @Tag("slow")
    void damageIsReadOrRefused(List<String> sample) {
        Stage stage = new Stage(folder);
        stage.write("stars.csv", STARS);
        stage.write("shot.yaml", "version: 1");
        Path scene = stage.scene(sample.get(2));
        ScenePacker packer = new ScenePacker(Targets.GPU);
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            String text = sample.get(1);
            for (int wounds = trial == 0 ? 0 : 1 + random.nextInt(2); wounds > 0; wounds--) {
                text = damaged(text, random);
            }
            Path file = stage.write(sample.get(0), text);
            Throwable thrown = catchThrowable(() -> read(file, scene, packer));
            assertThat(thrown == null || (trial > 0 && thrown instanceof InputException))
                    .as(
                            "%s%n%s from%n%s",
                            thrown,
                            thrown == null
                                    ? ""
                                    : Arrays.stream(thrown.getStackTrace())
                                            .limit(5)
                                            .toList(),
                            text)
                    .isTrue();
            refused += thrown == null ? 0 : 1;
        }
        assertThat(refused).isBetween(TRIALS / 10, TRIALS - 2);
    }

    @Test
    void aLoopWithoutColumnsIsRefused() {
        Stage stage = new Stage(folder);
        stage.write("a.cif", "data_x\nloop_ 1 2\n");
        assertThat(Stage.run("info", stage.scene("objects: [{type: molecule, file: a.cif}]"))
                        .err())
                .contains("a.cif", "not valid CIF");
    }

    private static void read(Path file, Path scene, ScenePacker packer) {
        if (file.toString().endsWith(".data")) {
            WarpMesh.read(file);
        } else {
            RenderRequest.of(scene, List.of())
                    .withFrames(FrameList.parse("2"))
                    .jobWithoutFiles()
                    .frame(2)
                    .parts()
                    .forEach(part -> packer.pack(part.snapshot()));
        }
    }
}
