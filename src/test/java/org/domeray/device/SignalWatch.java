package org.domeray.device;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import org.domeray.cli.Main;
import org.domeray.io.NativeLibraries;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** Runs a command, and then says whether the JVM still handles the signals that it needs. For Linux. */
public final class SignalWatch {
    private static final int SIGILL = 4;
    private static final int SIGBUS = 7;
    private static final int SIGFPE = 8;
    private static final int SIGSEGV = 11;
    private static final int SIGTERM = 15;

    private SignalWatch() {}

    public static void main(String[] args) {
        NativeLibraries.require();
        List<Long> before = handlers();
        int status = Main.run(new PrintWriter(System.out, true), new PrintWriter(System.err, true), args);
        System.out.println(handlers().equals(before) ? "The JVM has its signals" : "A driver has taken a signal");
        System.exit(status);
    }

    /** A {@code struct sigaction} starts with its handler. */
    private static List<Long> handlers() {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            long action = stack.ncalloc(Long.BYTES, 1, 256);
            return Stream.of(SIGILL, SIGBUS, SIGFPE, SIGSEGV, SIGTERM)
                    .map(signal -> Libc.INSTANCE.sigaction(signal, 0, action) ? MemoryUtil.memGetAddress(action) : 0)
                    .toList();
        }
    }
}
