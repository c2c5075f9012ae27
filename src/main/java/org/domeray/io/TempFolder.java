package org.domeray.io;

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
            path = Files.createTempDirectory(Temporary.forFiles(), "domeray");
        } catch (IOException e) {
            throw failure(e);
        }
        Shutdown.atEnd(removal);
    }

    public Path resolve(String name) {
        return path.resolve(name);
    }

    public Path write(String name, String text) {
        try {
            return Files.writeString(resolve(name), text);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public static ResourceException failure(IOException cause) {
        return Temporary.failure(Temporary.forFiles(), cause);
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
