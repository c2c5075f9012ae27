package org.domeray.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.domeray.Stage;
import org.domeray.error.InputException;
import org.domeray.load.document.Setting;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.film.Sampling;
import org.domeray.show.stamp.SceneHash;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A scene that builds on others is the scene that one would have written in one file. */
class IncludeTest {
    private static final String BASE = """
            version: 1
            render: {samples: 8, bounces: 2}
            camera: {position: {keys: {0: [0, 0, 1], 2: [0, 0, 3]}, interpolation: linear}, fov: 100}
            lights: [{name: Key, type: sun, irradiance: 2}]
            objects:
              - {name: Ball, type: sphere, radius: 2, material: {color: 0.3, roughness: 0.1}}
              - {name: Card, type: model, file: card.obj}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {body: mars} | {keys: {0: [1, 0, 0]}}
        {body: mars} | {orbit: {radius: 1, period: 4}}
        {keys: {0: [1, 0, 0]}} | {body: mars}
        """)
    void oneKindOfMoveReplacesAnother(String old, String given) {
        Stage stage = new Stage(folder);
        String scene = "solar_system: {}\ncamera: {position: [0, 0, 5], look_at: %s}";
        stage.write("moves.yaml", scene.formatted(old));
        assertThat(stage.snapshot("include: moves.yaml\ncamera: {look_at: " + given + "}")
                        .camera())
                .isEqualTo(stage.snapshot(scene.formatted(given)).camera());
    }

    private Stage stage;

    @BeforeEach
    void write() {
        stage = new Stage(folder);
        stage.write("sets/base.yaml", BASE);
        stage.write("sets/card.obj", Stage.CARD);
        stage.write("card.obj", Stage.CARD.replace("v 1 1 0", "v 2 1 0"));
    }

    private static String hash(Scene scene) {
        Snapshot snapshot = scene.snapshot(31);
        return new SceneHash().of(List.of(snapshot.camera(), snapshot.contents(), snapshot.sampling()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            title: a | title=a
            render: {samples: 3} | render.samples=3
            render: {bounces: null} | render.bounces=6
            camera: {position: {keys: {1: [5, 0, 0]}}} | camera.position=[5, 0, 0]
            camera: {position: {orbit: {radius: 4}}} | camera.position=[0, 0, 4]
            camera: {position: {interpolation: step}} | camera.position.interpolation=step
            lights: [] | lights=[]
            lights: {Key: {irradiance: 5}} | lights.0.irradiance=5
            lights: {Key: {type: point}} | lights=[{type: point}]
            lights: {Key: null, Fill: {type: spot}} | lights=[{type: spot}]
            objects: {Ball: {material: {color: 1}}} | objects.0.material.color=1
            objects: {Card: {file: card.obj}} | objects.1.file=../card.obj
            objects: {Moon: {type: sphere}} | objects.2={type: sphere}
            """)
    void theIncludingFileWins(String own, String setting) {
        Scene expected = SceneLoader.load(folder.resolve("sets/base.yaml"), List.of(Setting.parse(setting)))
                .scene();
        assertThat(hash(stage.load("include: sets/base.yaml\n" + own).scene())).isEqualTo(hash(expected));
    }

    @Test
    void laterFilesWinAndEachCountsOnce() {
        stage.write("fast.yaml", "include: sets/base.yaml\nrender: {samples: 1, bounces: 1}");
        stage.write("fine.yaml", "include: sets/base.yaml\nrender: {samples: 99}");
        SceneLoader.Loaded loaded = stage.load("include: [fast.yaml, fine.yaml]", "render.seed=4");
        Sampling sampling = loaded.scene().snapshot(1).sampling();
        assertThat(List.of(sampling.samples(), sampling.bounces(), (int) sampling.seed()))
                .containsExactly(99, 1, 4);
        assertThat(loaded.inputs())
                .extracting(file -> file.getFileName().toString())
                .contains("base.yaml", "fast.yaml", "fine.yaml");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            include: gone.yaml | other.yaml:1:10: include: there is no file 'gone.yaml'
            include: scene.yaml | other.yaml:1:10: include: these scenes include one another
            include: [[a]] | write the name of a file
            version: 2 | other.yaml:1:10: version: this domeray reads version 1
            render: {samples: none} | other.yaml:1:19: render.samples
            objects: {Bal: {radius: 1}} | other.yaml:1:11: none of the included objects is called 'Bal'; did you mean 'Ball'
            """)
    void aFaultIsReportedInItsOwnFile(String other, String message) {
        stage.write("other.yaml", other);
        assertThatThrownBy(() -> stage.load("include: [sets/base.yaml, other.yaml]"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
