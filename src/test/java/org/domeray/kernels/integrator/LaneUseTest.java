package org.domeray.kernels.integrator;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.domeray.load.SceneLoader;
import org.domeray.scene.Scene;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("drivers")
@Tag("thorough")
class LaneUseTest {
    /** These are the examples whose paths differ most in length. */
    @ParameterizedTest
    @ValueSource(strings = {"demo", "materials", "shell"})
    void pathRegenerationKeepsFourFifthsOfTheLanesBusy(String name) {
        Scene scene =
                SceneLoader.load(Path.of("scenes", name + ".yaml"), List.of()).scene();
        LaneUse lanes = LaneUse.of(scene.snapshot(scene.frames().first()), 300);
        assertThat(lanes.busy()).isGreaterThan(0.8);
        assertThat(lanes.waiting()).isLessThan(0.75);
    }
}
