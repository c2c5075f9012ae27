package org.domeray.load.blender;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.cli.Main;
import org.domeray.error.ExitStatus;
import org.domeray.error.InputException;
import org.domeray.load.SceneLoader;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Projection;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What importing promises of files, messages and scripts. */
@Tag("drivers")
class ImportTest {
    @TempDir
    static Path shots;

    @TempDir
    Path folder;

    @BeforeAll
    static void build() throws IOException {
        Shots.build(shots, "crowd", "awkward", "blind", "textured");
    }

    private Stage.Outcome importing(String shot, String... flags) {
        return Shots.run(Stream.concat(
                        Stream.of("import", shots.resolve(shot + ".blend"), "-o", folder.resolve("shot.yaml")),
                        Stream.of(flags))
                .toArray());
    }

    private Map<String, String> files() {
        Stage stage = new Stage(folder);
        return Stream.concat(
                        stage.list("").stream(),
                        stage.list("shot_assets").stream().map(name -> "shot_assets/" + name))
                .filter(name -> Files.isRegularFile(folder.resolve(name)))
                .collect(Collectors.toMap(
                        name -> name,
                        name -> folder.resolve(name).toFile().length() + " at "
                                + folder.resolve(name).toFile().lastModified()));
    }

    @Test
    void aHundredThousandInstancesStoreOneMesh() {
        assertThat(importing("crowd", "--dome").status()).isZero();
        assertThat(Stage.run("info", folder.resolve("shot.yaml"), "--json")
                        .out()
                        .replace(" ", ""))
                .contains(
                        "\"instances\":100000,",
                        "\"triangles\":1200000,",
                        "\"stored_triangles\":12,",
                        "\"frames\":50,");
        assertThat(new Stage(folder).list("shot_assets")).hasSize(2);
        Camera camera = SceneLoader.load(folder.resolve("shot.yaml"), List.of())
                .scene()
                .snapshot(50)
                .camera();
        assertThat(camera.lens().projection()).isEqualTo(Projection.EQUIDISTANT);
        assertThat(camera.lens().fov()).isEqualTo(180);
        Stage.assertNear(camera.position(), new Vec3(0, 5, 9), 1e-6);
    }

