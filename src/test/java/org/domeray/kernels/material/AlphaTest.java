package org.domeray.kernels.material;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.domeray.Pixels;
import org.domeray.Stage;
import org.domeray.device.Devices;
import org.domeray.pack.bvh.Traversal;
import org.domeray.render.launch.Tuning;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Stochastic alpha, in both traversals. */
class AlphaTest {
    private static final String SCENE = Stage.NARROW + """
            render: {size: 16, samples: 256, bounces: 0}
            sky: {color: 1}
            materials: {veil: {alpha: 0.5, specular: 0}}
            objects:
              - {type: model, file: card.obj, position: [0.5, 0, -2], material: veil}
              - {type: model, file: card.obj, position: [0.5, 0, -3], material: veil}
              - {type: sphere, position: [0, 0, -6], material: veil}
            """;

    @TempDir
    Path folder;

    private Pixels render(Traversal traversal, String... settings) {
        Stage stage = new Stage(folder);
        stage.write("card.obj", Stage.CARD);
        return stage.render(Tuning.of(Devices.best(), traversal), SCENE, settings);
    }

    @ParameterizedTest
    @EnumSource
    void twoInstancesAndBothSidesOfASphereEachDrawTheirOwnNumber(Traversal traversal) {
        assertThat(render(traversal).mean(4, 4, 8).x()).isCloseTo(1.0 / 16, within(0.006));
    }

    @ParameterizedTest
    @EnumSource
    void theNoiseDependsOnNeitherDistanceNorTraversal(Traversal traversal) {
        assertThat(render(traversal, "objects.0.position=[0.5, 0, -2.001]").values())
                .isEqualTo(render(Traversal.WIDE).values());
    }
}
