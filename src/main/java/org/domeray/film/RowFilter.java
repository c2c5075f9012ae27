package org.domeray.film;

/** A stage that changes each row in place, and needs no other row. */
public interface RowFilter extends FilmStage {
    /** Called on several threads at once, for different rows of the picture. */
    void filter(Band band, int row);

    @Override
    default RowSource after(RowSource upstream) {
        return (first, rows, reader) -> upstream.pull(first, rows, band -> {
            for (int row = first; row < first + rows; row++) {
                filter(band, row);
            }
            reader.accept(band);
        });
    }
}
