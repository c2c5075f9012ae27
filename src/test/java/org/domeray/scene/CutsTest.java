package org.domeray.scene;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import org.domeray.Stage;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutsTest {
    @TempDir
    Path folder;

    /** Frame 4 is at 0.3 s. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            position: [1e11, 0, 0], look_at: [1e11, 0, -1]                                   | -2 -1 1 2
            position: {orbit: {radius: 5, period: 0.7}}, look_at: [0, 0, 0]                  | -2 -1 1 2
            position: {keys: {0.35: [0, 0, 0], 2: [9, 0, 0]}}                                | -2 -1 1 2
            position: {keys: {0.35: [0, 0, 0], 2: [9, 0, 0]}, interpolation: linear}         | -2 -1 1 2
            position: {keys: {0: [0, 0, 0], 0.3: [1, 0, 0]}, interpolation: step}            | 1 2
            position: {keys: {0: [0, 0, 0], 0.31: [1, 0, 0]}, interpolation: step}           | -2 -1
            position: {keys: {0: [0, 0, 0], 0.25: [1, 0, 0], 0.35: [2, 0, 0]}, interpolation: step} |
            position: {keys: {0: [0, 0, 0], 0.4: [1, 0, 0], 0.5: [9, 0, 0], 0.9: [8, 0, 0]}, interpolation: linear} | -2 -1 1
            position: [0, 0, 0], look_at: {keys: {0: [0, 0, 1], 0.15: [1, 0, 1]}, interpolation: step} | -1 1 2
            position: [0, 0, 0], fov: {keys: {0: 180, 0.45: 170}, interpolation: step}       | -2 -1 1
            """)
    void neighboursEndAtACut(String camera, String offsets) {
        Scene scene = new Stage(folder)
                .load("render: {fps: 10}\ncamera: {" + camera + "}")
                .scene();
        assertThat(scene.neighbours(4, 2).stream()
                        .map(neighbour -> Integer.toString(neighbour.offset()))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(Objects.requireNonNullElse(offsets, ""));
    }
}
