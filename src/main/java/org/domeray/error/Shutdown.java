package org.domeray.error;

/** What happens when the process is told to end. */
public final class Shutdown {
    private Shutdown() {}

    /** Takes a hook back. False if it is too late for that. */
    public static boolean forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
            return true;
        } catch (IllegalStateException e) {
            return false;
        }
    }

    /** Whether the hooks have started. They close files under other threads, whose failures then mean nothing. */
    public static boolean hasBegun() {
        return !forget(new Thread(() -> {}));
    }
}
