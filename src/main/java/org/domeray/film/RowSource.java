package org.domeray.film;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.domeray.math.Size;
import org.domeray.scene.film.FilmLayout;

/** The rows of one picture, which whoever needs them pulls a strip at a time. */
@FunctionalInterface
public interface RowSource {
    /**
     * Waits for a strip, and lends a band that holds it to a reader, which may change those rows. A strip starts at a
     * multiple of {@link Band#ALIGNMENT}, and has that many rows unless it is the last. Each is pulled once, from the top
     * down, and several may be pulled at once on different threads.
     */
    void pull(int firstRow, int rows, Consumer<Band> reader);

    /** Says that its reader has failed, so that whoever makes its rows, or waits for others of them, can stop. */
    default void fail(Throwable reason) {}

    /** Of a picture in memory, which stays as it is. */
    static RowSource of(Band whole) {
        return (first, rows, reader) -> reader.accept(new Band(
                first,
                rows,
                whole.width(),
                whole.layout(),
                Arrays.copyOfRange(whole.values(), whole.rowStart(first), whole.rowStart(first + rows))));
    }

    /** Pulls a picture that is small enough to hold in memory. */
    default Band whole(Size size, FilmLayout layout) {
        Band whole = Band.blank(size, layout);
        forEachRow(
                whole.rows(),
                (band, row) -> System.arraycopy(
                        band.values(),
                        band.rowStart(row),
                        whole.values(),
                        whole.rowStart(row),
                        whole.width() * whole.stride()));
        return whole;
    }

    /** Pulls a whole picture on this thread. {@code each} is given a band, and the number of each of its rows in turn. */
    default void forEachRow(int height, ObjIntConsumer<Band> each) {
        for (int top = 0; top < height; top += Band.ALIGNMENT) {
            int first = top;
            int rows = Math.min(Band.ALIGNMENT, height - first);
            pull(first, rows, band -> IntStream.range(first, first + rows).forEach(row -> each.accept(band, row)));
        }
    }
}
