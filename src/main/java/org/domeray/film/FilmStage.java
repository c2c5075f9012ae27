package org.domeray.film;

import java.util.List;

/** One step between the kernel and a file. It pulls what it needs from the step before it, when it is pulled itself. */
@FunctionalInterface
public interface FilmStage {
    RowSource after(RowSource upstream);

    /** The stages in order, the first nearest to the source. */
    static RowSource chain(RowSource source, List<FilmStage> stages) {
        RowSource end = source;
        for (FilmStage stage : stages) {
            end = stage.after(end);
        }
        return end;
    }
}
