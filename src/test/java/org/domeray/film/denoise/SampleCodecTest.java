package org.domeray.film.denoise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.domeray.scene.film.DenoisePass;
import org.domeray.scene.film.Denoising;
import org.domeray.scene.film.FilmLayout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleCodecTest {
    @Test
    void aCodeIsAsPreciseAsAHalfOverAWiderRange() {
        new Random(1)
                .doubles(10_000, -20, 31)
                .mapToObj(stops -> (float) Math.pow(2, stops))
                .forEach(value -> assertThat(SampleCodec.decode(SampleCodec.encode(value)))
                        .isCloseTo(value, withinPercentage(0.05)));
        assertThat(Stream.of(0f, -1f, Float.NaN).map(SampleCodec::encode).map(SampleCodec::decode))
                .containsOnly(0f);
    }

    @ParameterizedTest
    @ValueSource(floats = {1e-20f, 1e20f})
    void lightOutsideTheRangeIsKeptUnfiltered(float light) {
        FilmLayout layout = new FilmLayout(Set.of(), new Denoising(0, Denoising.Filter.BUILTIN));
        float[] film = new float[layout.stride()];
        film[layout.span(DenoisePass.DIFFUSE).offset()] = light;
        int[] details = new int[SampleCodec.DETAIL_WORDS];
        new SampleCodec(layout).write(film, 0, 0, new int[SampleCodec.SAMPLE_WORDS], details);
        assertThat(Float.intBitsToFloat(details[SampleCodec.Detail.UNFILTERED.ordinal()]))
                .isCloseTo(light, withinPercentage(0.01));
    }
}
