package org.domeray.kernels.light;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.domeray.Stage;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Closed forms for a white floor under one lamp, which the camera looks through. */
class AreaLightTest {
    /** The lamps at rest keep one kernel for all the cases. */
    private static final String FLOOR = Stage.NARROW + """
            render: {bounces: 1}
            objects: [{type: model, file: card.obj, position: [0, 0, -2], scale: 50, material: {color: 1, specular: 0}}]
            lights:
              - {type: sun, direction: [0, 0, 1], irradiance: {keys: {0: 0, 1: 1}}, angular_diameter: 0}
              - {type: disc, position: [0, 0, 99], direction: [0, 0, 1], spread: 10}
              - {type: point, position: [0, 0, -99], radius: 1, solid: false}
            """;

    @TempDir
    Path folder;

    /** A disc of radius r at a height of 1 gives I / (1 + r^2), and a square of side 2 has a form factor of 0.5541. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: disc, size: 2, direction: [0, 0, -1] | 0.5
            type: rectangle, size: 2, direction: [0, 0, -1] | 0.4352
            type: rectangle, size: 2, direction: [0, 0, 1] | 0
            type: disc, size: 0.01, direction: [0, 0.5, -1], spread: 90 | 0.4472
            type: point, radius: 0.6, solid: false | 1
            type: spot, direction: [0, 0.75, -1], inner_angle: 0, outer_angle: 90, falloff: smoothstep | 0.896
            """)
    void aLampGivesItsIrradianceAndLetsTheSunThrough(String lamp, double irradiance) {
        Stage stage = new Stage(folder);
        stage.write("card.obj", Stage.CARD);
        String setting = "lights.3={position: [0, 0, -1], " + lamp + "}";
        assertThat(Math.PI * stage.centre(FLOOR, 1024, setting).x()).isCloseTo(irradiance, within(0.01));
        assertThat(Math.PI
                        * stage.centre(FLOOR, 1024, setting, "lights.0.irradiance={keys: {0: 1, 1: 0}}")
                                .x())
                .isCloseTo(irradiance + 1, within(0.01));
    }
}
