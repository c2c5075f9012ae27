package org.domeray.scenes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.Puppet;
import org.domeray.Stage;
import org.domeray.math.Vec3;

/** {@code make assets}: writes what the self-test's scenes are made of. */
public final class SelfTestAssets {
    private SelfTestAssets() {}

    public static void main(String[] args) throws IOException {
        Stage stage = new Stage(Path.of(args[0]));
        stage.write("flag.gltf", Puppet.flag());
        Random random = new Random(12);
        stage.write(
                "wave.obj",
                new ObjBuilder()
                        .patch(12, 12, true, (u, v) -> new Vec3(2 * u - 1, 2 * v - 1, 0.1 * Math.sin(9 * u + 5 * v)))
                        .toString());
        stage.write(
                "balls.csv",
                IntStream.range(0, 40)
                        .mapToObj(i -> String.format(
                                Locale.ROOT,
                                "%.3f,%.3f,-1,1,0.5,0\n",
                                -0.3 - random.nextDouble(),
                                random.nextDouble() - 0.5))
                        .collect(Collectors.joining("", "x,y,z,r,g,b\n", "")));
        stage.png("noise.png", 7, random.ints(35).map(argb -> argb | 0x800000c0).toArray());
        Path sky = stage.scene("render: {size: 9x5, samples: 1}\nsky: {map: noise.png}");
        Map.of("noise.exr", 32, "half.exr", 16, "deep.png", 16)
                .forEach((name, bits) -> assertThat(
                                Stage.run("render", sky, "-o", stage.folder().resolve(name), "--bit-depth", bits)
                                        .status())
                        .isZero());
        Files.delete(sky);
    }
}
