package org.domeray.selftest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.domeray.Stage;
import org.domeray.Targets;
import org.domeray.device.Device;
import org.domeray.device.Devices;
import org.domeray.device.FaultyDriver;
import org.domeray.error.ResourceException;
import org.domeray.load.SceneLoader;
import org.domeray.pack.ScenePacker;
import org.domeray.pack.layout.Feature;
import org.domeray.render.denoise.DenoiserCheck;
import org.domeray.render.denoise.TileDenoiser;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Snapshot;
import org.domeray.scene.material.TextureMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SelfTestTest {
    @TempDir
    Path folder;

    @Test
    void itsScenesUseEveryFeatureAndEveryTexture() throws IOException {
        List<String> lines = new ArrayList<>();
        for (FeatureScene scene : FeatureScene.values()) {
            SceneLoader.Loaded loaded = SceneLoader.load(scene.unpack(folder), List.of());
            assertThat(loaded.warnings()).isEmpty();
            lines.addAll(new ScenePacker(Targets.GPU)
                    .pack(scene.snapshotOf(loaded.scene()))
                    .prelude()
                    .lines()
                    .toList());
        }
        // A reference image's volumes are tracked as the indirect rays of any other's are.
        assertThat(Feature.values())
                .filteredOn(feature -> feature != Feature.UNBIASED_VOLUMES)
                .allMatch(feature -> lines.contains("#define HAS_" + feature + " (1)"));
        assertThat(lines).contains("#define TEXTURE_SLOTS (" + ((1 << TextureMap.Slot.values().length) - 1) + ")");
    }

    @Test
    void aSceneIsReportedInJson() throws IOException {
        Stage.Outcome outcome =
                Stage.run("selftest", new Stage(folder).scene("sky: {color: 1}"), "--size", 40, "--json");
        assertThat(outcome.err()).isEmpty();
        JsonNode report = new ObjectMapper().readTree(outcome.out());
        assertThat(report.get("passed").asBoolean()).isTrue();
        assertThat(report.at("/devices/0/driver_version").asText()).containsPattern("\\d");
        assertThat(report.at("/devices/0/checks/0/pixels").asInt()).isEqualTo(1600);
        assertThat(Stage.run("selftest", "--size", 40).status()).isEqualTo(2);
    }

    /** The planted fault gives each pixel its neighbour's albedo. */
    @Tag("drivers")
    @Test
    void aWrongDenoiserIsRefused() {
        Device shifting = new FaultyDriver(
                        9,
                        "Other",
                        "1",
                        source -> source.replace(
                                "stored = tile->window + SAMPLE_WORDS * index",
                                "stored = tile->window + SAMPLE_WORDS * (index ^ 1)"))
                .device();
        Snapshot snapshot = new Stage(folder).snapshot("");
        try (TileDenoiser wrong = new TileDenoiser(shifting, Tuning.of(shifting).target(), true);
                TileDenoiser right = new TileDenoiser(
                        Devices.best(), Tuning.of(Devices.best()).target(), false)) {
            assertThat(DenoiserCheck.errorOf(right, snapshot)).isLessThan(DenoiserCheck.TOLERANCE);
            assertThatThrownBy(() -> wrong.load(snapshot))
                    .isInstanceOf(ResourceException.class)
                    .hasMessageContaining("wrong pixels in the denoiser");
        }
    }

    @Test
    void aWrongReprojectionIsFound() {
        Device swapping = new FaultyDriver(
                        9, "Other", "1", source -> source.replace("    return mean;", "    return mean.yxzw;"))
                .device();
        assertThat(ReprojectionCheck.errorOn(swapping)).isGreaterThan(10 * ReprojectionCheck.TOLERANCE);
    }

    @Test
    void aDriverThatBuildsNothingFailsTheCheckWithItsBuildLog() {
        Device broken = new FaultyDriver(9, "Other", "1", source -> "#error out of order").device();
        List<Finding> findings = new ArrayList<>();
        new SelfTest(broken, Tuning.of(broken), findings::add)
                .check("dark", new Stage(folder).load("sky: {color: 1}").scene());
        assertThat(findings)
                .singleElement()
                .isInstanceOfSatisfying(
                        Finding.Failure.class,
                        failure -> assertThat(failure.message()).contains("out of order"));
    }
}
