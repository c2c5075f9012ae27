package org.domeray.film.develop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import java.util.stream.IntStream;
import org.domeray.color.Transfer;
import org.domeray.film.Band;
import org.domeray.math.Size;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

class AgxTest {
    /** The 8-bit sRGB values are those that Blender 4.3 saves. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            0, 0, 0, 0, 0, 0, 0.5
            0.02, 0.02, 0.02, 32, 32, 32, 0.7
            0.18, 0.18, 0.18, 118, 118, 118, 0.7
            1, 1, 1, 197, 197, 197, 0.7
            8, 8, 8, 245, 245, 245, 0.7
            1e30, 1e30, 1e30, 255, 255, 255, 0.5
            0.6, 0.3, 0.1, 182, 141, 98, 4
            0.1, 0.25, 0.7, 103, 141, 189, 4
            4, 0.4, 0.2, 249, 176, 163, 6
            """)
    void itShowsAColourAsBlenderDoes(ArgumentsAccessor row) {
        FilmLayout layout = new FilmLayout(Set.of());
        Band band = Band.blank(new Size(1, 1), layout);
        IntStream.range(0, 3).forEach(i -> band.values()[band.rowStart(0) + i] = row.getFloat(i) / 2);
        new ToneMapping(new Film(1, Film.ToneCurve.AGX, Transfer.SRGB, false, Set.of(), false)).filter(band, 0);
        for (int i = 0; i < 3; i++) {
            assertThat(255 * Transfer.SRGB.encode(band.values()[band.rowStart(0) + i]))
                    .isCloseTo(row.getDouble(3 + i), within(row.getDouble(6)));
        }
    }
}
