package org.domeray.kernels.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.domeray.Pixels;
import org.domeray.Stage;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlueNoiseTest {
    /** A matt card at the foot of a black wall sees half the sky. The wall leans, lest it follow the samples' strata. */
    private static final String SCENE = Stage.NARROW + """
            sky: {color: 1}
            objects:
              - {type: model, file: card.obj, position: [0, 0, -2], material: {color: 1, specular: 0}}
              - {type: group, rotate: [0, 0, 33], objects: [
                  {type: model, file: card.obj, position: [0.1, 0, 0], rotate: [0, 90, 0], scale: 1000, material: {color: 0, specular: 0}}]}
            """;

    @TempDir
    Path folder;

    /** Times the pixels in a block, so that it is the same for every side if they are independent. */
    private static double blockError(Pixels picture, int side) {
        int across = picture.width() / 2 / side;
        int corner = picture.width() / 4;
        return IntStream.range(0, across * across)
                        .mapToDouble(i -> picture.mean(corner + i % across * side, corner + i / across * side, side)
                                .x())
                        .map(mean -> Math.pow(mean - 0.5, 2))
                        .average()
                        .orElseThrow()
                * side
                * side;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 16})
    void neighboursErrorsCancel(int samples) {
        Stage stage = new Stage(folder);
        stage.write("card.obj", Stage.CARD);
        Pixels picture = stage.render(SCENE, "render.size=256", "render.samples=" + samples);
        assertThat(blockError(picture, 1)).isPositive();
        assertThat(blockError(picture, 8)).isLessThan(0.4 * blockError(picture, 1));
    }
}
