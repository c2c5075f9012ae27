package org.domeray.io;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tries out folders. Permissions alone do not show a full disk, a quota or a mount's options. */
public final class Folders {
    /** For all native libraries, or for a driver's compiled kernels. */
    private static final long LEAST_ROOM = 32 << 20;

    private static final int PROBE_BYTES = 4096;
    private static final Set<PosixFilePermission> PRIVATE = PosixFilePermissions.fromString("rwx------");

    private Folders() {}

    /** The path in an environment variable, if it is set. */
    public static Optional<Path> named(String variable) {
        return parse(System.getenv(variable));
    }

    static Optional<Path> parse(@Nullable String name) {
        try {
            return name == null || name.isEmpty() ? Optional.empty() : Optional.of(Path.of(name));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Whether code could be stored in a folder and loaded from it, once it was made if it is missing. */
    public static boolean couldHoldCode(Path folder) {
        Path nearest = folder.toAbsolutePath();
        while (nearest.getParent() != null && !Files.exists(nearest, LinkOption.NOFOLLOW_LINKS)) {
            nearest = nearest.getParent();
        }
        try {
            probe(nearest, true);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Throws unless a file can be written, and run if it is {@code code}. Returns who owns such a file. */
    static UserPrincipal probe(Path folder, boolean code) throws IOException {
        Path probe = Files.createTempFile(folder, "domeray", ".probe");
        try {
            // Some file systems report no size at all.
            if (folder.toFile().getTotalSpace() > 0 && folder.toFile().getUsableSpace() < LEAST_ROOM) {
                throw new IOException("less than " + (LEAST_ROOM >> 20) + " MiB is free");
            }
            Files.write(probe, new byte[PROBE_BYTES]);
            if (code && isPosix(folder) && !(probe.toFile().setExecutable(true) && Files.isExecutable(probe))) {
                throw new IOException("it is mounted noexec");
            }
            return Files.getOwner(probe);
        } finally {
            Files.deleteIfExists(probe);
        }
    }

    /** This user's lasting folder in one that all share. Code is loaded from it, so it must be nobody else's to write. */
    static Path ownIn(Path shared, boolean code) throws IOException {
        UserPrincipal user = probe(shared, code);
        Path own = shared.resolve("domeray-" + user.getName().replaceAll("[^\\w.-]", "_"));
        if (!isPosix(shared)) {
            return Files.createDirectories(own);
        }
        try {
            return Files.createDirectory(own, PosixFilePermissions.asFileAttribute(PRIVATE));
        } catch (FileAlreadyExistsException e) {
            PosixFileAttributes found = Files.readAttributes(own, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            if (!found.isDirectory()
                    || !found.owner().equals(user)
                    || !found.permissions().equals(PRIVATE)) {
                throw new IOException(own + " is not private to this user", e);
            }
            return own;
        }
    }

    private static boolean isPosix(Path folder) {
        return folder.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
