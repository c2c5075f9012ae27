package org.domeray.scene.film;

import org.domeray.scene.Snapshot;

/** The floats of one pixel, in the order in which they are stored. A film keeps them up to the last that it needs. */
public enum FilmChannel {
    RED,
    GREEN,
    BLUE,
    ALPHA,
    VARIANCE_RED,
    VARIANCE_GREEN,
    VARIANCE_BLUE,
    ALBEDO_RED,
    ALBEDO_GREEN,
    ALBEDO_BLUE,
    NORMAL_X,
    NORMAL_Y,
    NORMAL_Z,
    DEPTH,
    /** What adaptive sampling keeps between launches, if the film reaches this far. */
    SQUARES,
    SAMPLES;

    public static int floatsPerPixel(Snapshot snapshot) {
        FilmChannel last = ALPHA;
        if (snapshot.film().layers().contains(Film.Layer.SAMPLES)) {
            last = SAMPLES;
        } else if (snapshot.film().hasSurfaceLayers()) {
            last = DEPTH;
        } else if (snapshot.film().layers().contains(Film.Layer.VARIANCE)) {
            last = VARIANCE_BLUE;
        }
        return last.ordinal() + 1;
    }
}
