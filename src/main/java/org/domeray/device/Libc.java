package org.domeray.device;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.Platform;
import org.lwjgl.system.SharedLibrary;

/** The few POSIX calls that Java 17 cannot make by itself. */
final class Libc {
    /** Null on Windows, or where LWJGL's native library does not load. */
    static final @Nullable Libc INSTANCE = load();

    private static final int WRITE_ONLY = 1;
    private static final int OVERWRITE = 1;

    private final long open;
    private final long dup;
    private final long dup2;
    private final long sigaction;
    private final long setenv;

    private Libc(SharedLibrary library) {
        open = library.getFunctionAddress("open");
        dup = library.getFunctionAddress("dup");
        dup2 = library.getFunctionAddress("dup2");
        sigaction = library.getFunctionAddress("sigaction");
        setenv = library.getFunctionAddress("setenv");
    }

    private static @Nullable Libc load() {
        try {
            return Platform.get() == Platform.WINDOWS
                    ? null
                    : new Libc(APIUtil.apiCreateLibrary(
                            Platform.get() == Platform.MACOSX ? "libSystem.B.dylib" : "libc.so.6"));
        } catch (LinkageError e) {
            return null;
        }
    }

    int openForWriting(Path file) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            return JNI.invokePI(MemoryUtil.memAddress(stack.UTF8(file.toString())), WRITE_ONLY, open);
        }
    }

    /** Native code sees the change, and {@link System#getenv} does not. */
    void setenv(String name, String value) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            JNI.invokePPI(
                    MemoryUtil.memAddress(stack.UTF8(name)),
                    MemoryUtil.memAddress(stack.UTF8(value)),
                    OVERWRITE,
                    setenv);
        }
    }

    int dup(int descriptor) {
        return JNI.invokeI(descriptor, dup);
    }

    void dup2(int from, int to) {
        JNI.invokeI(from, to, dup2);
    }

    /** Takes the addresses of the new and the old action; either may be 0. Returns whether it succeeded. */
    boolean sigaction(int signal, long action, long old) {
        return JNI.invokePPI(signal, action, old, sigaction) == 0;
    }
}
