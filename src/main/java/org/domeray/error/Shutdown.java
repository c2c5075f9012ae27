package org.domeray.error;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What happens when the process ends. The JVM skips its hooks on a full heap, where it cannot start their threads, so the
 * thread that exits does the duties itself. One hook does them after a signal, or for a program that uses the Java API.
 */
public final class Shutdown {
    private static final int TRIES = 3;

    /** The newest last. */
    private static final List<Runnable> DUTIES = new ArrayList<>();

    private static final List<byte[]> SPARE_HEAP = new ArrayList<>();

    private static volatile boolean begun;
    private static volatile Runnable freeing = () -> {};

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::doDuties));
        } catch (IllegalStateException e) {
            begun = true;
        }
    }

    private Shutdown() {}

    /** Sets heap aside for the end: over half a region, since G1 can reuse only whole ones. */
    public static synchronized void prepare() {
        long bytes = Math.min(Runtime.getRuntime().maxMemory() / 2048, 16 << 20);
        SPARE_HEAP.add(new byte[(int) Math.max(bytes, 512 << 10)]);
    }

    /** Adds a duty, to be done before the older ones. It must bear repeating. If it is too late, it is done now. */
    public static void atEnd(Runnable duty) {
        synchronized (DUTIES) {
            if (!begun) {
                DUTIES.add(duty);
                return;
            }
        }
        duty.run();
    }

    public static void forget(Runnable duty) {
        synchronized (DUTIES) {
            DUTIES.remove(duty);
        }
    }

    /** Whether the duties have started. They remove files under other threads, whose failures then mean nothing. */
    public static boolean hasBegun() {
        return begun;
    }

    /** For whoever redirects standard error, to say how that is undone. */
    public static void freeStandardErrorBy(Runnable action) {
        freeing = action;
    }

    /** Gives standard error back to the user for good. */
    public static void freeStandardError() {
        freeing.run();
    }

    public static void exit(int status) {
        try {
            doDuties();
            System.exit(status);
        } finally {
            Runtime.getRuntime().halt(status);
        }
    }

    /** A second caller waits, so that the process does not halt under the first. */
    private static synchronized void doDuties() {
        begun = true;
        SPARE_HEAP.clear();
        for (Runnable duty = takeNewest(); duty != null; duty = takeNewest()) {
            attempt(duty, TRIES);
        }
    }

    private static @Nullable Runnable takeNewest() {
        synchronized (DUTIES) {
            return DUTIES.isEmpty() ? null : DUTIES.remove(DUTIES.size() - 1);
        }
    }

    /** Another thread may take the spare heap first, and give it back as it fails. No failure stops the other duties. */
    private static void attempt(Runnable duty, int tries) {
        try {
            duty.run();
        } catch (RuntimeException | VirtualMachineError | LinkageError e) {
            if (tries > 1) {
                attempt(duty, tries - 1);
            }
        }
    }
}
