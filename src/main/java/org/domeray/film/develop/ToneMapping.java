package org.domeray.film.develop;

import org.domeray.film.Band;
import org.domeray.film.RowFilter;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;

/** From radiance to display-referred linear light: the exposure, then the tone curve. Alpha becomes unassociated. */
public final class ToneMapping implements RowFilter {
    /** Keeps middle grey, 0.18, where it is under the filmic curve. */
    private static final float FILMIC_GAIN = 0.7231f;

    private final boolean filmic;
    private final boolean agx;
    private final boolean alpha;
    private final float gain;

    public ToneMapping(Film film) {
        filmic = film.tone() == Film.ToneCurve.FILMIC;
        agx = film.tone() == Film.ToneCurve.AGX;
        alpha = film.alpha();
        gain = (float) StrictMath.pow(2, film.exposure()) * (filmic ? FILMIC_GAIN : 1);
    }

    @Override
    public void filter(Band band, int row) {
        if (!filmic && !agx && !alpha && gain == 1) {
            return;
        }
        float[] values = band.values();
        for (int at = band.rowStart(row), end = band.rowStart(row + 1), stride = band.stride();
                at < end;
                at += stride) {
            float coverage = alpha ? values[at + FilmLayout.ALPHA] : 1;
            float scale = coverage > 0 ? gain / coverage : gain;
            if (agx) {
                Agx.apply(values, at, scale);
                continue;
            }
            for (int channel = at; channel < at + 3; channel++) {
                values[channel] = filmic ? filmic(values[channel] * scale) : values[channel] * scale;
            }
        }
    }

    /** Narkowicz's fit (2016) to the ACES curve. */
    private static float filmic(float x) {
        return x > 16 ? 1 : x * (2.51f * x + 0.03f) / (x * (2.43f * x + 0.59f) + 0.14f);
    }
}
