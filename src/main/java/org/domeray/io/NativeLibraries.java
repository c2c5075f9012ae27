package org.domeray.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.domeray.error.ResourceException;
import org.lwjgl.Version;
import org.lwjgl.system.Configuration;

/** Has the jar's native libraries unpacked into a folder that they can be loaded from. */
public final class NativeLibraries {
    private NativeLibraries() {}

    /**
     * Points LWJGL there, unless the user has chosen for it. Call it before LWJGL's first use.
     *
     * @throws ResourceException if there is no such folder
     */
    public static synchronized void require() {
        Path folder = Temporary.forCode();
        if (Configuration.SHARED_LIBRARY_EXTRACT_PATH.get() == null) {
            String name = "lwjgl-" + Version.getVersion() + "-" + System.getProperty("os.arch");
            Configuration.SHARED_LIBRARY_EXTRACT_PATH.set(
                    folder.resolve(name.replaceAll("[^\\w.-]", "_")).toString());
        }
    }

    /** As {@link #require}, for a command that may need no library. Returns the failure, to be told if one is missed. */
    public static Optional<ResourceException> prepare() {
        try {
            require();
            return Optional.empty();
        } catch (ResourceException e) {
            // LWJGL still tries the current folder, and would add advice that cannot help.
            Configuration.DEBUG_STREAM.set(
                    new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
            return Optional.of(e);
        }
    }

    /** Loads a library from the class path, under the file name that others link to. False if the jar lacks it. */
    public static boolean load(String resource, String name) {
        try (InputStream in = NativeLibraries.class.getResourceAsStream(resource)) {
            if (in == null) {
                return false;
            }
            Path folder = Files.createTempDirectory(Temporary.forCode(), "library");
            try {
                Files.copy(in, folder.resolve(name));
                System.load(folder.resolve(name).toString());
                return true;
            } finally {
                // Windows refuses while the library is loaded, and NFS keeps a hidden file.
                if (!folder.resolve(name).toFile().delete() || !folder.toFile().delete()) {
                    folder.toFile().deleteOnExit();
                    folder.resolve(name).toFile().deleteOnExit();
                }
            }
        } catch (IOException e) {
            throw Temporary.failure(Temporary.forCode(), e);
        }
    }
}
