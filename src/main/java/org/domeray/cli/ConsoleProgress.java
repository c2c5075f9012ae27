package org.domeray.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.domeray.show.Progress;

/** A bar that redraws itself on a terminal, or plain flushed lines in a log, often enough for a farm's watchdog. */
final class ConsoleProgress implements Progress, AutoCloseable {
    private static final int BAR = 30;
    private static final double REDRAW_SECONDS = 0.1;
    private static final double LOG_SECONDS = 10;

    private final PrintWriter out;
    private final boolean terminal;
    private final LongSupplier nanoseconds;
    private final long start;
    private double shownAt;
    private int drawn;
    private int files;

    /** The estimate starts after the first launch, whose time is mostly preparation. */
    private double firstSeconds = Double.NaN;

    private double firstFraction;

    ConsoleProgress(PrintWriter out, boolean terminal, LongSupplier nanoseconds) {
        this.out = out;
        this.terminal = terminal;
        this.nanoseconds = nanoseconds;
        this.start = nanoseconds.getAsLong();
    }

    /** JDK 22 to 24 have a console even in a pipe. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean isTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && !"dumb".equals(System.getenv("TERM"))
                    && (Runtime.version().feature() < 22
                            || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    @Override
    public synchronized void traced(int frame, double fraction) {
        double now = seconds();
        if (Double.isNaN(firstSeconds)) {
            firstSeconds = now;
            firstFraction = fraction;
        }
        if (fraction <= firstFraction || now - shownAt < (terminal ? REDRAW_SECONDS : LOG_SECONDS)) {
            return;
        }
        shownAt = now;
        String state = "Frame " + frame + ", " + (int) (100 * fraction) + "% of all, "
                + clock((now - firstSeconds) * (1 - fraction) / (fraction - firstFraction)) + " left";
        if (terminal) {
            int filled = (int) (BAR * fraction);
            String line = "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + state;
            out.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
            drawn = line.length();
        } else {
            out.println(state);
        }
        out.flush();
    }

    @Override
    public synchronized void saved(Path file) {
        files++;
        erase();
        out.println("Saved: " + file);
        out.flush();
    }

    synchronized void summarize() {
        erase();
        out.printf(Locale.ROOT, "Done: %d %s in %.1f s%n", files, files == 1 ? "file" : "files", seconds());
    }

    @Override
    public synchronized void close() {
        erase();
        out.flush();
    }

    private void erase() {
        if (drawn > 0) {
            out.print("\r" + " ".repeat(drawn) + "\r");
        }
        drawn = 0;
    }

    private double seconds() {
        return (nanoseconds.getAsLong() - start) * 1e-9;
    }

    private static String clock(double seconds) {
        long whole = Math.round(seconds);
        return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }
}
