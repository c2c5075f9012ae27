package org.domeray.lod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.Pixels;
import org.domeray.Stage;
import org.domeray.Targets;
import org.domeray.device.Devices;
import org.domeray.film.Band;
import org.domeray.math.Vec3;
import org.domeray.pack.ScenePacker;
import org.domeray.pack.bvh.Traversal;
import org.domeray.render.Renderer;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Aov;
import org.domeray.scene.geometry.InstancerPoints;
import org.domeray.scene.geometry.Mesh;
import org.joml.Matrix4d;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LodTest {
    private static final String ROCK =
            "{type: model, file: rock.obj, smooth: true, material: {color: 0.7, specular: 0}}";
    private static final String WHITE = "material: {color: 1, unlit: true}";

    @TempDir
    Path folder;

    private Stage stage;

    @BeforeEach
    void writeModels() throws IOException {
        stage = new Stage(folder);
        Files.copy(Path.of("scenes/assets/rock.obj"), folder.resolve("rock.obj"));
        stage.write("card.obj", Stage.CARD);
        stage.write("half.obj", Stage.CARD.replace("v 1 ", "v -0.5 "));
    }

    private static double triangles(Snapshot snapshot) {
        return new LodSelector().select(snapshot).total(instance -> instance.count(Mesh.class));
    }

    private double drawn(String yaml, String... settings) {
        return new LodSelector()
                .select(stage.snapshot("render: {size: 512}\n" + yaml, settings))
                .total(instance -> 1);
    }

    private static double sum(Band film) {
        return IntStream.range(0, film.rows() * film.width())
                .mapToDouble(i -> film.values()[i * film.stride()])
                .sum();
    }

    @ParameterizedTest
    @EnumSource
    @Tag("slow")
    void copiesLookAsTheSameObjectsDoOneByOne(Traversal traversal) {
        stage.write("places.csv", "x,y,z,scale,ry,object\n1,0,0,0.5,40,0\n-1,0.5,0,0.7,0,1\n0,0,0,0,0,0\n");
        String view = "render: {size: 48, samples: 64, shutter: 1, fps: 1}\nsky: {color: 1}\n"
                + Stage.NARROW.replace("2", "90");
        String scatter = "objects: [{type: scatter, file: places.csv, position: [0, 0, -4], period: 30, objects: ["
                + ROCK + ", {type: sphere, position: [0, 1, 0], scale: [-1, 1, 1]}]}]";
        String apart =
                "objects: [{type: group, position: [0, 0, -4], rotate: {keys: {-1: [0, -12, 0], 1: [0, 12, 0]}, interpolation: linear}, objects: ["
                        + ROCK.replace("}}", "}, position: [1, 0, 0], scale: 0.5, rotate: [0, 40, 0]}")
                        + ", {type: sphere, position: [-1, 1.2, 0], radius: 0.7}]}]";
        Tuning tuning = Tuning.of(Devices.best(), traversal);
        Pixels copies = stage.render(tuning, view + scatter);
        assertThat(copies.squaredError(stage.render(tuning, view + apart))).isLessThan(1e-5);
        assertThat(copies.mean(14, 14, 20).x())
                .as("the copies hide some of the sky")
                .isLessThan(0.99);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ring: {inner: 3, outer: 5, thickness: 0.01}|3|5|4.123",
                "shell: {inner: 1, outer: 2}|1|2|1.651",
                "box: [8, 0, 0]|0|4|2"
            })
    void aRegionIsFilledEvenly(String region, double least, double most, double median) {
        InstancerPoints scatter = stage.snapshot(
                        "objects: [{type: scatter, count: 20001, " + region + ", objects: [{type: sphere}]}]")
                .contents()
                .instancers()
                .get(0)
                .points();
        double[] distances = IntStream.range(0, scatter.size())
                .mapToDouble(i ->
                        Vec3.ZERO.asPoint(scatter.place(i, 0, new Matrix4d())).length())
                .sorted()
                .toArray();
        assertThat(new double[] {distances[0], distances[10_000], distances[20_000]})
                .containsExactly(new double[] {least, median, most}, within(0.03));
    }

    @Test
    @Tag("slow")
    void aChangeOfLodMovesNoFramesBrightnessByAPercent() {
        // The allowed error sweeps through every level.
        Scene scene = stage.load("""
                render: {size: 96, samples: 64, bounces: 2}
                camera: {position: [0, 0, 0], tilt: 90, fov: 30}
                detail: {error: {keys: {0: 0, 0.5: 0.05, 1: 1.5}, interpolation: linear}}
                sky: {color: 0.1}
                lights: [{type: sun, direction: [1, 1, 0.5], irradiance: 3}]
                objects: [{type: scatter, count: 60, box: [18, 18, 1], position: [0, 0, -50], objects: [%s]}]
                """.formatted(ROCK)).scene();
        try (Renderer renderer = new Renderer(Devices.best(), Tuning.of(Devices.best()))) {
            DoubleSummaryStatistics ratios = IntStream.iterate(1, frame -> frame <= 37, frame -> frame + 3)
                    .mapToDouble(frame -> sum(renderer.renderWhole(scene.snapshot(frame), List.of(Eye.CENTRE)))
                            / sum(renderer.renderWhole(scene.withoutLod().snapshot(frame), List.of(Eye.CENTRE))))
                    .summaryStatistics();
            assertThat(Math.max(1, ratios.getMax()) - Math.min(1, ratios.getMin()))
                    .isLessThan(0.01);
        }
        assertThat(triangles(scene.snapshot(37))).isPositive().isLessThan(triangles(scene.snapshot(1)) / 20);
    }

    @Test
    void aFadeTakesItsTimeAndItsLevelsAddUpToOne() {
        Scene scene = stage.load("""
                render: {size: 100, fps: 100}
                camera: {position: {keys: {0: [0, 0, 1], 2: [0, 0, 201]}, interpolation: linear}, tilt: 90, fov: 57.29578}
                detail: {error: 1}
                objects: [{type: model, file: card.obj, levels: [{file: half.obj, error: 0.9958579}]}]
                """).scene();
        // A pixel is a hundredth of the distance to the card's ball, so the level is due at 1 s.
        for (int frame = 81; frame <= 121; frame += 5) {
            List<LodSelection.Pick> picks =
                    new LodSelector().select(scene.snapshot(frame)).picks();
            assertThat(picks.stream()
                            .mapToDouble(pick -> pick.to() - pick.from())
                            .sum())
                    .isCloseTo(1, within(1e-12));
            assertThat(picks.stream()
                            .filter(pick ->
                                    pick.instance().shape().bounds().high().x() < 0)
                            .mapToDouble(LodSelection.Pick::to)
                            .sum())
                    .isCloseTo(Math.min(Math.max((frame - 86) / 30.0, 0), 1), within(1e-3));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFadingSurfaceIsNeitherSeeThroughNorShadowedByItself(Traversal traversal) {
        stage.write("nearer.obj", Stage.CARD.replaceAll("(?m)^(v .*) 0$", "$1 0.1"));
        String scene = Stage.NARROW + """
                render: {size: 16, samples: 64}
                detail: {error: {keys: {-1: 0, 1: 2}, interpolation: linear}}
                lights: [{type: sun, direction: [0, 0, 1], irradiance: 3.14159265}]
                objects: [{type: model, file: card.obj, position: [0, 0, -10], material: {color: 1, specular: 0}, levels: [{file: nearer.obj, error: 0.01873}]}]
                """;
        assertThat(new LodSelector().select(stage.snapshot(scene)).picks())
                .hasSize(2)
                .allMatch(pick -> pick.to() - pick.from() > 0.4);
        assertThat(stage.render(Tuning.of(Devices.best(), traversal), scene)
                        .mean(4, 4, 8)
                        .x())
                .isCloseTo(1, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "render.size=64",
                "attention={direction: [0, 0, 1], floor: 0.1}",
                "camera.depth_of_field={aperture_radius: 0.1, focus_distance: 1}",
                "render.shutter=1"
            })
    void lessIsDrawnOfWhatIsSmallPeripheralOrBlurred(String setting) {
        String scene =
                "render: {size: 2048}\ndetail: true\ncamera: {position: [0, 0, 8], tilt: 90, look_at: {orbit: {angle: 180, period: 1, radius: 1000}}}\nobjects: ["
                        + ROCK + "]";
        assertThat(triangles(stage.snapshot(scene, setting)))
                .isPositive()
                .isLessThan(triangles(stage.snapshot(scene)) / 2);
    }

    @Test
    void onlyTheLevelsInUseGoToTheDeviceAndAFrameForgetsTheOthers() {
        Scene scene = stage.load(
                        "render: {size: 512}\ndetail: true\ncamera: {position: {keys: {0: [0, 0, 2], 1: [0, 0, 200]}}}\nobjects: ["
                                + ROCK + ", {type: sphere}]")
                .scene();
        ScenePacker packer = new ScenePacker(Targets.GPU);
        int near = packer.pack(scene.snapshot(1)).geometry().length;
        assertThat(packer.pack(scene.snapshot(60)).geometry())
                .hasSizeLessThan(near / 20)
                .isEqualTo(new ScenePacker(Targets.GPU).pack(scene.snapshot(60)).geometry());
    }

    @Test
    void samplesFallWithTheAngleFromAttentionAndTheMapSaysSo() {
        String scene =
                "render: {size: 180, samples: 100}\ncamera: {position: [0, 0, 0]}\nsky: {color: 0.5}\nfilm: {layers: [samples]}\nattention: ";
        Pixels pixels = stage.render(
                scene
                        + "{object: ball, radius: 0, floor: 0.1}\nobjects: [{type: group, position: [0, 9, 0], objects: [{type: sphere, name: ball, radius: 1e-6}]}]");
        assertThat(IntStream.of(100, 110, 170).mapToObj(x -> pixels.get(x, 90, Aov.SAMPLES)))
                .containsExactly(25f, 14f, 10f);
        assertThat(pixels.mean(100, 100, 40).x()).isCloseTo(0.5, within(1e-6));
        Pixels safe = stage.render(scene + "{radius: 0}");
        assertThat(IntStream.of(150, 115, 30).mapToObj(y -> safe.get(90, y, Aov.SAMPLES)))
                .containsExactly(100f, 43f, 25f);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"{distance: 50}|2", "{pixels: 10}|2", "{margin: 10}|2", "{margin: 80}|3", "{distance: 1}|0"})
    void cullingDropsWhatIsFarSmallOrBehind(String cull, int left) {
        assertThat(
                        drawn(
                                "camera: {position: [0, 0, 0]}\ncull: " + cull
                                        + "\nobjects: [{type: sphere, position: [0, 5, 0]}, {type: sphere, position: [0, 100, 0]}, {type: sphere, position: [3, -9, 0]}]"))
                .isEqualTo(left);
    }

    /** Four rooms in a row. The second door is in line with the first from x = 1, and the third is not. */
    @ParameterizedTest
    @CsvSource({"1, 0, 3", "3.9, 0, 2", "3.9, 1, 3"})
    void onlyRoomsSeenThroughDoorsAreKept(double x, int neighbours, int rooms) {
        assertThat(drawn("camera: {position: [" + x + ", 1, 3]}\ncull: {neighbours: " + neighbours + "}\n" + """
                cells: {a: {from: [0, 0, 0], to: [4, 3, 4]}, b: {from: [0, 0, 4], to: [4, 3, 8]}, c: {from: [0, 0, 8], to: [4, 3, 12]}, d: {from: [0, 0, 12], to: [4, 3, 16]}}
                portals:
                  - {between: [a, b], from: [0.5, 0, 4], to: [1.5, 2, 4]}
                  - {between: [b, c], from: [0.5, 0, 8], to: [1.5, 2, 8]}
                  - {between: [c, d], from: [3, 0, 12], to: [4, 2, 12]}
                objects: [{type: sphere, position: [2, 1, 2]}, {type: sphere, position: [2, 1, 6]}, {type: sphere, position: [2, 1, 10]}, {type: sphere, position: [2, 1, 14]}, {type: sphere, position: [9, 1, 2]}]
                """))
                .isEqualTo(rooms);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "type: model, file: card.obj, position: [0, 0, -2]|1",
                "type: model, file: card.obj, position: [0, 0, -2], rotate: [0, 180, 0]|0",
                "type: model, file: card.obj, position: [0, 0, -2], scale: [-1, 1, 1]|1",
                "type: sphere|0",
                "type: sphere, position: [0, 0, -2]|1"
            })
    void raysPassThroughTheBackOfAOneSidedSurface(String object, double seen) {
        assertThat(stage.centre(
                                Stage.NARROW + "objects: [{" + object + ", " + WHITE.replace("}", ", one_sided: true}")
                                        + "}]",
                                8)
                        .x())
                .isEqualTo(seen);
    }

    @Test
    void aReferenceIgnoresLodAndInfoSaysWhatItSaves() throws IOException {
        String scene = "render: {size: 32, samples: 4}\nsky: {color: 1}\ncamera: {position: [0, -3, 0]}\nobjects: ["
                + ROCK + "]\n";
        Stage.run("render", stage.scene(scene), "--reference", "-o", folder.resolve("plain.exr"));
        Path sparing = stage.scene(scene + "detail: true\nattention: safe-area\ncull: {distance: 1}");
        Stage.run("render", sparing, "--reference", "-o", folder.resolve("sparing.exr"));
        assertThat(folder.resolve("sparing.exr")).hasSameBinaryContentAs(folder.resolve("plain.exr"));
        assertThat(Stage.run("info", sparing, "--json").out())
                .contains(
                        "\"triangles\":9216",
                        "\"drawn_triangles\":0",
                        "\"device_triangles\":0",
                        "\"sample_share\":0.5");
    }
}
