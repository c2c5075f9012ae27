package org.domeray.load.model.gltf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.domeray.Stage;
import org.domeray.animation.Animated;
import org.domeray.load.SceneLoader;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.material.TextureMap.Slot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GltfMaterialTest {
    private static final String MESH = "'meshes': [{'primitives': [{'attributes': {'POSITION': 0}, 'material': 0}]}], ";
    private static final String CLIP =
            "{'name': '%s', 'samplers': [{'input': 1, 'output': 2}], 'channels': [{'sampler': 0, 'target': %s}]}";

    @TempDir
    Path folder;

    private Material material(String extensions) {
        new Stage(folder).png("a.png", 1, 0x33808080);
        return new Gltf(folder)
                .triangle()
                .contents(Gltf.ONE_NODE + MESH
                        + "'textures': [{'extensions': {'KHR_texture_basisu': {'source': 0}}}], 'images': [{'uri': 'a.png'}], 'materials': [{'extensions': {"
                        + extensions + "}}]")
                .instances()
                .get(0)
                .materials()
                .get(0);
    }

    @Test
    void glassIsThinUnlessItHasAVolume() {
        String glass = "'KHR_materials_transmission': {'transmissionFactor': 1}";
        String volume =
                ", 'KHR_materials_volume': {'attenuationColor': [0.5, 1, 1], 'attenuationDistance': 2, 'thicknessFactor': ";
        assertThat(material(glass).dielectric().thin()).isTrue();
        assertThat(material(glass + volume + "0}").dielectric())
                .isEqualTo(material(glass).dielectric());
        assertThat(material(glass + volume + "0.1}").dielectric())
                .isEqualTo(new Material.Dielectric(
                        1, Vec3.ONE, 1, 1.5, false, new Material.Attenuation(new Vec3(0.5, 1, 1), 2)));
    }

    @Test
    void sheenCarriesOver() {
        Material cloth = material(
                "'KHR_materials_sheen': {'sheenColorFactor': [1, 0.5, 0], 'sheenRoughnessFactor': 0.25, 'sheenRoughnessTexture': {'index': 0}}");
        assertThat(cloth.sheen()).isEqualTo(new Material.Sheen(new Vec3(1, 0.5, 0), 0.25));
        assertThat(cloth.maps().get(Slot.SHEEN_ROUGHNESS).channel()).isEqualTo(TextureMap.Channel.ALPHA);
    }

    @Test
    void specularIsTheReflectanceAndGlossinessTheRoughnessReversed() {
        Material old = material(
                "'KHR_materials_pbrSpecularGlossiness': {'specularFactor': [1, 0.5, 0.25], 'glossinessFactor': 0.5, 'specularGlossinessTexture': {'index': 0}}");
        double f0 = Math.pow((old.dielectric().ior() - 1) / (old.dielectric().ior() + 1), 2);
        Stage.assertNear(old.dielectric().specularColor().times(f0), new Vec3(1, 0.5, 0.25), 0.005);
        assertThat(old.metallic()).isZero();
        assertThat(old.maps()).containsKey(Slot.SPECULAR_COLOR);
        assertThat(old.roughness() * old.maps().get(Slot.ROUGHNESS).bitmap().get(0, 0, 0))
                .isCloseTo(1 - 0.5 * 0.2, within(0.003));
    }

    private SceneLoader.Loaded animated(float start, String clips, String keys, String type, float... values) {
        return new Gltf(folder)
                .triangle()
                .floats("SCALAR", start, 2)
                .floats(type, values)
                .load(
                        "'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0, 'extensions': {'KHR_lights_punctual': {'light': 0}, 'KHR_node_visibility': {}}}], "
                                + "'extensions': {'KHR_lights_punctual': {'lights': [{'type': 'point'}]}}, " + MESH
                                + "'materials': [{}], 'animations': [" + clips + "]",
                        keys);
    }

    private SceneLoader.Loaded pointing(String pointer, String type, float... values) {
        return animated(
                0,
                CLIP.formatted(
                        "a",
                        "{'path': 'pointer', 'extensions': {'KHR_animation_pointer': {'pointer': '" + pointer + "'}}}"),
                "",
                type,
                values);
    }

    @Test
    void pointersAnimateMaterialsLightsAndNodes() {
        assertThat(pointing("/materials/0/emissiveFactor", "VEC3", 0, 0, 0, 1, 0.5f, 0)
                        .scene()
                        .contents()
                        .at(1)
                        .instances()
                        .get(0)
                        .materials()
                        .get(0)
                        .emission())
                .isEqualTo(new Vec3(0.5, 0.25, 0));
        assertThat(pointing("/extensions/KHR_lights_punctual/lights/0/intensity", "SCALAR", 0, 1366)
                        .scene()
                        .contents()
                        .at(1)
                        .lights())
                .containsExactly(new Light.Lamp(Vec3.ZERO, Vec3.ONE, 0, false, null));
        assertThat(pointing("/nodes/0/translation", "VEC3", 0, 0, 0, 8, 0, 0)
                        .scene()
                        .contents()
                        .at(1)
                        .bounds()
                        .low()
                        .x())
                .isEqualTo(4);
        Animated<Contents> blink = pointing("/nodes/0/extensions/KHR_node_visibility/visible", "SCALAR", 1, 0)
                .scene()
                .contents();
        assertThat(List.of(blink.at(0).count(Mesh.class), blink.at(2).count(Mesh.class)))
                .containsExactly(1L, 0L);
        assertThat(pointing("/cameras/0/perspective/yfov", "SCALAR", 1, 2).warnings())
                .singleElement()
                .asString()
                .endsWith("left out: animation of cameras.perspective.yfov");
    }

    @Test
    void theTrapsOfAnimationAreNamedUntilTheSceneSettlesThem() {
        String move = "{'node': 0, 'path': 'translation'}";
        String two = CLIP.formatted("Come", move) + ", " + CLIP.formatted("Go", move);
        float[] path = {0, 0, 0, 1, 0, 0};
        assertThat(animated(0, two, "", "VEC3", path).warnings())
                .singleElement()
                .asString()
                .contains("'Go'", "will not play", "animation: NAME");
        assertThat(animated(1 / 24f, two, ", animation: Go", "VEC3", path).warnings())
                .singleElement()
                .asString()
                .contains("a frame late", "{start: -0.041667}");
        assertThat(animated(1 / 24f, two, ", animation: {name: Go, start: 0}", "VEC3", path)
                        .warnings())
                .isEmpty();
        assertThat(animated(1, two, ", animation: Go", "VEC3", path).warnings()).isEmpty();
    }
}
