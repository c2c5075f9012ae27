package org.domeray.error;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Says what was going on if native code takes the JVM down, when no Java code can run any more. A shell waits on a pipe
 * from this process, and prints the last line that it was sent once the pipe closes. On Windows there is no notice.
 */
public final class CrashNotice {
    private static final String SCRIPT =
            "while IFS= read -r line; do last=$line; done; [ -z \"$last\" ] || printf '%s\\n' \"$last\" >&2";
    private static final @Nullable OutputStream PIPE = open();

    /** Of all threads, the newest last. */
    private static final List<String> STANDING = new ArrayList<>();

    /** A call into native code. */
    public interface Risk<T, E extends Exception> {
        T run() throws E;
    }

    private CrashNotice() {}

    private static @Nullable OutputStream open() {
        try {
            Process shell = new ProcessBuilder("/bin/sh", "-c", SCRIPT)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            Shutdown.atEnd(shell::destroy);
            return shell.getOutputStream();
        } catch (IOException e) {
            return null;
        }
    }

    /** Starts the shell now, while standard error, which it inherits, is still the user's. */
    public static void prepare() {
        post(lines -> {});
    }

    public static <T, E extends Exception> T around(String notice, Risk<T, E> risk) throws E {
        String line = "domeray: " + notice.replace('\n', ' ');
        post(lines -> lines.add(line));
        try {
            return risk.run();
        } finally {
            post(lines -> lines.remove(line));
        }
    }

    /** False if nobody listens, which loses only the notice. */
    private static synchronized boolean post(Consumer<List<String>> change) {
        change.accept(STANDING);
        try {
            if (PIPE != null) {
                PIPE.write(((STANDING.isEmpty() ? "" : STANDING.get(STANDING.size() - 1)) + "\n")
                        .getBytes(StandardCharsets.UTF_8));
                PIPE.flush();
            }
            return PIPE != null;
        } catch (IOException e) {
            return false;
        }
    }
}
