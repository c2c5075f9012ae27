package org.domeray.film.denoise;

import org.domeray.scene.film.DenoisePass;
import org.domeray.scene.film.FilmLayout;

/**
 * Turns a traced pixel into the words that the denoiser reads, as {@code kernels/denoise/view.cl} describes them. Its samples are
 * 24 unsigned floats of 16 bits, as precise as halves, from 2e-10 to 4e9. Light outside that range is not filtered.
 */
public final class SampleCodec {
    public static final int SAMPLE_WORDS = 12;

    /** The floats that only a pixel's own frame needs. The last is RGB. */
    public enum Detail {
        DISTANCE,
        ROUGHNESS,
        UNFILTERED
    }

    public static final int DETAIL_WORDS = Detail.UNFILTERED.ordinal() + 3;

    private static final float LEAST = 0x1p-32f;
    private static final int BIAS = 95 << 23;
    private static final int LARGEST_CODE = 0xffff;
    private static final int DISTANCE_CODE = 15;

    private final int diffuse;
    private final int specular;
    private final int emission;
    private final int stars;
    private final int diffuseAlbedo;
    private final int specularAlbedo;
    private final int normal;
    private final int roughness;
    private final int moments;
    private final int samples;
    private final int distance;
    private final int[] codes = new int[2 * SAMPLE_WORDS];

    /** It serves one thread. */
    SampleCodec(FilmLayout layout) {
        diffuse = layout.span(DenoisePass.DIFFUSE).offset();
        specular = layout.span(DenoisePass.SPECULAR).offset();
        emission = layout.span(DenoisePass.EMISSION).offset();
        stars = layout.span(DenoisePass.STARS).offset();
        diffuseAlbedo = layout.span(DenoisePass.DIFFUSE_ALBEDO).offset();
        specularAlbedo = layout.span(DenoisePass.SPECULAR_ALBEDO).offset();
        normal = layout.span(DenoisePass.NORMAL).offset();
        roughness = layout.span(DenoisePass.ROUGHNESS).offset();
        moments = layout.span(DenoisePass.MOMENTS).offset();
        samples = layout.span(DenoisePass.SAMPLES).offset();
        distance = layout.span(DenoisePass.DISTANCE).offset();
    }

    static int encode(float value) {
        return value > 0 ? Math.min((Float.floatToRawIntBits(value + LEAST) - BIAS + 0x1000) >> 13, LARGEST_CODE) : 0;
    }

    static float decode(int code) {
        return Float.intBitsToFloat((code << 13) + BIAS) - LEAST;
    }

    /** Of the film's pixel at {@code at}, which is pixel {@code x} of the two rows of words. One without samples gives only zeros. */
    void write(float[] film, int at, int x, int[] sampleRow, int[] detailRow) {
        float specularSum = sum(film, at + specularAlbedo);
        float albedo = (sum(film, at + diffuseAlbedo) + specularSum) / 3;
        int detail = DETAIL_WORDS * x;
        for (int i = 0; i < 3; i++) {
            codes[i] = encode(film[at + diffuse + i]);
            codes[4 + i] = encode(film[at + specular + i]);
            codes[8 + i] = encode(film[at + diffuseAlbedo + i]);
            codes[12 + i] = encode(film[at + specularAlbedo + i]);
            codes[16 + i] = encode(film[at + emission + i]);
            codes[20 + i] = film[at + distance] > 0 ? encode(3 + (albedo > 0 ? film[at + normal + i] / albedo : 0)) : 0;
            float unfiltered = film[at + emission + i]
                    - decode(codes[16 + i])
                    + film[at + stars + i]
                    + lost(film[at + diffuse + i], codes[i])
                    + lost(film[at + specular + i], codes[4 + i]);
            detailRow[detail + Detail.UNFILTERED.ordinal() + i] = Float.floatToRawIntBits(unfiltered);
        }
        codes[3] = deviation(film, at, 0);
        codes[7] = deviation(film, at, 1);
        codes[11] = deviation(film, at, 2);
        codes[23] = deviation(film, at, 3);
        // A distance needs a float's range, and only 8 bits after its point.
        codes[DISTANCE_CODE] = (Float.floatToRawIntBits(film[at + distance]) + 0x4000) >>> 15;
        codes[19] = encode(film[at + FilmLayout.ALPHA]);
        for (int word = 0; word < SAMPLE_WORDS; word++) {
            int low = word / 4 * 8 + word % 4;
            sampleRow[SAMPLE_WORDS * x + word] = codes[low] | codes[low + 4] << 16;
        }
        detailRow[detail + Detail.DISTANCE.ordinal()] = Float.floatToRawIntBits(film[at + distance]);
        detailRow[detail + Detail.ROUGHNESS.ordinal()] =
                Float.floatToRawIntBits(specularSum > 0 ? Math.min(1, 3 * film[at + roughness] / specularSum) : 0);
    }

    private static float sum(float[] film, int at) {
        return film[at] + film[at + 1] + film[at + 2];
    }

    /** What a code at either end of the range leaves out. Mere rounding is not added back, since it follows the noise. */
    private static float lost(float value, int code) {
        return code == 0 || code == LARGEST_CODE ? value - decode(code) : 0;
    }

    private int deviation(float[] film, int at, int moment) {
        return encode((float) Math.sqrt(film[at + moments + moment] / film[at + samples]));
    }
}
