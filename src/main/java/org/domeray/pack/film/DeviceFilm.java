package org.domeray.pack.film;

import org.domeray.pack.layout.Offsets;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.FilmLayout;

/** The floats of a pixel on the device, as {@code kernels/film/film.cl} describes them. The host keeps those of the layout. */
public record DeviceFilm(FilmLayout layout, boolean adaptive) {
    public static final DeviceFilm RGBA = new DeviceFilm(FilmLayout.RGBA, false);

    /** With the two that adaptive sampling keeps between launches. */
    public int replicateFloats() {
        return layout.stride() + (adaptive ? 2 : 0);
    }

    public int floats() {
        return layout.aovs().contains(Aov.VARIANCE) ? 2 * replicateFloats() : replicateFloats();
    }

    /** Of an AOV within a pixel, or none. */
    public int offset(Aov aov) {
        return layout.aovs().contains(aov) ? layout.offset(aov) : Offsets.NONE;
    }

    /** A bit for each of a pixel's floats that belongs to an AOV with this rule. */
    public int channelMask(Aov.Merge merge) {
        return Math.toIntExact(layout.aovs().stream()
                .filter(aov -> aov.merge() == merge)
                .mapToLong(aov -> ((1L << aov.channels().size()) - 1) << layout.offset(aov))
                .sum());
    }
}
