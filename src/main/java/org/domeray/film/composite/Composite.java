package org.domeray.film.composite;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.domeray.film.Band;
import org.domeray.film.RowFilter;
import org.domeray.film.RowSource;
import org.domeray.scene.film.FilmLayout;

/**
 * How a frame is made of its shots. Each gets its look, they are mixed in linear light, and the show's overlays and the slate go
 * on top. AOVs are those of the shot that has the most weight.
 *
 * @param layouts those of the shots' rows
 * @param slate comes last
 * @param slateCovers whether that hides any of the picture
 */
public record Composite(
        List<ShotLook> shots,
        List<FilmLayout> layouts,
        List<RowFilter> overlays,
        Optional<RowFilter> slate,
        boolean slateCovers) {
    /** The index of the shot whose AOVs the result has. */
    public int leading() {
        return leading(shots.stream().map(ShotLook::weight).toList());
    }

    public static int leading(List<Double> weights) {
        return weights.indexOf(Collections.max(weights));
    }

    /** The names of the floats that end each of the result's pixels. Only an EXR that is more than one shot's radiance has any. */
    public List<String> keptChannels() {
        boolean plain = shots.size() == 1 && shots.get(0).isPlain(layouts.get(0)) && overlays.isEmpty() && !slateCovers;
        return plain || shots.get(0).displayed() ? List.of() : KeptShots.channels(layouts);
    }

    /** The sources are pulled side by side, so none may wait for another. */
    public RowSource of(List<RowSource> sources) {
        List<RowFilter> looks = shots.stream().map(ShotLook::filter).toList();
        int kept = keptChannels().size();
        return (first, rows, reader) -> pullAll(sources, first, rows, List.of(), bands -> {
            Band lead = bands.get(leading());
            FilmLayout layout = lead.layout().widened(kept);
            Band result = kept == 0
                    ? lead
                    : new Band(first, rows, lead.width(), layout, new float[rows * lead.width() * layout.stride()]);
            for (int row = first; row < first + rows; row++) {
                compose(bands, looks, result, kept, row);
            }
            reader.accept(result);
        });
    }

    private static void pullAll(
            List<RowSource> sources, int first, int rows, List<Band> lent, Consumer<List<Band>> reader) {
        if (lent.size() == sources.size()) {
            reader.accept(lent);
        } else {
            sources.get(lent.size())
                    .pull(
                            first,
                            rows,
                            band -> pullAll(
                                    sources,
                                    first,
                                    rows,
                                    Stream.concat(lent.stream(), Stream.of(band))
                                            .toList(),
                                    reader));
        }
    }

    private void compose(List<Band> bands, List<RowFilter> looks, Band result, int kept, int row) {
        if (kept > 0) {
            KeptShots.keep(bands, result, kept, row);
        }
        for (int i = 0; i < bands.size(); i++) {
            looks.get(i).filter(bands.get(i), row);
        }
        Band lead = bands.get(leading());
        if (shots.size() > 1 || shots.get(0).weight() != 1) {
            mix(bands, lead, row);
        }
        for (int x = 0; kept > 0 && x < lead.width(); x++) {
            System.arraycopy(
                    lead.values(),
                    lead.rowStart(row) + x * lead.stride(),
                    result.values(),
                    result.rowStart(row) + x * result.stride(),
                    result.stride() - kept);
        }
        overlays.forEach(overlay -> overlay.filter(result, row));
        slate.filter(unused -> slateCovers).ifPresent(burnIn -> burnIn.filter(result, row));
        if (kept > 0) {
            KeptShots.mask(result, kept, row);
        }
        slate.filter(unused -> !slateCovers).ifPresent(burnIn -> burnIn.filter(result, row));
    }

    private void mix(List<Band> bands, Band into, int row) {
        float most = shots.get(0).displayed() ? 1 : Float.MAX_VALUE;
        for (int x = 0; x < into.width(); x++) {
            for (int channel = 0; channel < FilmLayout.RGBA_FLOATS; channel++) {
                float sum = 0;
                for (int i = 0; i < bands.size(); i++) {
                    Band band = bands.get(i);
                    sum += (float) shots.get(i).weight()
                            * Math.min(band.values()[band.rowStart(row) + x * band.stride() + channel], most);
                }
                into.values()[into.rowStart(row) + x * into.stride() + channel] = sum;
            }
        }
    }
}
