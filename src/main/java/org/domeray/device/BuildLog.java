package org.domeray.device;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** What a driver's compiler said in a build that succeeded. */
public record BuildLog(Device device, String text) {
    private static final Pattern WARNING = Pattern.compile("(?i)\\bwarning");
    private static final List<Consumer<BuildLog>> LISTENERS = new CopyOnWriteArrayList<>();

    /** Ends the listening. */
    @FunctionalInterface
    public interface Subscription extends AutoCloseable {
        @Override
        void close();
    }

    /** The listener hears of every build in this process, on the thread that made it. */
    public static Subscription listen(Consumer<BuildLog> listener) {
        LISTENERS.add(listener);
        return () -> LISTENERS.remove(listener);
    }

    void publish() {
        LISTENERS.forEach(listener -> listener.accept(this));
    }

    public boolean hasWarning() {
        return WARNING.matcher(text).find();
    }

    @Override
    public String toString() {
        return "built a kernel for " + device.describe()
                + (text.isEmpty() ? ", with an empty log" : ", with this log:\n" + text);
    }
}
