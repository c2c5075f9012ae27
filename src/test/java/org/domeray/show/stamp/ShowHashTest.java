package org.domeray.show.stamp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.show.Job;
import org.domeray.show.RenderRequest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShowHashTest {
    /** Each part has one setting with keys, which must not hide its others. */
    private static final String SCENE = """
            render: {frames: 1-2, samples: {keys: {0: 2, 1: 4}}}
            film: {exposure: {keys: {0: 0, 1: 1}}}
            camera:
              position: {orbit: {radius: 9, period: 8}}
              fov: {keys: {0: 170, 1: 180}}
              stereo: {separation: {keys: {0: 0.06, 1: 0.07}}}
            sky: {intensity: {keys: {0: 1, 1: 2}}}
            stars: {limit: 1, intensity: {keys: {0: 1, 1: 2}}}
            detail: {error: {keys: {0: 1, 1: 2}}}
            lights:
              - {type: sun, irradiance: {keys: {0: 1, 1: 2}}}
              - {type: point, radius: 1, intensity: {keys: {0: 1, 1: 2}}}
            materials:
              paint: {roughness: {keys: {0: 0, 1: 1}}, color_map: {file: a.png, rotate: {keys: {0: 0, 1: 9}}}}
            objects:
              - {type: sphere, material: paint}
              - {type: planet, atmosphere: {density: {keys: {0: 1, 1: 2}}}}
              - {type: model, file: a.gltf}
            """;

    /** A lamp on a node that moves. */
    private static final String MODEL = """
            {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0, 1]}],
             "extensionsUsed": ["KHR_lights_punctual"],
             "extensions": {"KHR_lights_punctual": {"lights": [{"type": "point", "intensity": %d}]}},
             "nodes": [{"extensions": {"KHR_lights_punctual": {"light": 0}}}, {"mesh": 0}],
             "meshes": [{"primitives": [{"attributes": {"POSITION": 1}}]}],
             "animations": [{"samplers": [{"input": 0, "output": 1}],
                             "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]}],
             "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "SCALAR", "min": [0], "max": [2]},
                           {"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
             "bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"uri": "a.bin", "byteLength": 36}]}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeAssets() {
        Stage stage = new Stage(folder);
        stage.png("a.png", 1, 0xff102030);
        stage.png("b.png", 1, 0xff302010);
        stage.write("a.gltf", MODEL.formatted(100));
        stage.write("b.gltf", MODEL.formatted(200));
        ByteBuffer floats = ByteBuffer.allocate(36).order(ByteOrder.LITTLE_ENDIAN);
        floats.asFloatBuffer().put(new float[] {0, 1, 2, 1, 0, 0, 0, 0, 1});
        stage.write("a.bin", floats.array());
    }

    private Stamp stamp(String type, boolean reference, String... settings) {
        RenderRequest usual = new Stage(folder).request(SCENE, settings);
        Job job = new RenderRequest(
                        usual.scene(), usual.settings(), null, null, "#." + type, null, reference, usual.blender())
                .job();
        return job.stamp(job.pictures().get(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            png | film.tone=filmic
            png | film.gamma=2.2
            png | film.alpha=true
            png | film.guides=true
            exr | film.layers=[depth]
            png | film.exposure=0
            png | render.filter=gaussian
            png | render.bounces=2
            png | render.seed=2
            png | render.clamp=2
            png | render.noise_target=0.1
            png | render.samples_by_solid_angle=true
            png | camera.projection=equisolid
            png | camera.crop.top=0.25
            png | camera.look_at=[0, 0, -1]
            png | camera.position.orbit.axis=[1, 1, 0]
            png | camera.stereo.turn_map=a.png
            png | sky.with_stars=true
            png | stars.parsec=1
            png | detail.fade=1
            png | lights.0.visible=true
            png | lights.1.visible=true
            png | materials.paint.color=0.5
            png | materials.paint.ior=2
            png | materials.paint.unlit=true
            png | materials.paint.one_sided=true
            png | materials.paint.alpha_mode=blend
            png | materials.paint.normal_map=a.png
            png | materials.paint.color_map.file=b.png
            png | materials.paint.color_map.wrap=clamp
            png | materials.paint.color_map.scale=2
            png | objects.1.night=0.3
            png | objects.1.atmosphere.anisotropy=0
            png | objects.1.atmosphere.ground_albedo=0
            png | objects.1.atmosphere.height=0.01
            png | objects.2.file=b.gltf
            """)
    void keysHideNoOtherSetting(String type, String setting) {
        assertThat(stamp(type, false, setting).get(StampKey.SHOW))
                .isNotEqualTo(stamp(type, false).get(StampKey.SHOW));
    }

    /** Such an edit leaves frames that {@code --resume} keeps, and they must still verify beside the new ones. */
    @Test
    void keysAndWhatAJobIgnoresDoNotCount() {
        assertThat(Stream.of(
                        "film.exposure.keys.2=3",
                        "materials.paint.roughness.keys.2=0.5",
                        "camera.position.orbit.period=4",
                        "film.layers=[depth]"))
                .allSatisfy(setting -> assertThat(stamp("png", false, setting).get(StampKey.SHOW))
                        .isEqualTo(stamp("png", false).get(StampKey.SHOW)));
        assertThat(stamp("exr", true, "film.exposure=1", "film.tone=filmic", "render.clamp=2"))
                .isEqualTo(stamp("exr", true));
    }

    /** As release 0.1.0 recorded them. */
    @Test
    void storedFramesWithKeysKeepTheirHashes() {
        Stamp stamp = stamp("png", false, "render.size=8", "render.shutter=0.5");
        assertThat(stamp.get(StampKey.SCENE)).isEqualTo("edb1534ffcfaedd662d13cb1e14a7fb5");
        assertThat(stamp.get(StampKey.SETTINGS)).isEqualTo("446bb8bdb3ddc57a3accac56d85f5734");
    }
}
