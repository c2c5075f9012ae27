package org.domeray.pack.film;

import java.util.stream.Collectors;
import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.pack.layout.Offsets;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.DenoisePass;
import org.domeray.scene.film.FilmLayout;
import org.domeray.scene.film.Merge;

/** The floats of a pixel on the device, as {@code kernels/film/film.cl} describes them. The host keeps those of the layout. */
record DeviceFilm(FilmLayout layout, boolean adaptive, boolean replicated) {
    /** The colour's running sum at three of the sample counts, from which its variance is estimated. */
    private static final int PARTIAL_SUM_FLOATS = 3 * 3;

    static DeviceFilm of(FilmLayout layout, Features features) {
        return new DeviceFilm(layout, features.has(Feature.ADAPTIVE_SAMPLING), features.has(Feature.REPLICATES));
    }

    private boolean estimatesVariance() {
        return layout.aovs().contains(Aov.VARIANCE) && !replicated;
    }

    /** The offset of the partial sums, or none. */
    int partialSums() {
        return estimatesVariance() ? layout.stride() : Offsets.NONE;
    }

    /** With what the variance AOV and adaptive sampling keep between launches. */
    int replicateFloats() {
        return layout.stride() + (estimatesVariance() ? PARTIAL_SUM_FLOATS : 0) + (adaptive ? 2 : 0);
    }

    int floats() {
        return replicated ? 2 * replicateFloats() : replicateFloats();
    }

    /** Of an AOV within a pixel, or none. */
    int offset(Aov aov) {
        return layout.aovs().contains(aov) ? layout.offset(aov) : Offsets.NONE;
    }

    int offset(DenoisePass pass) {
        return layout.hasPasses() ? layout.span(pass).offset() : Offsets.NONE;
    }

    /** The end of the floats that paths add to. */
    int sampledEnd() {
        return layout.spans().stream()
                .filter(span -> span.merge() == Merge.MEAN || span.merge() == Merge.NEAREST)
                .mapToInt(FilmLayout.Span::end)
                .max()
                .orElse(FilmLayout.RGBA_FLOATS);
    }

    /** A C expression for the rule of the float whose offset is {@code channel}. */
    String mergeRule() {
        return layout.spans().stream()
                .filter(span -> span.merge() != Merge.MEAN)
                .map(span -> "channel >= " + span.offset() + " && channel < " + span.end() + " ? MERGE_" + span.merge()
                        + " : ")
                .collect(Collectors.joining("", "", "MERGE_MEAN"));
    }
}
