package org.domeray.render.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.Puppet;
import org.domeray.Stage;
import org.domeray.compare.ErrorMetrics;
import org.domeray.compare.ImagePair;
import org.domeray.device.SimulatedGpu;
import org.domeray.load.document.Setting;
import org.domeray.show.RenderRequest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A shot builds its kernel once for each device, and that kernel does not depend on the frames that are rendered. */
class OneBuildTest {
    private static final String SHOT = """
            render: {size: 128, samples: 4, fps: 1, frames: 1-9, shutter: 0.5, eyes: separate}
            camera: {position: [0, 0, 4], stereo: {}}
            lights: [{type: point, position: [0, 3, 0], intensity: 0}]
            objects: [{type: sphere, material: {specular: 0}}]
            """;

    /** Off, on and off again. */
    private static final String BLINK = "{keys: {2: 0, 3: 1, 5: 1, 6: 0}}";

    @TempDir
    Path folder;

    private List<String> builds(RenderRequest request) {
        SimulatedGpu gpu = new SimulatedGpu(0);
        SimulatedServer.render(new Stage(folder), request, gpu);
        return gpu.builds();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "camera.position={keys: {1: [0, 0, 4], 2: [1, 0, 4], 4: [1, 0, 4], 5: [0, 0, 4]}}",
                "camera.position={keys: {1: [0, 0, 4], 4: [0, 0, 1.0001], 6: [0, 0, 1.0001], 7: [0, 0, 2]}}",
                "camera.offset={keys: {2: [0, 0, 0], 3: [0.1, 0, 0], 6: [0, 0, 0]}}",
                "camera.near_clip=" + BLINK,
                "lights.0.intensity=" + BLINK,
                "lights.0={type: spot, position: [0, 3, 0], look_at: [0, 0, 0], radius: 0.1, intensity: " + BLINK + "}",
                "lights.0={type: point, position: [0, 3, 0], radius: " + BLINK + "}",
                "lights.0={type: sun, direction: [0, 1, 0], irradiance: " + BLINK + "}",
                "objects.0.position={keys: {2: [0, 0, 0], 3: [1, 0, 0]}}",
                "objects.0.scale=" + BLINK,
                "objects.0.material.emission=" + BLINK,
                "objects.0.material.transmission=" + BLINK,
                "objects.0.material.clearcoat=" + BLINK,
                "objects.0.material.sheen_color=" + BLINK,
                "objects.0.material.metallic=" + BLINK,
                "objects.0.material.alpha={keys: {2: 1, 3: 0.5, 6: 1}}",
                "objects.0={type: model, file: flag.gltf, animation: {start: 3}}",
                "objects.0.opacity=" + BLINK,
                "objects.0.label={text: A, opacity: " + BLINK + "}",
                "objects.0={type: sphere, material: {emission: 1}, radius: {keys: {2: 1, 3: 0.001, 6: 1}}}",
                "render.noise_target=" + BLINK,
                "cull={distance: {keys: {2: 1, 4: 100, 6: 1}}}"
            })
    void whateverComesAndGoes(String setting) {
        Stage stage = new Stage(folder);
        stage.write("flag.gltf", Puppet.flag());
        List<String> whole = builds(stage.request(SHOT, setting));
        assertThat(whole.size()).isEqualTo(1);
        for (String frame : List.of("1", "5")) {
            assertThat(builds(stage.request(SHOT, setting, "render.frames=" + frame))
                            .equals(whole))
                    .as("frame " + frame)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo", "night", "shell", "sunrise", "ring", "eclipse", "saturn", "zoom"})
    @Tag("slow")
    void inTheExamples(String name) {
        List<Setting> settings = List.of(
                Setting.parse("render.size=16"),
                Setting.parse("render.eyes=left"),
                Setting.parse("render.denoise=false"),
                Setting.parse("render.frames=1-600x150"));
        assertThat(builds(RenderRequest.of(Path.of("scenes", name + ".yaml"), settings))
                        .size())
                .isEqualTo(1);
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void onEachOfFourDevices() {
        Stage stage = new Stage(folder);
        Phaser firstLaunches = new Phaser(4);
        SimulatedGpu[] gpus = IntStream.range(0, 4)
                .mapToObj(id -> waitingForTheOthers(id, firstLaunches))
                .toArray(SimulatedGpu[]::new);
        SimulatedServer.render(
                stage, stage.request(SHOT, "lights.0.intensity=" + BLINK, "render.frames=1-30", "render.fps=4"), gpus);
        assertThat(gpus).allSatisfy(gpu -> assertThat(gpu.builds().size()).isEqualTo(1));
    }

    /** Its second launch waits for every device's first, so that all take part however the threads run. */
    private static SimulatedGpu waitingForTheOthers(int id, Phaser firstLaunches) {
        AtomicBoolean launched = new AtomicBoolean();
        return new SimulatedGpu(id, true, launch -> {
            if (launched.getAndSet(true)) {
                firstLaunches.awaitAdvance(0);
            } else {
                firstLaunches.arrive();
            }
            return 1e-3;
        });
    }

    @Test
    void andHasNoFeatureThatItNeverUses() {
        Stage stage = new Stage(folder);
        assertThat(builds(stage.request(SHOT, "lights.0.intensity=" + BLINK))
                        .get(0)
                        .lines())
                .filteredOn(line -> line.matches("#define HAS_\\w+ \\(1\\)"))
                .containsExactly("#define HAS_SPHERES (1)", "#define HAS_LOCAL_LIGHTS (1)");
    }

    /** On the real device. In frames 1 and 9 the kernel has lamps, gloss and adaptive sampling that nothing uses. */
    @Test
    void aFrameIsTheSameAloneAndAsWithoutTheKeys() {
        Stage stage = new Stage(folder);
        Path scene = stage.scene(SHOT + "sky: {color: 1}");
        List<Object> keyed = List.of(
                "--set",
                "lights.0.intensity=" + BLINK,
                "--set",
                "objects.0.material.metallic=" + BLINK,
                "--set",
                "render.noise_target=" + BLINK);
        render(scene, "all", "1-9", keyed);
        render(scene, "alone", "9", keyed);
        render(scene, "plain", "9", List.of());
        assertThat(folder.resolve("aloneL9.exr")).hasSameBinaryContentAs(folder.resolve("allL9.exr"));
        assertThat(ErrorMetrics.of(ImagePair.read(folder.resolve("plainL9.exr"), folder.resolve("allL9.exr"), true))
                        .rmse())
                .isLessThan(1e-6);
    }

    private void render(Path scene, String name, String frames, List<Object> flags) {
        Stream<Object> command = Stream.of(
                "render",
                scene,
                "--samples",
                70,
                "--size",
                32,
                "--frames",
                frames,
                "-o",
                folder.resolve(name + "{eye}#.exr"));
        assertThat(Stage.run(Stream.concat(command, flags.stream()).toArray()).status())
                .isZero();
    }
}
