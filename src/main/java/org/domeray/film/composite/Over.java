package org.domeray.film.composite;

import org.domeray.scene.film.FilmLayout;

/** Porter and Duff's operator, on a film's premultiplied RGBA. */
public final class Over {
    private Over() {}

    /** A picture that is {@code displayed} ends at white, so what lies above that does not shine through. */
    public static void apply(float[] top, int from, float[] under, int at, boolean displayed) {
        float rest = 1 - top[from + FilmLayout.ALPHA];
        for (int channel = 0; rest < 1 && channel < FilmLayout.RGBA_FLOATS; channel++) {
            under[at + channel] =
                    top[from + channel] + rest * (displayed ? Math.min(under[at + channel], 1) : under[at + channel]);
        }
    }
}
