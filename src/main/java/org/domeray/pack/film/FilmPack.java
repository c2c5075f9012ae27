package org.domeray.pack.film;

import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.pack.layout.Prelude;
import org.domeray.scene.Snapshot;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.DenoisePass;
import org.domeray.scene.film.FilmLayout;
import org.domeray.scene.film.Merge;
import org.domeray.scene.film.Sampling;

/** The film as the kernel takes it: its settings, the floats of a pixel, and the records of a launch. */
public final class FilmPack {
    /**
     * The film's settings.
     *
     * @param noiseTarget at which adaptive sampling stops, or 0
     * @param transparent whether camera rays leave the sky out
     */
    public record FilmData(double noiseTarget, boolean transparent) {}

    private FilmPack() {}

    public static void declare(FilmLayout layout, Prelude prelude) {
        DeviceFilm film = DeviceFilm.of(layout, prelude.features());
        prelude.define("RGBA_FLOATS", FilmLayout.RGBA_FLOATS);
        prelude.define("LAYER_FLOATS", layout.stride());
        prelude.define("REPLICATE_FLOATS", film.replicateFloats());
        prelude.define("FILM_FLOATS", film.floats());
        for (Aov aov : Aov.values()) {
            prelude.define("AOV_" + aov, film.offset(aov));
        }
        for (DenoisePass pass : DenoisePass.values()) {
            prelude.define("PASS_" + pass, film.offset(pass));
        }
        prelude.define("SAMPLED_END", film.sampledEnd());
        prelude.define("PARTIAL_SUMS", film.partialSums());
        prelude.enumerate("MERGE_", Merge.values());
        prelude.macro("MERGE_RULE(channel)", film.mergeRule());
        prelude.define("ROUND", KernelTarget.ROUND);
        prelude.define("TILE", KernelTarget.TILE);
        prelude.define("RUN", KernelTarget.RUN);
        prelude.struct(LaunchData.class);
    }

    public static void addFeatures(Snapshot snapshot, Features features) {
        features.add(Feature.GUIDES, snapshot.film().guides());
        features.add(Feature.SURFACE_AOVS, snapshot.filmLayout().aovs().stream().anyMatch(Aov::isSampled));
        features.add(Feature.REPLICATES, snapshot.replicated());
        features.add(
                Feature.CENTRAL_SAMPLE,
                snapshot.filmLayout().spans().stream().anyMatch(span -> span.merge() == Merge.CENTRAL));
        features.add(Feature.DENOISING, snapshot.filmLayout().hasPasses());
    }

    public static void addFeatures(Sampling sampling, Features features) {
        features.add(Feature.ADAPTIVE_SAMPLING, sampling.noiseTarget() > 0);
    }

    public static FilmData pack(Snapshot snapshot) {
        return new FilmData(snapshot.sampling().noiseTarget(), snapshot.film().alpha());
    }

    /** The floats of a pixel on the device, of which the first are the layout's. */
    public static int pixelFloats(FilmLayout layout, Features features) {
        return DeviceFilm.of(layout, features).floats();
    }
}
