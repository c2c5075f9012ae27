package org.domeray.kernels.film;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.Pixels;
import org.domeray.Puppet;
import org.domeray.Stage;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.DenoisePass;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Motion vectors and IDs. The camera sees 64 pixels across 4 metres at a distance of 2, so a metre there is 16 pixels. */
class CentralAovTest {
    private static final String VIEW = """
            render: {size: 64, samples: 16, bounces: 0, fps: 10, frames: 3, denoise: {frames: 2}}
            film: {layers: [motion, object_id, material_id]}
            camera: {projection: perspective, fov: 90, position: [0, 0, 2], look_at: [0, 0, -1e9]}
            """;
    /** They keep the features of all these scenes alike. */
    private static final String UNSEEN = """
              - {type: model, file: flag.gltf, position: [0, 0, 9]}
              - {type: sphere, position: [0, 0, 9], material: {emission: 1}}
            """;

    @TempDir
    Path folder;

    private Pixels render(String objects, String... settings) {
        Stage stage = new Stage(folder);
        stage.write("card.obj", Stage.CARD);
        stage.write("flag.gltf", Puppet.flag());
        stage.write("copies.csv", "x,y,z\n0,0,0\n");
        return stage.render(
                VIEW + "objects:\n"
                        + objects.lines().map(line -> "  - " + line + "\n").collect(Collectors.joining()) + UNSEEN,
                settings);
    }

    private static float[] floatsAt(Pixels pixels, int x, int y, int offset, int count) {
        int at = pixels.band().rowStart(y) + x * pixels.band().stride() + offset;
        return Arrays.copyOfRange(pixels.values(), at, at + count);
    }

    private static void assertMotion(Pixels pixels, int x, int y, float... expected) {
        assertThat(floatsAt(pixels, x, y, pixels.band().layout().offset(Aov.MOTION), 4))
                .containsExactly(expected, within(0.05f));
    }

    /** Each goes 0.2 m a frame to the right and 0.1 m up, against the camera. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {type: model, file: card.obj, position: %s} | title=rigid
            {type: scatter, file: copies.csv, position: %s, objects: [{type: model, file: card.obj}]} | title=instancer
            {type: scatter, file: copies.csv, objects: [{type: model, file: card.obj, position: %s}]} | title=prototype
            {type: model, file: card.obj} | camera.position={keys: {0: [0.4, 0.2, 2], 1: [-1.6, -0.8, 2]}, interpolation: linear}
            {type: sphere, radius: 0} | lights=[{type: point, visible: true, radius: 0.5, position: {keys: {0: [-0.4, -0.2, -0.5], 1: [1.6, 0.8, -0.5]}, interpolation: linear}}]
            """)
    void motionVectorsFollowEachKindOfMotion(String object, String setting) {
        Pixels pixels = render(
                object.replace("%s", "{keys: {0: [-0.4, -0.2, 0], 1: [1.6, 0.8, 0]}, interpolation: linear}"), setting);
        assertMotion(pixels, 32, 32, 3.2f, 1.6f, -3.2f, -1.6f);
        assertMotion(pixels, 1, 1, 0, 0, 0, 0);
    }

    /** The flag's top edge slides 0.2 m a frame, and its foot stays. The denoiser gets the same for each of its four frames. */
    @Test
    void aBendingMeshMovesPointByPoint() {
        Pixels pixels = render("{type: model, file: flag.gltf}");
        for (int y : List.of(20, 32, 44)) {
            float share = (47.5f - y) / 32;
            assertMotion(pixels, 34, y, 3.2f * share, 0, -3.2f * share, 0);
            assertThat(floatsAt(
                            pixels,
                            34,
                            y,
                            pixels.band()
                                    .layout()
                                    .span(DenoisePass.DISPLACEMENT)
                                    .offset(),
                            13))
                    .containsExactly(
                            new float[] {
                                1, -0.4f * share, 0, 0, -0.2f * share, 0, 0, 0.2f * share, 0, 0, 0.4f * share, 0, 0
                            },
                            within(0.005f));
        }
    }

    /** It turns 1/64 of a turn a frame. Circular stereo turns with it, so near things move as the sky does. */
    @Test
    void aTurningPanoramaMovesAlikeEverywhereAndNotAcrossACut() {
        String[] panorama = {
            "camera={projection: equirectangular, position: [0, 0, 0], look_at: {orbit: {period: 6.4}}, stereo: {separation: 0.3, convergence: 2}}"
        };
        Pixels pixels = render("{type: sphere, position: [0.2, 0, 0.9], radius: 0.5}", panorama);
        for (int x = 0; x < 64; x++) {
            assertMotion(pixels, x, 14, 1, 0, -1, 0);
            assertMotion(pixels, x, 32 + 17, 1, 0, -1, 0);
        }
        assertMotion(
                render(
                        "{type: model, file: card.obj}",
                        "camera.position={keys: {0: [0, 0, 2], 0.25: [1, 0, 2]}, interpolation: step}"),
                32,
                32,
                0,
                0,
                0,
                0);
    }

    /** The first object is hidden and the second's material is keyed, and neither changes a number. */
    @Test
    void objectsCountInTheFilesOrderAndMaterialsByFirstUse() {
        Pixels pixels = render("""
                {type: sphere, radius: {keys: {0: 1, 0.1: 0}}, material: {color: 0.1}}
                {type: sphere, position: [-1, 0, 0], radius: 0.3, material: {color: {keys: {0: 0.2, 1: 0.9}}}}
                {type: group, objects: [{type: scatter, file: copies.csv, objects: [{type: sphere, radius: 0.3, material: {color: 0.3}}]}, {type: sphere, position: [1, 0, 0], radius: 0.3, material: {color: 0.1}}]}
                """);
        assertThat(Stream.of(2, 16, 32, 48)
                        .map(x -> List.of(pixels.get(x, 32, Aov.OBJECT_ID), pixels.get(x, 32, Aov.MATERIAL_ID))))
                .containsExactly(List.of(0f, 0f), List.of(2f, 2f), List.of(3f, 3f), List.of(4f, 1f));
        assertThat(IntStream.range(0, 64 * 64).mapToObj(i -> pixels.get(i % 64, i / 64, Aov.OBJECT_ID)))
                .as("never a mean")
                .containsOnly(0f, 2f, 3f, 4f);
    }
}
