package org.domeray.kernels.texture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.domeray.Pixels;
import org.domeray.Stage;
import org.domeray.math.Vec3;
import org.domeray.scene.film.Aov;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A textured card fills the camera's 2 degrees. */
class TextureTest {
    private static final String CARD =
            Stage.NARROW + "objects: [{type: model, file: card.obj, position: [0, 0, -57.29], material: {%s}}]\n";
    private static final int RED = 0xffff0000;
    private static final int GREEN = 0xff00ff00;
    private static final int BLUE = 0xff0000ff;
    private static final int BLACK = 0xff000000;
    private static final double GREY = 0.21586; // sRGB 128

    @TempDir
    Path folder;

    private Stage stage;

    @BeforeEach
    void writeFiles() {
        stage = new Stage(folder);
        stage.write("card.obj", Stage.CARD);
        stage.png("quarters.png", 2, RED, GREEN, BLUE, 0xff808080);
    }

    private Pixels unlit(String map, String... settings) {
        return stage.render(
                "render: {size: 32, samples: 4}\n" + CARD.formatted("unlit: true, color_map: " + map), settings);
    }

    @Test
    void aPictureStandsUprightAndIsSrgb() {
        Pixels pixels = unlit("{file: quarters.png, filter: nearest}");
        Stage.assertNear(pixels.color(12, 12), new Vec3(1, 0, 0), 1e-5);
        Stage.assertNear(pixels.color(20, 12), new Vec3(0, 1, 0), 1e-5);
        Stage.assertNear(pixels.color(12, 20), new Vec3(0, 0, 1), 1e-5);
        Stage.assertNear(pixels.color(20, 20), Vec3.all(GREY), 1e-4);
    }

    /** The pixel lies at u = 0.39, which the offset takes to 1.39 or 1.89. */
    @ParameterizedTest
    @CsvSource({"repeat, 1, 1", "repeat, 1.5, 0", "clamp, 1, 0", "clamp, 1.5, 0", "mirror, 1, 0", "mirror, 1.5, 1"})
    void wraps(String mode, double offset, double red) {
        Stage.assertNear(
                unlit("{file: quarters.png, filter: nearest, wrap: " + mode + ", offset: [" + offset + ", 0]}")
                        .color(12, 12),
                new Vec3(red, 1 - red, 0),
                1e-5);
    }

    @ParameterizedTest
    @CsvSource({"png, 16, 1e-5", "exr, 32, 1e-7", "exr, 16, 2e-4", "tif, 16, 1e-5"})
    void deepPicturesKeepTheirDepth(String extension, int bits, double tolerance) {
        assertThat(Stage.run(
                                "render",
                                stage.scene("render: {size: 64x4, samples: 1}\nsky: {color: [0.3001, 0.3002, 0.3003]}"),
                                "-o",
                                folder.resolve("deep." + extension),
                                "--bit-depth",
                                bits)
                        .status())
                .isZero();
        Stage.assertNear(unlit("deep." + extension).color(16, 16), new Vec3(0.3001, 0.3002, 0.3003), 2 * tolerance);
    }

    /** One sample of a fine checker is black or white by chance, unless it is filtered; and in linear light. */
    @Test
    void distantTexturesDoNotShimmer() {
        stage.png(
                "fine.png",
                510,
                IntStream.range(0, 510 * 510)
                        .map(i -> (i / 510 / 2 + i % 510 / 2) % 2 == 0 ? -1 : BLACK)
                        .toArray());
        Pixels pixels = unlit("fine.png", "render.samples=1");
        for (int x = 6; x < 26; x++) {
            assertThat(pixels.color(x, 16).x()).isCloseTo(0.5, within(0.01));
        }
    }

    @Test
    void aTextureMayBe16kWide() {
        stage.png(
                "wide.png",
                16384,
                IntStream.range(0, 16384 * 2)
                        .map(i -> i % 16384 < 8192 ? RED : BLUE)
                        .toArray());
        Stage.assertNear(unlit("wide.png").color(24, 16), new Vec3(0, 0, 1), 1e-5);
    }

    @Test
    void dataMapsAreNotSrgb() {
        stage.png("grey.png", 1, 0xff808080);
        assertThat(stage.centre(
                                CARD.formatted("color: 1, unlit: true, alpha_map: {file: grey.png, channel: green}"),
                                4096)
                        .x())
                .isCloseTo(128 / 255.0, within(0.004));
    }

    @Test
    void emissionMapsLightTheScene() {
        stage.png("grey.png", 1, 0xff808080);
        Vec3 seen = stage.centre(
                Stage.NARROW
                        + "render: {bounces: 1}\nobjects: [{type: model, file: card.obj, position: [0, 0, -1], material: {color: 1, specular: 0}},"
                        + " {type: model, file: card.obj, position: [0, 0, 1], material: {color: 0, specular: 0, emission_map: grey.png}}]",
                512);
        assertThat(seen.x())
                .isCloseTo(GREY * 4 / Math.sqrt(5) * Math.atan(1 / Math.sqrt(5)) / Math.PI, withinPercentage(0.3));
    }

    /** Red leans the normal to the picture's right, and green to its top, also on a mirrored or turned card. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"scale|1|1|1", "scale|[-1, 1, 1]|-1|1", "scale|[1, -1, 1]|1|-1", "rotate|[0, 180, 0]|1|-1"})
    void normalMapsFollowGltf(String key, String value, int right, int up) {
        stage.png("lean.png", 1, 0xffb399e6);
        Pixels pixels = stage.render(
                "render: {size: 16, samples: 1, bounces: 0}\nfilm: {layers: [normal]}\n"
                        + CARD.formatted("normal_map: lean.png"),
                "objects.0." + key + "=" + value);
        Stage.assertNear(pixels.triple(8, 8, Aov.NORMAL), new Vec3(right * 0.404, up * 0.2, 0.804).unit(), 2e-3);
    }

    @Test
    void aPlanetIsNotMirrored() {
        Pixels pixels = stage.render(
                Stage.NARROW
                        + "render: {size: 32, samples: 4}\nobjects: [{type: sphere, position: [0, 0, -60], material: {unlit: true, color_map: {file: quarters.png, filter: nearest}}}]");
        Stage.assertNear(pixels.color(12, 12), new Vec3(1, 0, 0), 1e-5);
        Stage.assertNear(pixels.color(20, 12), new Vec3(0, 1, 0), 1e-5);
    }

    @Test
    void vertexColoursTintAModelUnlessItsMaterialIsReplaced() {
        stage.write(
                "tinted.ply",
                "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\nproperty uchar red\nproperty uchar green\nproperty uchar blue\n"
                        + "element face 1\nproperty list uchar int vertex_indices\nend_header\n-9 -9 -1 255 128 0\n9 -9 -1 255 128 0\n0 9 -1 255 128 0\n3 0 1 2\n");
        String scene = Stage.NARROW
                + "render: {size: 16, samples: 1, bounces: 0}\nfilm: {layers: [albedo]}\nobjects: [{type: model, file: tinted.ply}]";
        Stage.assertNear(stage.render(scene).triple(8, 8, Aov.ALBEDO), new Vec3(1, GREY, 0), 1e-4);
        Stage.assertNear(
                stage.render(scene, "objects.0.material={color: 0.5}").triple(8, 8, Aov.ALBEDO), Vec3.all(0.5), 1e-6);
    }
}
