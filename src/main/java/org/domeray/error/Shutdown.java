package org.domeray.error;

/** What happens when the process ends. Once prepared, all of it works on a full heap. */
public final class Shutdown {
    private static final Thread NO_HOOK = new Thread(() -> {});

    private static volatile Runnable freeing = () -> {};

    private Shutdown() {}

    /** Loads the classes that ending takes. */
    public static void prepare() {
        forget(NO_HOOK);
    }

    /** Takes a hook back. False if it is too late for that. */
    public static boolean forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
            return true;
        } catch (IllegalStateException | OutOfMemoryError e) {
            return false; // Only the refusal needs memory.
        }
    }

    /** Whether the hooks have started. They close files under other threads, whose failures then mean nothing. */
    public static boolean hasBegun() {
        return !forget(NO_HOOK);
    }

    /** For whoever redirects standard error, to say how that is undone. */
    public static void freeStandardErrorBy(Runnable action) {
        freeing = action;
    }

    /** Gives standard error back to the user for good. */
    public static void freeStandardError() {
        freeing.run();
    }

    /** Ends the process, even if the hooks cannot be run. */
    public static void exit(int status) {
        try {
            System.exit(status);
        } finally {
            Runtime.getRuntime().halt(status);
        }
    }
}
