package org.domeray.film;

/** One step between the kernel and a file. It pulls what it needs from the step before it, when it is pulled itself. */
@FunctionalInterface
public interface FilmStage {
    RowSource after(RowSource upstream);
}
