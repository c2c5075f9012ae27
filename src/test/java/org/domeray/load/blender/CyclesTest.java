package org.domeray.load.blender;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.domeray.Stage;
import org.domeray.image.Bitmap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each frame of an imported shot is held against Cycles' own. */
@Tag("drivers")
@Tag("thorough")
class CyclesTest {
    private static final double TOLERANCE = 0.04;
    /** Pixels are averaged in squares of this side, against noise. */
    private static final int BLOCK = 4;

    @TempDir
    static Path folder;

    static List<String> shots() {
        return List.of(System.getProperty(
                        "shots",
                        "lamps world_color world_hdri world_baked world_sky perspective fisheye equisolid panorama defocus stereo cuts materials motion oddities volumes fog")
                .split(" ", -1));
    }

    @BeforeAll
    static void build() throws IOException {
        Shots.build(folder, shots().toArray(String[]::new));
    }

    @ParameterizedTest
    @MethodSource("shots")
    void itLooksAsInCycles(String shot) {
        Path scene = folder.resolve(shot + ".yaml");
        Stage.Outcome imported = Shots.run("import", folder.resolve(shot + ".blend"), "-o", scene);
        assertThat(imported.status()).as(imported.err()).isZero();
        boolean stereo = shot.equals("stereo");
        String pattern = shot + (stereo ? "_ours_#_{eye}.exr" : "_ours_#.exr");
        Stage.Outcome rendered = Stage.run(
                "render",
                scene,
                "--samples",
                128,
                "--no-kernel-check",
                "--eyes",
                stereo ? "separate" : "mono",
                "-o",
                folder.resolve(pattern));
        assertThat(rendered.status()).as(rendered.err()).isZero();
        Map<String, Double> errors = new TreeMap<>();
        for (String theirs : new Stage(folder).list("")) {
            if (theirs.matches(shot + "_\\d+(_[LR])?\\.exr")) {
                Path ours = folder.resolve(shot + "_ours" + theirs.substring(shot.length()));
                errors.put(theirs, error(Stage.picture(ours), Stage.picture(folder.resolve(theirs))));
            }
        }

        assertThat(errors.values()).as("%s", errors).isNotEmpty().allMatch(error -> error < TOLERANCE);
    }

    /** The mean difference over the mean. */
    private static double error(Bitmap ours, Bitmap theirs) {
        assertThat(List.of(ours.width(), ours.height())).containsExactly(theirs.width(), theirs.height());
        int columns = theirs.width() / BLOCK;
        double[] differences = new double[3 * columns * (theirs.height() / BLOCK)];
        double total = 0;
        for (int i = 0; i < 3 * theirs.width() * theirs.height(); i++) {
            int x = i / 3 % theirs.width();
            int y = i / 3 / theirs.width();
            differences[3 * (y / BLOCK * columns + x / BLOCK) + i % 3] +=
                    ours.get(x, y, i % 3) - theirs.get(x, y, i % 3);
            total += theirs.get(x, y, i % 3);
        }
        return Arrays.stream(differences).map(Math::abs).sum() / total;
    }
}
