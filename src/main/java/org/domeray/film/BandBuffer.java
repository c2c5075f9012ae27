package org.domeray.film;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.domeray.error.Failures;
import org.domeray.error.ResourceException;
import org.jspecify.annotations.Nullable;

/**
 * The head of a chain of stages. Devices put one picture's bands into it in any order, and get each band's array back once
 * its rows have been pulled. So the arrays that they own bound the memory, and how far they run ahead.
 */
public final class BandBuffer implements RowSource, AutoCloseable {
    private static final class Lent {
        private final Band band;
        private final Runnable release;
        private int rowsLeft;

        Lent(Band band, Runnable release) {
            this.band = band;
            this.release = release;
            this.rowsLeft = band.rows();
        }
    }

    private final TreeMap<Integer, Lent> bands = new TreeMap<>();
    private int rowsToCome;
    private @Nullable Throwable failure;

    public BandBuffer(int height) {
        rowsToCome = height;
    }

    /** {@code release} runs once, when the band's array is free again. */
    public synchronized void put(Band band, Runnable release) {
        if (failure != null) {
            release.run();
            return;
        }
        bands.put(band.firstRow(), new Lent(band, release));
        rowsToCome -= band.rows();
        notifyAll();
    }

    @Override
    public void pull(int firstRow, int rows, Consumer<Band> reader) {
        Lent lent = await(firstRow);
        reader.accept(lent.band);
        giveBack(lent, rows);
    }

    private synchronized Lent await(int row) {
        while (true) {
            rethrowFailure();
            Map.Entry<Integer, Lent> above = bands.floorEntry(row);
            if (above != null && row < above.getKey() + above.getValue().band.rows()) {
                return above.getValue();
            }
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new ResourceException("interrupted", e);
            }
        }
    }

    /** After a failure the array may have been traced into again, so what was read from it must not be used. */
    private synchronized void giveBack(Lent lent, int rows) {
        rethrowFailure();
        lent.rowsLeft -= rows;
        if (lent.rowsLeft == 0) {
            bands.remove(lent.band.firstRow());
            lent.release.run();
        }
    }

    /** Throws what {@link #fail} was given, if anything. */
    public synchronized void rethrowFailure() {
        if (failure != null) {
            throw Failures.unchecked(failure);
        }
    }

    public synchronized boolean hasFailed() {
        return failure != null;
    }

    /** Every pull throws from now on, and every array is given back. The first failure is the one that is kept. */
    @Override
    public synchronized void fail(Throwable reason) {
        failure = failure == null ? reason : failure;
        notifyAll();
        bands.values().forEach(lent -> lent.release.run());
        bands.clear();
    }

    /** Gives the picture up, unless all its bands have come: that one can still be written. */
    public synchronized void cancelIfUnfinished() {
        if (rowsToCome > 0) {
            close();
        }
    }

    /** Says that nothing more will be pulled. */
    @Override
    public void close() {
        fail(new CancellationException());
    }
}
