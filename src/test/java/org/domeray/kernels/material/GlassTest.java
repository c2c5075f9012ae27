package org.domeray.kernels.material;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.domeray.Stage;
import org.domeray.device.Devices;
import org.domeray.math.Vec3;
import org.domeray.pack.bvh.Traversal;
import org.domeray.render.launch.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Thin walls and absorption, against closed forms, in both traversals. */
class GlassTest {
    /** Out of sight, they make the scenes share one compiled kernel. */
    private static final String SCENE = Stage.NARROW + """
            render: {size: 16, samples: 64, bounces: 1}
            materials:
              pane: {transmission: 1, roughness: 0, thin: true, color: [1, 0.5, 0.25]}
              matt: {color: 0.5, specular: 0}
            lights: [{type: sun, direction: [0, 1, 0], irradiance: 1e-9}]
            objects:
              - {type: sphere, position: [0, 0, 900], radius: 1e-6, material: {transmission: 1, attenuation_color: 0.5, emission: 1e-9}}
              - {type: model, file: card.obj, position: [0, 0, 901], scale: 1e-6, material: pane}
            """;

    /** A floor that the camera sees head-on, 2 away. Light comes to it from 60 degrees to the side. */
    private static final String FLOOR =
            "  - {type: model, file: card.obj, position: [0, 0, -2], scale: 0.2, material: matt}\n";

    private static final String SUN = "lights=[{type: sun, direction: [1.7320508, 0, 1], irradiance: 6.2831853}]";
    private static final String PANE =
            "  - {type: model, file: card.obj, position: [%s, 0, 0], rotate: [0, 90, 0], scale: [9, 9, 0.01], material: pane}\n";
    private static final Vec3 TINT = new Vec3(1, 0.5, 0.25);

    @TempDir
    Path folder;

    private Vec3 seen(Traversal traversal, String objects, String... settings) {
        Stage stage = new Stage(folder);
        stage.write("card.obj", Stage.CARD);
        return stage.render(Tuning.of(Devices.best(), traversal), SCENE + objects, settings)
                .mean(4, 4, 8);
    }

    @ParameterizedTest
    @EnumSource
    void theSunCrossesEachWallOnce(Traversal traversal) {
        Vec3 wall = TINT.times(0.96 * (1 - Math.pow(1 - Math.sqrt(0.75), 5)));
        Stage.assertNear(
                seen(traversal, FLOOR + PANE.formatted(1) + PANE.formatted(2), SUN),
                wall.times(wall).times(0.5),
                2e-3);
        Stage.assertNear(
                seen(
                        traversal,
                        FLOOR + "  - {type: sphere, position: [8.660254, 0, 3], radius: 3, material: pane}\n",
                        SUN,
                        "materials.pane.roughness=0.1"),
                TINT.times(TINT).times(0.5 * 0.96 * 0.96),
                2e-3);
    }

    /** Among small triangles a long one is cut into several leaves, where a shadow ray would cross it in each. */
    @ParameterizedTest
    @EnumSource
    void aLongWallAmongSmallTrianglesIsCrossedOnce(Traversal traversal) {
        Random random = new Random(1);
        StringBuilder obj = new StringBuilder("v 3 -9 -2\nv 3 9 -2\nv -1 0 9\nf 1 2 3\n");
        for (int i = 0; i < 3000; i++) {
            Vec3 corner = new Vec3(1 + 3 * random.nextDouble(), 0.1 + random.nextDouble(), 3 * random.nextDouble() - 2);
            for (Vec3 side : List.of(Vec3.ZERO, Vec3.UP, Vec3.AHEAD)) {
                Vec3 point = corner.plus(side.times(0.01));
                obj.append("v " + point.x() + " " + (i % 2 * 2 - 1) * point.y() + " " + point.z() + "\n");
            }
            obj.append("f -3 -2 -1\n");
        }
        new Stage(folder).write("wall.obj", obj.toString());
        Vec3 seen =
                seen(traversal, FLOOR + "  - {type: model, file: wall.obj, material: pane}\n", SUN, "render.bounces=1");
        Stage.assertNear(seen, TINT.times(0.5 * 0.96), 2e-3);
    }

    /** A large lamp is found by both kinds of sample, whose weights must still add up to 1. */
    @ParameterizedTest
    @EnumSource
    void aLampBehindAWallIsOnlyTinted(Traversal traversal) {
        String lamp = FLOOR
                + "  - {type: model, file: card.obj, position: [1.2, 0, -1], rotate: [0, 90, 0], material: {emission: 5, color: 0, specular: 0}}\n";
        Vec3 bare = seen(traversal, lamp, "render.samples=512");
        Stage.assertNear(
                seen(traversal, lamp + PANE.formatted(1), "render.samples=512", "materials.pane.specular=0"),
                bare.times(TINT),
                0.01 * bare.x());
    }

    /** A solid sheet at this slant would send the view far past the small lamp. */
    @Test
    void aWallBendsNothingAndTakesNoBounce() {
        String behind = """
                  - {type: model, file: card.obj, position: [0, 0, -2], rotate: [0, 45, 0], material: pane}
                  - {type: sphere, position: [0, 0, -20], radius: 1, material: {emission: 1, color: 0, specular: 0}}
                """;
        Stage.assertNear(
                seen(Traversal.WIDE, behind, "render.bounces=0"),
                TINT.times(0.96 * (1 - Math.pow(1 - Math.sqrt(0.5), 5))),
                0.01);
    }

    /** An index of 1 reflects nothing. The second ball is a lamp inside the first, and the third scene's camera is inside too. */
    @ParameterizedTest
    @CsvSource({"-50, 0, 40", "-50, 5, 15", "0, 0, 20"})
    void aSolidAbsorbsByBeersLaw(double centre, double lamp, double distance) {
        String balls =
                "  - {type: sphere, position: [0, 0, %1$s], radius: 20, material: {transmission: 1, roughness: 0, ior: 1, attenuation_color: [1, 0.5, 0.25], attenuation_distance: 20}}\n"
                        + (lamp > 0
                                ? "  - {type: sphere, position: [0, 0, %1$s], radius: 5, material: {emission: 1, color: 0, specular: 0}}\n"
                                : "");
        Stage.assertNear(
                seen(Traversal.WIDE, balls.formatted(centre), "sky.color=1", "render.bounces=4", "render.samples=1024"),
                TINT.map(part -> Math.pow(part, distance / 20)),
                0.005);
    }
}
