package org.domeray.load.model;

import org.domeray.load.asset.Assets;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import java.io.OutputStream;
import java.nio.file.Path;
import java.nio.charset.StandardCharsets;
/**
 * Names the model if Assimp takes the JVM down, when no Java code can run any more. A shell waits on a pipe from this
 * process, and prints the last line that it was sent once the pipe closes. On Windows there is no notice.
 */
final class CrashNotice {
    private static final String SCRIPT = "while IFS= read -r line; do last=$line; done; [ -z \"$last\" ] || printf '%s\\n' \"$last\" >&2";

    private static final @Nullable OutputStream PIPE = open();

    private CrashNotice() {}

    private static @Nullable OutputStream open() {
        try {
            Process shell = new ProcessBuilder("/bin/sh", "-c", SCRIPT)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            Runtime.getRuntime().addShutdownHook(new Thread(shell::destroy));
            return shell.getOutputStream();
        } catch (IOException | IllegalStateException e) {
            return null;
        }
    }

    static <T> T around(Path model, Assets.Reading<T> reading) throws IOException {
        send("domeray: " + model.toString().replace('\n', ' ')
                + ": the process died while it read this model. Unless it was killed, the file is damaged or too large; export it again");
        try {
            return reading.read();
        } finally {
            send("");
        }
    }

    /** False if nobody listens, which loses only the notice. */
    private static synchronized boolean send(String line) {
        try {
            if (PIPE != null) {
                PIPE.write((line + "\n").getBytes(StandardCharsets.UTF_8));
                PIPE.flush();
            }
            return PIPE != null;
        } catch (IOException e) {
            return false;
        }
    }
}
