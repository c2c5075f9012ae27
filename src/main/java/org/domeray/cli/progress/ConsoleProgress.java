package org.domeray.cli.progress;

import java.io.Console;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.domeray.device.Device;
import org.domeray.show.Estimate;
import org.domeray.show.SequenceFile;

/** A bar that redraws itself on a terminal, or plain flushed lines in a log. */
public final class ConsoleProgress extends ProgressDisplay {
    private static final int BAR = 30;
    private static final double REDRAW_SECONDS = 0.1;

    private final PrintWriter out;
    private final boolean terminal;
    private int drawn;

    public ConsoleProgress(PrintWriter out, boolean terminal, LongSupplier nanoseconds) {
        super(nanoseconds, terminal ? REDRAW_SECONDS : LOG_SECONDS);
        this.out = out;
        this.terminal = terminal;
    }

    public static ConsoleProgress on(PrintWriter out) {
        return new ConsoleProgress(out, isTerminal(), System::nanoTime);
    }

    /** JDK 22 to 24 have a console even in a pipe. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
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
    public void started(List<Device> devices) {
        say("Rendering on " + devices.stream().map(Device::toString).collect(Collectors.joining(", ")));
    }

    @Override
    public void rejected(SequenceFile picture, String reason) {
        say("Again: " + picture.file() + ": " + reason);
    }

    @Override
    public void planned(int frames, int replaced, int kept) {
        if (kept > 0) {
            say(count(kept, "frame") + " kept, " + frames + " to render");
        } else if (replaced > 0) {
            say(count(replaced, "frame") + " will be replaced");
        }
    }

    @Override
    public void estimated(int frames, Estimate estimate) {
        say(String.format(
                Locale.ROOT,
                "From frames %s, %s will take about %s (%.2f s each, after %.1f s to start) and %s. %s%s is free.",
                estimate.sampled(),
                count(frames, "frame"),
                clock(estimate.seconds()),
                estimate.seconds() / frames,
                estimate.startSeconds(),
                bytes(estimate.bytes()),
                estimate.bytes() > estimate.freeBytes() ? "They will not fit: only " : "",
                bytes(estimate.freeBytes())));
    }

    @Override
    void showChecked(int checked, int total) {
        state((double) checked / total, "Checked " + checked + " of " + total + " files");
    }

    @Override
    void showTraced(int frame, double fraction, double secondsLeft) {
        state(fraction, "Frame " + frame + ", " + (int) (100 * fraction) + "% of all, " + clock(secondsLeft) + " left");
    }

    @Override
    void showSaved(SequenceFile picture) {
        say("Saved: " + picture.file());
    }

    @Override
    void showFinished(int saved, double seconds) {
        say(String.format(Locale.ROOT, "Done: %s in %.1f s", count(saved, "file"), seconds));
    }

    /** Of a movie's frames. */
    public synchronized void encoded(int done, int total) {
        if (isDue()) {
            state((double) done / total, "Encoded " + done + " of " + count(total, "frame"));
        }
    }

    /** A line that the next one replaces, on a terminal. */
    public synchronized void state(double fraction, String state) {
        if (!terminal) {
            say(state);
            return;
        }
        int filled = (int) (BAR * fraction);
        String line = "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + state;
        out.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
        drawn = line.length();
        out.flush();
    }

    public synchronized void say(String line) {
        close();
        out.println(line);
        out.flush();
    }

    /** Erases the bar. */
    @Override
    public synchronized void close() {
        if (drawn > 0) {
            out.print("\r" + " ".repeat(drawn) + "\r");
            out.flush();
        }
        drawn = 0;
    }

    public static String count(int number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }

    private static String clock(double seconds) {
        long whole = Math.round(seconds);
        return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }

    private static String bytes(long bytes) {
        int power = Math.max(1, Math.min(4, (int) Math.log10((double) bytes) / 3));
        return String.format(Locale.ROOT, "%.1f %cB", bytes / Math.pow(1000, power), "kMGT".charAt(power - 1));
    }
}
