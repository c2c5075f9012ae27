package org.domeray.device;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.domeray.error.ResourceException;
import org.domeray.io.Folders;
import org.domeray.io.NativeLibraries;
import org.domeray.io.Temporary;
import org.lwjgl.system.Platform;

/** What must be in place before an OpenCL driver starts: Aparapi's native library, and folders that the driver can use. */
final class Drivers {
    private Drivers() {}

    /** False if the system has no OpenCL library. Call it before Aparapi's first use. */
    static boolean prepare() {
        NativeLibraries.require();
        Libc libc = Libc.INSTANCE;
        if (libc != null) {
            mendFolders(libc);
        }
        // Aparapi would unpack into java.io.tmpdir alone, and take any failure for a missing driver.
        System.setProperty("com.aparapi.useAgent", "true");
        try {
            if (!loadAparapi()) {
                throw new ResourceException("this jar has no Aparapi library for " + System.getProperty("os.name")
                        + " on " + System.getProperty("os.arch")
                        + ". Use Linux, or a Java for x86-64 on Windows or macOS");
            }
            return true;
        } catch (UnsatisfiedLinkError e) {
            if (String.valueOf(e.getMessage()).matches("(?s).*(libOpenCL|dependent libraries).*")) {
                return false;
            }
            throw e;
        }
    }

    private static boolean loadAparapi() {
        String architecture =
                System.getProperty("os.arch").toLowerCase(Locale.ROOT).replace("amd64", "x86_64");
        return switch (Platform.get()) {
            case WINDOWS ->
                NativeLibraries.load("/win/libgcc_s_seh_" + architecture + ".dll", "libgcc_s_seh-1.dll")
                        && NativeLibraries.load("/win/libstdc++-6_" + architecture + ".dll", "libstdc++-6.dll")
                        && NativeLibraries.load("/win/libaparapi_" + architecture + ".dll", "libaparapi.dll");
            case MACOSX -> NativeLibraries.load("/osx/libaparapi_" + architecture + ".dylib", "libaparapi.dylib");
            default -> NativeLibraries.load("/linux/libaparapi_" + architecture + ".so", "libaparapi.so");
        };
    }

    /** PoCL lists no device if it cannot make its cache, and aborts if it cannot load a kernel from there. */
    private static void mendFolders(Libc libc) {
        Path own = Temporary.forCode();
        if (!Folders.couldHoldCode(poclCache())) {
            libc.setenv("POCL_CACHE_DIR", own.resolve("pocl").toString());
        }
        // Drivers' compilers write there.
        if (!own.startsWith(Folders.named("TMPDIR").orElse(Path.of("/tmp")).toAbsolutePath())) {
            libc.setenv("TMPDIR", own.toString());
        }
    }

    /** Where PoCL would put it. */
    private static Path poclCache() {
        Optional<Path> caches =
                Folders.named("XDG_CACHE_HOME").or(() -> Folders.named("HOME").map(home -> home.resolve(".cache")));
        return Folders.named("POCL_CACHE_DIR")
                .orElse(caches.orElse(Path.of("/tmp")).resolve("pocl/kcache"));
    }
}
