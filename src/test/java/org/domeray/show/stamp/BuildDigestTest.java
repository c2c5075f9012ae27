package org.domeray.show.stamp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.film.Band;
import org.domeray.film.RowSource;
import org.domeray.film.develop.FilmOutput;
import org.domeray.image.ImageFormat;
import org.domeray.io.Version;
import org.domeray.math.Size;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildDigestTest {
    @TempDir
    Path folder;

    @BeforeEach
    void checkOut() {
        for (String checkout : List.of("one", "other")) {
            String end = checkout.equals("one") ? "\n" : "\r\n";
            new Stage(folder).write(checkout + "/kernels/render.cl", "a" + end + "b" + end);
            new Stage(folder).write(checkout + "/src/main/java/org/domeray/pack/Words.java", "c" + end);
        }
    }

    private String digest(String checkout, String... classPath) throws IOException {
        return BuildDigest.of(
                folder.resolve(checkout), Stream.of(classPath).map(Path::of).toList());
    }

    @ParameterizedTest
    @CsvSource({
        "kernels/render.cl, true",
        "kernels/new/topic.cl, true",
        "src/main/java/org/domeray/pack/Words.java, true",
        "src/main/java/org/domeray/clip/New.java, true",
        "src/main/java/org/domeray/io/Decimals.java, true",
        "src/main/resources/org/domeray/stars.csv, true",
        "src/main/java/org/domeray/cli/Main.java, false",
        "src/main/java/org/domeray/farm/Slurm.java, false",
        "src/main/resources/org/domeray/preview/page.js, false",
        "src/test/java/org/domeray/Stage.java, false",
        "docs/show.md, false",
        "kernels/.render.cl.swp, false",
        "kernels/render.cl~, false"
    })
    void onlyWhatCanDecideAPixelCounts(String file, boolean counts) throws IOException {
        String before = digest("one");
        new Stage(folder).write("one/" + file, "edited");
        assertThat(!digest("one").equals(before)).isEqualTo(counts);
    }

    @Test
    void librariesCountByVersionAndTheMachineNotAtAll() throws IOException {
        assertThat(digest("one", "one/classes", "a/joml-1.jar", "a/lwjgl-3.jar", "a/lwjgl-3-natives-linux.jar"))
                .isEqualTo(digest("other", "b/lwjgl-3-natives-windows.jar", "b/lwjgl-3.jar", "b/joml-1.jar"))
                .isNotEqualTo(digest("one", "a/joml-2.jar", "a/lwjgl-3.jar"));
    }

    /** With no library the digest would be another, so this shows that Maven hands them over. */
    @Test
    void theBuildHasADigestThatCoversItsLibraries() throws IOException {
        assertThat(Version.BUILD).matches("[0-9a-f]{12}").isNotEqualTo(BuildDigest.of(Path.of("."), List.of()));
    }

    @Test
    void aTgaHasRoomForTheLongestFacts() {
        Map<StampKey, String> facts = new EnumMap<>(StampKey.class);
        for (StampKey fact : StampKey.values()) {
            facts.put(
                    fact,
                    switch (fact) {
                        case VERSION -> "10.10.10";
                        case BUILD -> Version.BUILD;
                        case FRAME -> "999999999";
                        case EYES -> "over-under";
                        case FPS -> "23.976023976023978";
                        case SEED -> Long.toString(Long.MIN_VALUE);
                        case SAMPLES -> "1048576";
                        case DEVICE -> "ACCELERATOR";
                        case TRAVERSAL -> "COMPRESSED";
                        case SCENE, SETTINGS -> "f".repeat(32);
                        case SHOW, SHOT -> "f".repeat(16);
                        case TILT, FOV -> "-179.99";
                        case TRACE, GLARE -> "";
                    });
        }
        // Only an EXR has those.
        facts.values().removeIf(String::isEmpty);
        Stamp stamp = new Stamp(new Size(1, 1), facts);
        Path file = folder.resolve("a.tga");
        new FilmOutput(ImageFormat.TGA, 8, stamp.size(), List.of(Eye.CENTRE), Film.DEFAULT, 0, stamp.metadata())
                .write(file, RowSource.of(new Band(0, 1, 1, FilmLayout.RGBA, new float[4])));
        assertThat(Stamp.read(file, ImageFormat.TGA).stamp()).isEqualTo(stamp);
    }
}
