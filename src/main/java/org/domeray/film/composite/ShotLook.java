package org.domeray.film.composite;

import java.util.List;
import org.domeray.film.Band;
import org.domeray.film.RowFilter;
import org.domeray.film.develop.ToneMapping;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;

/**
 * What is done to one shot's radiance before it meets another's: tone mapping, then its lines, labels and guides, then its overlays.
 * Colours stay premultiplied.
 *
 * @param film whose exposure and tone curve apply
 * @param displayed false for an EXR, which keeps radiance
 */
public record ShotLook(Film film, boolean displayed, List<RowFilter> overlays, double weight) {
    /** Whether it would change nothing that an EXR's layers hold. */
    boolean isPlain(FilmLayout layout) {
        return overlays.isEmpty() && weight == 1 && !layout.aovs().contains(Aov.ANNOTATIONS);
    }

    RowFilter filter() {
        ToneMapping tone = new ToneMapping(film);
        return (band, row) -> {
            if (displayed) {
                tone.filter(band, row);
                premultiply(band, row);
            }
            annotate(band, row);
            overlays.forEach(overlay -> overlay.filter(band, row));
        };
    }

    /** Light that covers nothing stays as it is, as tone mapping has left it. */
    private void premultiply(Band band, int row) {
        float[] values = band.values();
        for (int at = band.rowStart(row), end = band.rowStart(row + 1); film.alpha() && at < end; at += band.stride()) {
            float alpha = values[at + FilmLayout.ALPHA];
            for (int channel = at; alpha > 0 && channel < at + 3; channel++) {
                values[channel] = alpha * Math.min(values[channel], 1);
            }
        }
    }

    private void annotate(Band band, int row) {
        if (band.layout().aovs().contains(Aov.ANNOTATIONS)) {
            int layer = band.layout().offset(Aov.ANNOTATIONS);
            for (int at = band.rowStart(row), end = band.rowStart(row + 1); at < end; at += band.stride()) {
                Over.apply(band.values(), at + layer, band.values(), at, displayed);
            }
        }
    }
}