    @Test
    void lossesAreNamedOnceAndScriptsRunOnlyWhenAsked() throws IOException {
        byte[] before = Files.readAllBytes(shots.resolve("awkward.blend"));
        Stage.Outcome outcome = importing("awkward");
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.err())
                .containsOnlyOnce("lost.png")
                .containsOnlyOnce("Toon")
                .contains("'<<', 'null'", "material 'Smoke': its volume scatters", "--run-scripts");
        assertThat(shots.resolve("ran")).doesNotExist();
        assertThat(Stage.run("info", folder.resolve("shot.yaml"), "--json").out())
                .containsPattern("\"instances\": ?4,");
        assertThat(importing("awkward", "--run-scripts").err()).doesNotContain("--run-scripts");
        assertThat(shots.resolve("ran")).exists();
        assertThat(shots.resolve("awkward.blend")).hasBinaryContent(before);
    }

    @Test
    void aFailedImportLeavesTheLastWholeAndAGoodOneTidiesUp() throws IOException {
        assertThat(importing("textured").status()).isZero();
        new Stage(folder).write("shot_assets/mine.png", "mine");
        Map<String, String> good = files();
        Files.write(
                shots.resolve("cut.blend"), Arrays.copyOf(Files.readAllBytes(shots.resolve("textured.blend")), 3000));
        Files.writeString(shots.resolve("text.blend"), "version https://git-lfs");
        Map.of(
                        "blind",
                        "has no camera",
                        "cut",
                        "cannot open it",
                        "text",
                        "not a Blender file",
                        "absent",
                        "cannot read it")
                .forEach((shot, reason) -> {
                    Stage.Outcome outcome = importing(shot);
                    assertThat(outcome.status()).isEqualTo(ExitStatus.BAD_INPUT);
                    assertThat(outcome.err()).hasLineCount(1).contains(shot + ".blend", reason);
                });
        ImportedShot shot = new ImportedShot(folder.resolve("shot.yaml"));
        BlenderOptions options = new BlenderOptions(Path.of(Shots.BLENDER), false, false, 0);
        assertThatThrownBy(() -> shot.replaceWith(shots.resolve("crowd.blend"), options, written -> {
                    throw new InputException("refused");
                }))
                .hasMessage("refused");
        assertThat(files()).isEqualTo(good);
        assertThat(importing("awkward").status()).isZero();
        assertThat(files().keySet()).contains("shot_assets/mine.png").noneMatch(name -> name.contains("paint"));
    }

    @Test
    void aSceneWithChangesIsNotReplacedUnasked() throws IOException {
        Path scene = new Stage(folder).write("shot.yaml", "version: 1\n");
        assertThat(importing("textured").err()).contains("include: shot.yaml", "--force");
        assertThat(scene).hasContent("version: 1");
        assertThat(importing("textured", "--force").status()).isZero();
        String text = Files.readString(scene);
        Files.writeString(scene, "\ufeff" + text.replace("\n", "\r\n"));
        assertThat(new ImportedShot(scene).hasChanges()).isFalse();
        Files.writeString(scene, text + "title: Mine\n");
        assertThat(new ImportedShot(scene).hasChanges()).isTrue();
    }

    @Test
    void aBlendIsImportedAgainOnlyWhenItOrATextureHasChanged() throws Exception {
        Stage stage = new Stage(folder);
        Path blend = Files.copy(shots.resolve("textured.blend"), folder.resolve("shot.blend"));
        Path paint = Files.copy(shots.resolve("paint.png"), folder.resolve("paint.png"));
        Path runs = folder.resolve("runs");
        Path counting = stage.write("counting", "#!/bin/sh\necho >> \"$RUNS\"\nexec \"$REAL\" \"$@\"\n");
        assertThat(counting.toFile().setExecutable(true)).isTrue();
        Path mine = stage.write("mine.yaml", "include: shot.blend\nrender: {samples: 3}\n");
        Map<String, String> environment = Map.of(
                "XDG_CACHE_HOME", folder.resolve("cache").toString(), "RUNS", runs.toString(), "REAL", Shots.BLENDER);
        Callable<String> info =
                () -> stage.spawn(Stage.java(), environment, Main.class, "info", mine, "--json", "--blender", counting)
                        .out()
                        .replace(" ", "");
        assertThat(info.call()).contains("\"triangles\":12,", "\"samples\":3,").isEqualTo(info.call());
        assertThat(Files.readAllLines(runs)).hasSize(1);
        Files.setLastModifiedTime(paint, FileTime.fromMillis(1_000_000));
        info.call();
        assertThat(Files.readAllLines(runs)).hasSize(2);
        Files.copy(shots.resolve("crowd.blend"), blend, StandardCopyOption.REPLACE_EXISTING);
        assertThat(info.call()).contains("\"triangles\":1200000,");
        assertThat(Stage.run("submit", blend, "--dry-run").err()).contains("domeray import");
    }

    @Test
    void withoutBlenderItSaysHowToGetIt() throws Exception {
        Path blend = shots.resolve("blind.blend");
        Stage.Outcome outcome = new Stage(folder)
                .spawn(
                        Stage.java(),
                        Map.of("PATH", folder.toString()),
                        Main.class,
                        "import",
                        blend,
                        "-o",
                        folder.resolve("shot.yaml"));
        assertThat(outcome.err()).hasLineCount(1).contains("blender is not installed", "--blender");
        assertThat(Stage.run("info", blend, "--blender", folder).err())
                .hasLineCount(1)
                .contains("--blender", "not a program");
    }

    @Test
    void everyScriptIsShipped() {
        assertThat(new Stage(Path.of("blender")).list(""))
                .filteredOn(name -> name.endsWith(".py"))
                .containsExactlyInAnyOrderElementsOf(BlenderRun.SCRIPTS);
    }
}
