package org.domeray.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names the hidden files that frames are written to, and removes those whose writers were killed. */
public final class Leftovers {
    private static final Pattern NAME = Pattern.compile("\\.domeray-([0-9a-f]+)-(\\d{1,18})-[0-9a-f]+\\.tmp");

    /** Some network file systems keep locks to one host, so another's file must also have lain still for a while. */
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private static final String HOST = Integer.toHexString(hostName().hashCode());
    private static final long PID = ProcessHandle.current().pid();

    /** Tells this process's files from those of a dead one that had its number, as happens in containers. */
    private static final String OWN = ".domeray-" + HOST + "-" + PID + "-"
            + Long.toHexString(new SplittableRandom().nextLong() ^ System.nanoTime());

    private static final AtomicLong COUNT = new AtomicLong();

    private Leftovers() {}

    private static String hostName() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname"));
        } catch (IOException e) {
            return System.getenv("COMPUTERNAME") + System.getenv("HOSTNAME");
        }
    }

    static Path beside(Path target) {
        return target.resolveSibling(OWN + Long.toHexString(COUNT.incrementAndGet()) + ".tmp");
    }

    /** Marks a file as in use until it is closed or the process dies. False if it is marked already. */
    public static boolean claim(FileChannel file) {
        try {
            // Windows enforces locks, so this one lies far beyond the data.
            return file.tryLock(Long.MAX_VALUE - 1, 1, false) != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            return true; // This file system has no locks.
        }
    }

    /** Returns how many files it removed. What cannot be listed or removed is left, as it harms no frame. */
    public static int sweep(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return (int) files.filter(Leftovers::removeIfAbandoned).count();
        } catch (IOException | UncheckedIOException e) {
            return 0;
        }
    }

    private static boolean removeIfAbandoned(Path file) {
        Matcher name = NAME.matcher(file.getFileName().toString());
        if (!name.matches() || name.group().startsWith(OWN)) {
            return false;
        }
        try {
            long pid = Long.parseLong(name.group(2));
            boolean dead = name.group(1).equals(HOST)
                    && (pid == PID || ProcessHandle.of(pid).isEmpty());
            if (!dead
                    && Files.getLastModifiedTime(file)
                            .toInstant()
                            .plus(PATIENCE)
                            .isAfter(Instant.now())) {
                return false;
            }
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
                return claim(channel) && Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            return false;
        }
    }
}
