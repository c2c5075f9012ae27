package org.domeray.render.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.domeray.Stage;
import org.domeray.cli.Main;
import org.domeray.device.SimulatedGpu;
import org.domeray.pack.layout.Buffer;
import org.domeray.scene.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BusTrafficTest {
    private static final String SCENE =
            "render: {size: 2048, samples: 1024}\ncamera: {stereo: {}}\nobjects: [{type: sphere}]";

    @TempDir
    Path folder;

    private static SimulatedGpu gpu() {
        return new SimulatedGpu(0, true, launch -> 1e-4 + 1e-9 * launch.items() * launch.samples());
    }

    /** The film is the floats that the frame's file is made from. The first frame also uploads the scene. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "render.noise_target=0|4",
                "render.noise_target=0.01|4",
                "film.layers=[variance]|7",
                "film.layers=[normal, samples]|8"
            })
    void aFrameMovesAtMostThreeTimesItsFilm(String setting, int floats) {
        SimulatedGpu gpu = gpu();
        try (SimulatedServer server =
                new SimulatedServer(new Stage(folder).load(SCENE, setting).scene(), gpu)) {
            server.trace(1);
        }
        long film = 2048L * 4096 * floats * Float.BYTES;
        assertThat(gpu.launchSeconds()).hasSizeGreaterThan(60);
        assertThat(gpu.busBytes()).isBetween(film, 3 * film);
        assertThat(gpu.samples()).isEqualTo(2048L * 4096 * 1024);
    }

    @Test
    void aBandWhoseFilmTheCollectorMovedIsTracedAgain() {
        SimulatedGpu gpu = gpu();
        gpu.moveFilmBefore(launch -> launch == 3);
        Scene scene = new Stage(folder).load(SCENE).scene();
        try (SimulatedServer server = new SimulatedServer(scene, gpu)) {
            server.trace(1, (band, row) -> assertThat(band.values()[0]).isZero());
        }
        assertThat(gpu.samples()).as("five bands in place of four").isEqualTo(2048L * 4096 * 1024 * 5 / 4);
    }

    @Test
    void bothEyesShareOnePackingAndOneUpload() {
        Stage stage = new Stage(folder);
        SimulatedGpu gpu = gpu();
        SimulatedServer.render(
                stage, stage.request(SCENE, "render.size=16", "render.eyes=separate", "render.frames=1-3"), gpu);
        assertThat(stage.list("out")).hasSize(6);
        assertThat(gpu.frameUploads()).isEqualTo(3);
    }

    /** Aparapi's own trace of a frame of three bands shows that the simulated GPU moves buffers as it does. */
    @Test
    void theRealRunnerUploadsEachArrayOnceAndReadsEachBandOnce() throws Exception {
        Stage stage = new Stage(folder);
        Stage.Outcome outcome = stage.spawn(
                Stage.java(
                        "-Dcom.aparapi.enableVerboseJNI=true",
                        "-Ddomeray.dedicatedMemory=true",
                        "-XX:+UnlockExperimentalVMOptions",
                        "-XX:+UseEpsilonGC",
                        "-Xmx1g"),
                Map.of(),
                Main.class,
                "render",
                stage.scene(SCENE),
                "--size",
                600,
                "--samples",
                1,
                "-o",
                folder.resolve("a.tga"));
        List<String> lines = outcome.err().lines().toList();
        assertThat(lines)
                .filteredOn(line -> line.contains("clCreateBuffer"))
                .hasSize(2 + Buffer.values().length + Buffer.PAGES);
        assertThat(lines)
                .filteredOn(line -> line.contains("writing buffer"))
                .hasSizeGreaterThan(6)
                .allMatch(line -> line.endsWith(" launch"));
        assertThat(lines)
                .filteredOn(line -> line.contains("reading buffer"))
                .hasSize(3)
                .containsOnly("explicitly reading buffer film");
    }
}
