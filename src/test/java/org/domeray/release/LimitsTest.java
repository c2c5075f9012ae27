package org.domeray.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.Pixels;
import org.domeray.Stage;
import org.domeray.cli.Main;
import org.domeray.device.Devices;
import org.domeray.pack.bvh.Traversal;
import org.domeray.render.launch.Tuning;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class LimitsTest {
    @TempDir
    Path folder;

    /** Prints what each scene gives. */
    static final class Each {
        private Each() {}

        public static void main(String[] args) {
            for (String scene : args) {
                Stage.Outcome outcome = Stage.run("render", scene, "-o", scene + "#.png");
                System.out.print(outcome.status() + " " + outcome.err());
            }
        }
    }

    @Test
    void pastALimitASmallHeapIsEnoughToRefuse() throws Exception {
        Stage stage = new Stage(folder);
        stage.write(
                "huge.ply",
                "ply\nformat binary_little_endian 1.0\nelement vertex 900000000\nproperty float x\nend_header\n");
        stage.write("huge.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 30000 +X 60000\n");
        String aliases = IntStream.range(0, 40)
                .mapToObj(i -> "  - &g" + (i + 1) + " {type: group, objects: [*g" + i + ", *g" + i + "]}\n")
                .collect(Collectors.joining());
        Map<String, String> limits = new LinkedHashMap<>(Map.of(
                "render: {size: 16385}",
                "1 to 16384",
                "render: {samples: 1048577}",
                "1 to 1048576",
                "render: {frames: 1-9999999}",
                "more than 1000000 frames",
                "objects: [{type: model, file: huge.ply}]",
                "promises 900000000 rows",
                "objects: [{type: scatter, box: 1, count: 5000001, objects: [{type: sphere}]}]",
                "0 to 5000000",
                "objects: [&s {type: scatter, box: 1, count: 4000000, objects: [{type: sphere}]}" + ", *s".repeat(50)
                        + "]",
                "5000000 copies",
                "objects:\n  - &g0 {type: sphere}\n" + aliases,
                "500000 objects",
                "sky: {map: huge.hdr}",
                "32768 a side",
                "sky: " + "[".repeat(9999),
                "nested more than 64"));
        Object[] scenes = limits.keySet().stream()
                .map(yaml -> stage.write(yaml.hashCode() + ".yaml", "version: 1\n" + yaml))
                .toArray();
        Iterator<String> wanted = limits.values().iterator();
        assertThat(stage.spawn(Stage.java("-Xmx256m"), Map.of(), Each.class, scenes)
                        .out()
                        .lines())
                .hasSize(limits.size())
                .allSatisfy(line -> assertThat(line).startsWith("2 domeray: ").contains(wanted.next()));
    }

    @Test
    void aHeapThatIsTooSmallIsAFailureWithARemedy() throws Exception {
        Stage stage = new Stage(folder);
        Path scene = stage.scene(
                "render: {size: 8}\nobjects: [{type: scatter, box: 1, count: 900000, objects: [{type: sphere}]}]");
        Stage.Outcome outcome = stage.spawn(
                Stage.java("-Xmx128m"), Map.of(), Main.class, "render", scene, "-o", folder.resolve("a.png"));
        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.err())
                .hasLineCount(1)
                .startsWith("domeray: out of memory")
                .contains("-Xmx");
        assertThat(stage.list("")).noneMatch(name -> name.contains(".png") || name.endsWith(".tmp"));
    }

    @ParameterizedTest
    @EnumSource
    void degenerateGeometryPutsNoNanInAnyAov(Traversal traversal) {
        Stage stage = new Stage(folder);
        stage.write(
                "odd.obj",
                Stage.CARD
                        + "v nan 0 0\nv inf 1 0\nv 1e30 1e30 0\nv 1e-30 0 0\nv 0 1e-30 0\nv 0 0 0\nvn 0 0 0\nvn nan 1 0\nvn inf 0 0\nvt nan inf\n"
                        + "f 1 1 1\nf 1 2 5\nf 1 2 6\nf 1 2 7\nf 8 9 10\nf 1/5/1 2/5/2 3/5/3\n");
        stage.png("map.png", 2, -1, 0xff8080ff);
        Pixels pixels = stage.render(Tuning.of(Devices.best(), traversal), """
                render: {size: 32, samples: 16}
                film: {layers: [albedo, normal, depth, variance]}
                camera: {position: [0, 0, 1], tilt: 90}
                sky: {color: 1}
                objects:
                  - {type: model, file: odd.obj, material: {emission: 1, color_map: map.png, normal_map: map.png}}
                  - {type: model, file: odd.obj, position: [0, 1, 0.1], scale: [1, 1, 1e-18]}
                  - {type: sphere, position: [0, 0, 0.5], radius: 1e-18}
                  - {type: sphere, position: [1, 0, 0.5], scale: [0.3, 1e-12, 0.3]}
                  - {type: sphere, scale: 0}
                """);
        assertThat(IntStream.range(0, pixels.values().length)
                        .filter(i -> !Float.isFinite(pixels.values()[i]))
                        .count())
                .isZero();
        assertThat(pixels.color(16, 20).x()).isPositive();
    }
}
