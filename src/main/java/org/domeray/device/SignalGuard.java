package org.domeray.device;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lwjgl.system.MemoryStack;

/**
 * Gives the JVM its signal handlers back after a driver has started or compiled. The LLVM inside PoCL and other drivers
 * installs handlers that treat SIGSEGV as a crash, whereas the JVM raises it in the normal course of work. Left in
 * place, they kill the process at random and without a word, and keep shutdown hooks from running.
 */
final class SignalGuard {
    private static final int SIGNALS = 32;

    /** More than any system's {@code struct sigaction}. */
    private static final int ACTION_BYTES = 256;

    private SignalGuard() {}

    /** Other threads should be idle meanwhile, as they are not protected until this returns. */
    static synchronized <T> T around(Supplier<T> driverCall) {
        Libc libc = Libc.INSTANCE;
        if (libc == null) {
            return driverCall.get();
        }
        try (MemoryStack stack = MemoryStack.stackPush()) {
            long actions = stack.ncalloc(Long.BYTES, SIGNALS, ACTION_BYTES);
            int[] saved = IntStream.range(1, SIGNALS)
                    .filter(signal -> libc.sigaction(signal, 0, actions + (long) signal * ACTION_BYTES))
                    .toArray();
            try {
                return driverCall.get();
            } finally {
                for (int signal : saved) {
                    libc.sigaction(signal, actions + (long) signal * ACTION_BYTES, 0);
                }
            }
        }
    }
}
