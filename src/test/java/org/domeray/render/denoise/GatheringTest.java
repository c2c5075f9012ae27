package org.domeray.render.denoise;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.domeray.Puppet;
import org.domeray.Stage;
import org.domeray.device.Devices;
import org.domeray.error.Failures;
import org.domeray.film.denoise.StoredFrame;
import org.domeray.render.Renderer;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each of the nine other views is warped exactly onto a frame. The camera is inside a painted ball, and travels and turns so
 * fast that the albedos agree only if every surface has been found.
 */
@Tag("slow")
class GatheringTest {
    private static final List<Eye> EYES = List.of(Eye.LEFT, Eye.RIGHT);
    private static final String SCENE = """
            render: {size: 96, samples: 4, bounces: 1, frames: 3, fps: 10, denoise: {frames: 2}}
            camera:
              position: {keys: {0: [-0.3, 0, 0.1], 1: [1.5, 0.4, -0.5]}, interpolation: linear}
              look_at: {orbit: {radius: 100, period: 3}}
              tilt: 60
              offset: [0.1, 0.2, 0]
              stereo: {separation: 0.3, convergence: 3}
            materials: {paint: {color_map: paint.png, specular: 0}}
            objects:
              - {type: sphere, radius: 2, material: paint}
              - {type: model, file: flag.gltf, position: [0, 0, 9], material: paint}
            """;

    @TempDir
    Path folder;

    /** {@code shown} is the part of the picture's surfaces that a view shows, and {@code error} their mean error in albedo. */
    private record Match(double shown, double error) {}

    private List<Match> matches(String... settings) {
        Stage stage = new Stage(folder);
        stage.write("flag.gltf", Puppet.flag());
        stage.png(
                "paint.png",
                128,
                IntStream.range(0, 128 * 64)
                        .map(i -> 0xff000000
                                | (int) (170
                                                + 80
                                                        * Math.sin(i * Math.PI / 32)
                                                        * Math.sin(Math.floorDiv(i, 128) * Math.PI / 63))
                                        << 16
                                | (int) (170 + 80 * Math.cos(Math.floorDiv(i, 128) * Math.PI / 16)) << 8)
                        .toArray());
        stage.png("map.png", 2, 0xff808080, 0xffffffff);
        Scene scene = stage.load(SCENE, settings).scene();
        Snapshot own = scene.snapshot(3);
        assertThat(own.gatheredOffsets()).hasSize(5);
        Map<Integer, StoredFrame> frames = new HashMap<>();
        try (Renderer renderer = new Renderer(Devices.best(), Tuning.of(Devices.best()));
                TrainingExample example = new TrainingExample(Devices.best())) {
            for (int offset : own.gatheredOffsets()) {
                frames.put(offset, new StoredFrame(own.size(), own.filmLayout(), EYES, EYES));
                Failures.await(frames.get(offset).store(renderer.start(scene.snapshot(3 + offset), EYES)));
            }
            List<float[]> planes = example.planesOf(DenoiseTask.of(
                    own, Eye.RIGHT, (offset, eye) -> frames.get(offset).view(eye)));
            return IntStream.range(0, 9)
                    .mapToObj(i -> match(planes.get(0), planes.get(1 + 3 * i), planes.get(3 + 3 * i)))
                    .toList();
        } finally {
            frames.values().forEach(StoredFrame::release);
        }
    }

    /** A pixel on the rim has less than all of its albedo, and does not count. */
    private static Match match(float[] own, float[] warped, float[] difference) {
        int[] surfaces = IntStream.range(0, own.length / 32)
                .filter(i -> own[32 * i + 19] == 1)
                .toArray();
        int[] shown =
                Arrays.stream(surfaces).filter(i -> difference[8 * i + 7] > 0).toArray();
        return new Match(
                (double) shown.length / surfaces.length,
                Arrays.stream(shown)
                        .mapToDouble(i -> Math.abs(own[32 * i + 8] - warped[24 * i + 8])
                                + Math.abs(own[32 * i + 9] - warped[24 * i + 9]))
                        .average()
                        .orElse(1));
    }

    /** A panorama sees everything, so there all must be found, across its seam too. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            camera.projection=equidistant | 0.6
            camera.projection=hemispherical | 0.5
            camera.projection=equisolid | 0.6
            camera.projection=stereographic | 0.6
            camera.projection=panini | 0.5
            camera.projection=panini-parabolic | 0.5
            camera.projection=perspective; camera.fov=120 | 0.5
            camera.projection=cubemap; render.size=48 | 0.99
            camera.projection=equirectangular; render.size=192; camera.look_at.orbit.period=0.45 | 0.99
            camera.stereo.separation_map=map.png; camera.stereo.turn_map=map.png | 0.6
            objects.0.rotate={keys: {0: [0, 0, 0], 1: [0, 200, 90]}, interpolation: linear} | 0.4
            """)
    void everySurfaceIsFoundInEveryView(String settings, double leastShown) {
        assertThat(matches(settings.split("; "))).allSatisfy(match -> {
            assertThat(match.shown).isGreaterThan(leastShown);
            assertThat(match.error).isLessThan(0.01);
        });
    }

    @Test
    void whatAnotherObjectHidesIsLeftOut() {
        List<Match> open = matches("camera.projection=equirectangular");
        List<Match> hidden = matches(
                "camera.projection=equirectangular",
                "objects.2={type: sphere, radius: 0.3, position: [0, 0.7, 0], material: {color: 0, specular: 0}}");
        assertThat(IntStream.range(0, 9))
                .allSatisfy(i -> assertThat(hidden.get(i).shown).isLessThan(open.get(i).shown - 0.002));
        assertThat(hidden).allMatch(match -> match.error < 0.03);
    }
}
