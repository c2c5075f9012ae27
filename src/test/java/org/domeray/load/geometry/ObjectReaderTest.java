package org.domeray.load.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.light.Light;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ObjectReaderTest {
    @TempDir
    Path folder;

    private Stage stage() {
        return new Stage(folder);
    }

    private static Vec3 position(Instance instance) {
        return Vec3.ZERO.asPoint(instance.transform());
    }

    @Test
    void groupsNestAndLendTheirMaterialAndPlaceToMembersAndLights() {
        Contents contents = stage().snapshot("""
                objects:
                  - type: group
                    position: [10, 0, 0]
                    rotate: [0, 90, 0]
                    material: {color: 0.1}
                    lights: [{type: spot, position: [0, 0, 1], direction: [0, 0, 1]}]
                    objects:
                      - {type: group, scale: 2, objects: [{type: sphere, position: [0, 0, 1]}, {type: sphere, material: {color: 0.9}}]}
                """).contents();
        Stage.assertNear(position(contents.instances().get(0)), new Vec3(12, 0, 0), 1e-12);
        assertThat(contents.instances())
                .extracting(instance -> instance.material().color().x())
                .containsExactly(0.1, 0.9);
        Light.Lamp lamp = (Light.Lamp) contents.lights().get(0);
        Stage.assertNear(lamp.position(), new Vec3(11, 0, 0), 1e-12);
        Stage.assertNear(lamp.cone().axis(), new Vec3(1, 0, 0), 1e-12);
    }

    @Test
    void aliasesCannotMultiplyGroupsWithoutEnd() {
        String doubling = IntStream.range(0, 25)
                .mapToObj(i -> "  - &g" + (i + 1) + " {type: group, objects: [*g" + i + ", *g" + i + "]}\n")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> stage().load("objects:\n  - &g0 {type: sphere}\n" + doubling))
                .hasMessageContaining("500000 objects");
    }
}
