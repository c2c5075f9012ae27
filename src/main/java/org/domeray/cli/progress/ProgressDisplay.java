package org.domeray.cli.progress;

import java.util.List;
import java.util.function.LongSupplier;
import org.domeray.device.Device;
import org.domeray.show.Estimate;
import org.domeray.show.Progress;
import org.domeray.show.SequenceFile;

/** Shows a command's progress, and predicts the time that is left. */
public abstract class ProgressDisplay implements Progress, AutoCloseable {
    /** Often enough for a farm's watchdog. */
    static final double LOG_SECONDS = 10;

    private final LongSupplier nanoseconds;
    private final long start;
    private final double interval;
    private double shownAt;
    private int files;

    /** The prediction starts after the first launch, whose time is mostly preparation. */
    private double firstSeconds = Double.NaN;

    private double firstFraction;

    /** {@code interval} is the least number of seconds between two reports. */
    ProgressDisplay(LongSupplier nanoseconds, double interval) {
        this.nanoseconds = nanoseconds;
        this.start = nanoseconds.getAsLong();
        this.interval = interval;
    }

    public abstract void started(List<Device> devices);

    public abstract void estimated(int frames, Estimate estimate);

    abstract void showChecked(int checked, int total);

    abstract void showTraced(int frame, double fraction, double secondsLeft);

    abstract void showSaved(SequenceFile picture);

    abstract void showFinished(int saved, double seconds);

    @Override
    public final synchronized void checked(int checked, int total) {
        if (isDue()) {
            showChecked(checked, total);
        }
    }

    @Override
    public final synchronized void traced(int frame, double fraction) {
        if (Double.isNaN(firstSeconds)) {
            firstSeconds = seconds();
            firstFraction = fraction;
        }
        if (fraction > firstFraction && isDue()) {
            showTraced(frame, fraction, (shownAt - firstSeconds) * (1 - fraction) / (fraction - firstFraction));
        }
    }

    @Override
    public final synchronized void saved(SequenceFile picture) {
        files++;
        showSaved(picture);
    }

    public final synchronized void finished() {
        showFinished(files, seconds());
    }

    @Override
    public void close() {}

    final boolean isDue() {
        double now = seconds();
        boolean due = now - shownAt >= interval;
        shownAt = due ? now : shownAt;
        return due;
    }

    private double seconds() {
        return (nanoseconds.getAsLong() - start) * 1e-9;
    }
}
