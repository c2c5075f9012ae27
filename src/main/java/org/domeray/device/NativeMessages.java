package org.domeray.device;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.domeray.error.CrashNotice;
import org.domeray.error.Failures;
import org.domeray.error.Shutdown;
import org.domeray.io.Temporary;
import org.jspecify.annotations.Nullable;

/**
 * Holds back what native code prints on standard error, which is where Aparapi puts build logs and the reasons for
 * failures. What nobody takes is passed on at the close. Captures may overlap. On Windows nothing is held back.
 */
final class NativeMessages implements AutoCloseable {
    private static final int STDERR = 2;

    private static final @Nullable Redirect REDIRECT = Redirect.open();

    private NativeMessages() {}

    static NativeMessages capture() {
        if (REDIRECT != null) {
            REDIRECT.begin();
        }
        return new NativeMessages();
    }

    /** What has been printed since it was last taken. */
    String take() {
        return REDIRECT == null ? "" : REDIRECT.read();
    }

    @Override
    public void close() {
        if (REDIRECT != null) {
            REDIRECT.end();
        }
    }

    /** Points descriptor 2 at a deleted file, through the C library, since Java cannot. */
    private static final class Redirect {
        private final InputStream captured;
        private final Libc libc;
        private final int file;
        private final int original;
        private int users;

        private Redirect(Libc libc, Path path) throws IOException {
            this.libc = libc;
            captured = new FileInputStream(path.toFile());
            original = libc.dup(STDERR);
            file = libc.openForWriting(path);
        }

        static @Nullable Redirect open() {
            Libc libc = Libc.INSTANCE;
            if (libc == null) {
                return null;
            }
            CrashNotice.prepare();
            try {
                Path path = Files.createTempFile(Temporary.forCode(), "domeray", ".log");
                try {
                    Redirect redirect = new Redirect(libc, path);
                    if (redirect.file < 0 || redirect.original < 0) {
                        return null;
                    }
                    Shutdown.freeStandardErrorBy(redirect::abandon);
                    return redirect;
                } finally {
                    Files.delete(path);
                }
            } catch (IOException e) {
                return null; // The messages then show as they come, which is untidy but loses nothing.
            }
        }

        synchronized void begin() {
            if (users++ == 0) {
                libc.dup2(file, STDERR);
            }
        }

        synchronized void end() {
            if (--users == 0) {
                libc.dup2(original, STDERR);
                System.err.print(read());
            }
        }

        /** Counts as a user that never leaves, so that no later capture begins. */
        synchronized void abandon() {
            users++;
            libc.dup2(original, STDERR);
        }

        synchronized String read() {
            try {
                return new String(captured.readNBytes(captured.available()), StandardCharsets.UTF_8);
            } catch (IOException e) {
                return "(the driver's message could not be read: " + Failures.reason(e) + ")";
            }
        }
    }
}
