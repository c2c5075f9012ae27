package org.domeray.show;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.domeray.error.Failures;
import org.domeray.error.ResourceException;
import org.domeray.error.Shutdown;

/** A folder of working files that is removed at the close, or if the process is told to end. */
public final class TempFolder implements AutoCloseable {
    private final Path path;
    private final Runnable removal = this::remove;

    public TempFolder() {
        try {
            path = Files.createTempDirectory("domeray");
        } catch (IOException e) {
            throw failure(e);
        }
        Shutdown.atEnd(removal);
    }

    public Path resolve(String name) {
        return path.resolve(name);
    }

    public static ResourceException failure(IOException cause) {
        return new ResourceException(
                "cannot write in " + System.getProperty("java.io.tmpdir") + ": " + Failures.reason(cause)
                        + ". Name another folder, as in JAVA_OPTS=-Djava.io.tmpdir=DIR",
                cause);
    }

    private void remove() {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(path)) {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
            Files.deleteIfExists(path);
        } catch (NoSuchFileException e) {
            return;
        } catch (IOException e) {
            System.err.println("domeray: warning: cannot remove " + path + ": " + Failures.reason(e));
        }
    }

    @Override
    public void close() {
        remove();
        Shutdown.forget(removal);
    }
}
