package org.domeray.pack.film;

import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.pack.layout.Offsets;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.FilmLayout;

/**
 * The floats of a pixel on the device, as {@code kernels/film/film.cl} describes them. The host keeps those of the
 * layout.
 */
record DeviceFilm(FilmLayout layout, boolean adaptive) {
    static DeviceFilm of(FilmLayout layout, Features features) {
        return new DeviceFilm(layout, features.has(Feature.ADAPTIVE_SAMPLING));
    }

    /** With the two that adaptive sampling keeps between launches. */
    int replicateFloats() {
        return layout.stride() + (adaptive ? 2 : 0);
    }

    int floats() {
        return layout.aovs().contains(Aov.VARIANCE) ? 2 * replicateFloats() : replicateFloats();
    }

    /** Of an AOV within a pixel, or none. */
    int offset(Aov aov) {
        return layout.aovs().contains(aov) ? layout.offset(aov) : Offsets.NONE;
    }

    /** A bit for each of a pixel's floats that belongs to an AOV with this rule. */
    int channelMask(Aov.Merge merge) {
        return Math.toIntExact(layout.aovs().stream()
                .filter(aov -> aov.merge() == merge)
                .mapToLong(aov -> ((1L << aov.channels().size()) - 1) << layout.offset(aov))
                .sum());
    }
}
