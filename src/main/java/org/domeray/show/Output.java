package org.domeray.show;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.domeray.image.ImageFormat;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.Sampling;

/**
 * The kind of file that a job writes, and what that makes of a scene's settings.
 *
 * @param reference whether every biased option is off, and an EXR has a variance layer
 */
record Output(ImageFormat format, int bitDepth, boolean reference) {
    /** False for an EXR, which keeps radiance. */
    boolean isDisplayed() {
        return format != ImageFormat.EXR;
    }

    Sampling adapted(Sampling sampling) {
        return reference ? sampling.unbiased() : sampling;
    }

    /** Without what the format ignores, so that a change to that spoils no frame. */
    Film adapted(Film film, boolean hasReferenceSize) {
        Film shown = isDisplayed() ? film : Film.DEFAULT;
        return new Film(
                shown.exposure(),
                shown.tone(),
                shown.transfer(),
                film.alpha() && format != ImageFormat.JPEG,
                layers(film),
                film.guides(),
                film.glare(),
                !isDisplayed() && hasReferenceSize);
    }

    Set<Aov> layers(Film film) {
        Set<Aov> layers = EnumSet.noneOf(Aov.class);
        if (!isDisplayed()) {
            layers.addAll(film.layers());
            if (reference) {
                layers.add(Aov.VARIANCE);
            }
        }
        return layers;
    }

    /** Of what the format cannot hold, each without the files' name. */
    List<String> warnings(Film film) {
        List<String> warnings = new ArrayList<>();
        if (isDisplayed() && (reference || !film.layers().isEmpty())) {
            warnings.add("only EXR holds layers, so they are left out");
        }
        if (format == ImageFormat.JPEG && film.alpha()) {
            warnings.add("JPEG has no alpha, so the sky is shown");
        }
        return warnings;
    }
}
