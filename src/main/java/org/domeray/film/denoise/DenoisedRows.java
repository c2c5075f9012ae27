package org.domeray.film.denoise;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.domeray.error.Failures;
import org.domeray.film.Band;
import org.domeray.film.RowSource;
import org.domeray.math.Rect;
import org.domeray.math.Size;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.FilmLayout;

/** The head of a denoised picture's chain of stages: its eyes' results and AOVs, read back from their stored views. */
public final class DenoisedRows implements RowSource {
    private record Strip(float[] values, int[] words) {}

    private final List<StoredView> eyes;
    private final Size size;
    private final FilmLayout layout;
    private final Future<?> denoised;
    /** Encoders must allocate little, since a launch holds off the collector. */
    private final Queue<Strip> spare = new ConcurrentLinkedQueue<>();

    /**
     * @param eyes from top to bottom
     * @param denoised completes when they all have their results
     */
    public DenoisedRows(List<StoredView> eyes, Size size, Set<Aov> aovs, Future<?> denoised) {
        this.eyes = eyes;
        this.size = size;
        this.layout = new FilmLayout(aovs);
        this.denoised = denoised;
    }

    @Override
    public void pull(int firstRow, int rows, Consumer<Band> reader) {
        Failures.await(denoised);
        int rowFloats = size.width() * layout.stride();
        Strip strip = Objects.requireNonNullElseGet(
                spare.poll(), () -> new Strip(new float[Band.ALIGNMENT * rowFloats], new int[rowFloats]));
        for (int row = firstRow; row < firstRow + rows; row++) {
            StoredView view = eyes.get(row / size.height());
            int start = (row - firstRow) * rowFloats;
            read(view, StoredView.RESULT, row % size.height(), strip, start);
            read(view, view.aovs(), row % size.height(), strip, start + FilmLayout.RGBA_FLOATS);
        }
        reader.accept(new Band(firstRow, rows, size.width(), layout, strip.values));
        spare.add(strip);
    }

    private void read(StoredView view, StoredView.Plane plane, int y, Strip strip, int start) {
        view.read(plane, new Rect(0, y, size.width(), 1), Rect.of(size), strip.words, 0);
        for (int x = 0; x < size.width(); x++) {
            for (int i = 0; i < plane.words(); i++) {
                strip.values[start + x * layout.stride() + i] =
                        Float.intBitsToFloat(strip.words[x * plane.words() + i]);
            }
        }
    }
}
