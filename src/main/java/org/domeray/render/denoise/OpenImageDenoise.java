package org.domeray.render.denoise;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.domeray.error.Failures;
import org.domeray.error.ResourceException;
import org.domeray.io.ExternalProgram;
import org.domeray.io.Folders;
import org.domeray.io.NativeWorker;
import org.domeray.math.Rect;
import org.domeray.pack.denoise.DenoisePack;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.Platform;

/**
 * Intel's Open Image Denoise 2. It runs in a process of its own: conda-forge's build needs the C++ runtime that lies beside it, and
 * this JVM has loaded the system's.
 */
public final class OpenImageDenoise {
    /** Names the library's file, or the folder that it was installed into. */
    private static final String VARIABLE = "DOMERAY_OIDN";

    private static final String SEARCH_PATH = "LD_LIBRARY_PATH";

    /** What its own exposure makes of the geometric mean. It would take that of each tile, and show their edges. */
    private static final double MIDDLE_GREY = 0.18;

    private static @Nullable OpenImageDenoise found;

    private final String library;
    private final NativeWorker worker;

    private OpenImageDenoise(String library) {
        this.library = library;
        Path runtime = Path.of(library).resolveSibling("libstdc++.so.6");
        Map<String, String> environment = runtime.isAbsolute() && Files.exists(runtime)
                ? Map.of(
                        SEARCH_PATH,
                        runtime.getParent()
                                + Optional.ofNullable(System.getenv(SEARCH_PATH))
                                        .map(rest -> ":" + rest)
                                        .orElse(""))
                : Map.of();
        worker = new NativeWorker("run Open Image Denoise", environment, () -> new IOException("it crashed"));
    }

    /**
     * Finds the library, and tries it on one pixel.
     *
     * @throws ResourceException that says how to get it
     */
    public static synchronized OpenImageDenoise require() {
        if (found == null) {
            Optional<Path> chosen = Folders.named(VARIABLE);
            found = candidates(chosen)
                    .map(OpenImageDenoise::new)
                    .filter(OpenImageDenoise::loads)
                    .findFirst()
                    .orElseThrow(() -> new ResourceException("render.denoise.filter: Open Image Denoise 2 "
                            + chosen.map(path -> "is not in " + path + ", which " + VARIABLE + " names")
                                    .orElse("is not installed")
                            + ". Unpack it from openimagedenoise.org, or run 'conda create -p DIR -c conda-forge openimagedenoise',"
                            + " and set " + VARIABLE + " to its folder. The builtin filter needs nothing"));
        }
        return found;
    }

    private static Stream<String> candidates(Optional<Path> chosen) {
        String name = switch (Platform.get()) {
            case WINDOWS -> "OpenImageDenoise.dll";
            case MACOSX -> "libOpenImageDenoise.2.dylib";
            default -> "libOpenImageDenoise.so.2";
        };
        Stream<Path> places = chosen.map(Stream::of)
                .orElseGet(() -> Stream.concat(
                        Folders.named("CONDA_PREFIX").stream(),
                        new ExternalProgram("oidnDenoise", "")
                                .locate().stream()
                                        .map(program -> program.toPath().resolveSibling(".."))));
        Stream<String> files = places.flatMap(place -> Stream.concat(
                        Stream.of(place),
                        Stream.of("", "lib", "bin", "Library/bin")
                                .map(folder -> place.resolve(folder).resolve(name))))
                .filter(Files::isRegularFile)
                .map(file -> file.toAbsolutePath().toString());
        return chosen.isPresent() ? files : Stream.concat(files, Stream.of(name));
    }

    private boolean loads() {
        try {
            return filter(new float[DenoisePack.EXPORT_FLOATS], 0, new Rect(0, 0, 1, 1), 1).length > 0;
        } catch (UnsatisfiedLinkError e) {
            return false;
        }
    }

    /**
     * Returns the bits of each pixel's RGB.
     *
     * @param gathered the colour, albedo and normal of each pixel, from {@code first} on
     * @param key the geometric mean of the whole picture
     */
    int[] filter(float[] gathered, int first, Rect region, double key) {
        float[] pixels = Arrays.copyOfRange(gathered, first, first + DenoisePack.EXPORT_FLOATS * region.area());
        try {
            return worker.run(
                    new OidnCall(library, pixels, region.width(), region.height(), (float) (MIDDLE_GREY / key)));
        } catch (IOException e) {
            throw new ResourceException(
                    "Open Image Denoise failed (" + Failures.reason(e)
                            + "). Install it again, or use the builtin filter",
                    e);
        }
    }
}
