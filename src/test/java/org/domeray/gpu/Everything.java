package org.domeray.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.domeray.Puppet;
import org.domeray.Stage;
import org.domeray.scene.Vec3;
import org.domeray.scenes.ObjBuilder;

/** Small scenes that between them use every feature of the kernel. */
final class Everything {
    static final String PLAIN = """
      camera: {position: [0, 0, 0], tilt: 90, stereo: {separation: 0.1}}
      sky: {color: 1}
      lights: [{type: sun, direction: [1, 1, 1]}]
      objects:
        - {type: model, file: wave.obj, position: [0, 0, -2], scale: 3, material: &clay {specular: 0}}
        - {type: model, file: wave.obj, position: [0, -1, -1], rotate: [-80, 0, 0], material: *clay}
      """;

    static final String FULL = """
      render: {shutter: 1, filter: gaussian, noise_target: 0.01, clamp: 5}
      film: {alpha: true, layers: [albedo, normal, depth]}
      camera:
        position: {orbit: {radius: 0.01, period: 1}}
        tilt: 90
        stereo: {separation: 0.1, convergence: 2, pole_fade: [10, 80]}
        depth_of_field: {aperture_radius: 0.01, focus_distance: 2}
      sky: {map: noise.exr}
      lights:
        - {type: sun, direction: [1, 1, 1], visible: true, angular_diameter: 10}
        - {type: point, position: [0, 1, -1], radius: 0.2}
        - {type: spot, position: {orbit: {around: [1, 0, 0], radius: 0.1, period: 1}}, direction: [-1, 0, -2]}
      objects:
        - type: model
          file: wave.obj
          smooth: true
          position: [0, 0, -2]
          scale: 3
          material: {color_map: noise.png, normal_map: noise.png, alpha_mode: blend, clearcoat: 1, roughness_map: deep.png}
        - {type: model, file: wave.obj, position: [0, -1, -1], rotate: {keys: {-1: [-90, 0, 0], 1: [-70, 0, 0]}}, material: {emission_map: half.exr}}
        - {type: model, file: flag.gltf, position: [-0.5, -0.7, -0.8], scale: 0.3, animation: {start: -0.5}}
        - {type: sphere, position: [0.6, 0, -1], radius: 0.5, material: {transmission: 1, roughness: 0.3}}
        - {type: sphere, position: [0, 0.8, -0.7], radius: 0.3, material: {unlit: true, color_map: noise.png}}
        - {type: points, file: balls.csv, radius: 0.15, material: {metallic: 1, roughness: 0, emission: 0.1}}
      """;

    static final String SKY = """
      render: {samples_by_solid_angle: true}
      film: {guides: true}
      camera:
        position: [0, 2, 0]
        projection: stereographic
        tilt: 60
        offset: [0.1, 0, 0]
        stereo: {convergence: 2, separation_map: noise.png, turn_map: noise.png, tilt_map: noise.png}
      stars: {limit: 2, intensity: 0.01}
      detail: true
      attention: safe-area
      lights: [{type: sun, direction: [0, 0.1, -1]}, {type: ambient, distance: 2, intensity: 0.1}]
      objects:
        - {type: planet, position: [0, -6000 km, 0], radius: 6000 km, night: 1, atmosphere: true}
        - {type: scatter, count: 9, position: [0, 6, -3], box: 6, period: 5, objects: [{type: model, file: wave.obj, material: {one_sided: true}}]}
        - {type: sphere, position: [0, 3, -2], material: {metallic: 1, roughness: 0}}
      """;

    private Everything() {}

    static String named(String name) {
        return Map.of("plain", PLAIN, "full", FULL, "sky", SKY).get(name);
    }

    static Stage stage(Path folder) {
        Stage stage = new Stage(folder);
        stage.write("flag.gltf", Puppet.flag());
        Random random = new Random(12);
        stage.write(
                "wave.obj",
                new ObjBuilder()
                        .patch(12, 12, true, (u, v) -> new Vec3(2 * u - 1, 2 * v - 1, 0.1 * Math.sin(9 * u + 5 * v)))
                        .toString());
        stage.write(
                "balls.csv",
                "x,y,z,r,g,b\n"
                        + IntStream.range(0, 40)
                                .mapToObj(i -> (-0.3 - random.nextDouble()) + "," + (random.nextDouble() - 0.5)
                                        + ",-1,1,0.5,0\n")
                                .collect(Collectors.joining()));
        stage.png("noise.png", 7, random.ints(35).map(argb -> argb | 0x800000c0).toArray());
        Path sky = stage.scene("render: {size: 9x5, samples: 1}\nsky: {map: noise.png}");
        Map.of("noise.exr", 32, "half.exr", 16, "deep.png", 16)
                .forEach((name, bits) -> assertThat(
                                Stage.run("render", sky, "-o", folder.resolve(name), "--bit-depth", bits)
                                        .status())
                        .isZero());
        return stage;
    }
}
