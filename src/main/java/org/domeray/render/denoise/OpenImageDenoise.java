package org.domeray.render.denoise;

import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.domeray.error.ResourceException;
import org.domeray.io.ExternalProgram;
import org.domeray.io.Folders;
import org.domeray.math.Rect;
import org.domeray.pack.denoise.DenoisePack;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.Platform;
import org.lwjgl.system.SharedLibrary;
import org.lwjgl.system.libffi.FFICIF;
import org.lwjgl.system.libffi.LibFFI;

/** Intel's Open Image Denoise 2, on the CPU, through its C interface. It serves one thread. */
public final class OpenImageDenoise implements AutoCloseable {
    /** Names the library's file, or the folder that it was installed into. */
    private static final String VARIABLE = "DOMERAY_OIDN";

    private static final int DEVICE_CPU = 1;
    private static final int FORMAT_FLOAT3 = 3;
    /** What its own exposure makes of the geometric mean. It would take that of each tile, and show their edges. */
    private static final double MIDDLE_GREY = 0.18;

    private static @Nullable SharedLibrary loaded;

    private final SharedLibrary library = require();
    private final long device;
    private final long filter;

    OpenImageDenoise() {
        device = JNI.invokeP(DEVICE_CPU, function("oidnNewDevice"));
        requireNoError();
        JNI.invokePV(device, function("oidnCommitDevice"));
        requireNoError();
        try (MemoryStack stack = MemoryStack.stackPush()) {
            filter = JNI.invokePPP(device, text(stack, "RT"), function("oidnNewFilter"));
            requireNoError();
            JNI.invokePPV(filter, text(stack, "hdr"), true, function("oidnSetFilterBool"));
        }
    }

    /**
     * Loads the library.
     *
     * @throws ResourceException that says how to get it
     */
    public static synchronized SharedLibrary require() {
        if (loaded == null) {
            Optional<Path> chosen = Folders.named(VARIABLE);
            loaded = candidates(chosen)
                    .map(OpenImageDenoise::open)
                    .flatMap(Optional::stream)
                    .findFirst()
                    .orElseThrow(() -> new ResourceException("render.denoise.filter: Open Image Denoise 2 "
                            + chosen.map(path -> "is not in " + path + ", which " + VARIABLE + " names")
                                    .orElse("is not installed")
                            + ". Unpack it from openimagedenoise.org, or run 'conda create -p DIR -c conda-forge openimagedenoise',"
                            + " and set " + VARIABLE + " to its folder. The builtin filter needs nothing"));
        }
        return loaded;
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

    private static Optional<SharedLibrary> open(String file) {
        try {
            return Optional.of(APIUtil.apiCreateLibrary(file))
                    .filter(library -> library.getFunctionAddress("oidnSetFilterBool") != 0);
        } catch (UnsatisfiedLinkError e) {
            return Optional.empty();
        }
    }

    /**
     * @param gathered the colour, albedo and normal of each pixel, from {@code first} on
     * @param key the geometric mean of the whole picture
     * @param into gets the bits of each pixel's RGB
     */
    void filter(float[] gathered, int first, Rect region, double key, int[] into) {
        int floats = DenoisePack.EXPORT_FLOATS * region.area();
        FloatBuffer images = MemoryUtil.memAllocFloat(floats + 3 * region.area());
        try (MemoryStack stack = MemoryStack.stackPush()) {
            images.put(0, gathered, first, floats);
            long start = MemoryUtil.memAddress(images);
            List<String> inputs = List.of("color", "albedo", "normal");
            for (int i = 0; i < inputs.size(); i++) {
                share(stack, inputs.get(i), start + 3L * Float.BYTES * i, region, DenoisePack.EXPORT_FLOATS);
            }
            long output = start + (long) Float.BYTES * floats;
            share(stack, "output", output, region, 3);
            JNI.invokePPV(
                    filter, text(stack, "inputScale"), (float) (MIDDLE_GREY / key), function("oidnSetFilterFloat"));
            JNI.invokePV(filter, function("oidnCommitFilter"));
            JNI.invokePV(filter, function("oidnExecuteFilter"));
            requireNoError();
            MemoryUtil.memIntBuffer(output, 3 * region.area()).get(into, 0, 3 * region.area());
        } finally {
            MemoryUtil.memFree(images);
        }
    }

    /** LWJGL has no call of this shape, so libffi makes it. Each argument is passed as a whole word. */
    private void share(MemoryStack stack, String name, long pixels, Rect region, int pixelFloats) {
        long[] arguments = {
            filter,
            text(stack, name),
            pixels,
            FORMAT_FLOAT3,
            region.width(),
            region.height(),
            0,
            (long) Float.BYTES * pixelFloats,
            0
        };
        PointerBuffer types = stack.mallocPointer(arguments.length);
        PointerBuffer values = stack.mallocPointer(arguments.length);
        for (int i = 0; i < arguments.length; i++) {
            types.put(i, LibFFI.ffi_type_pointer);
            values.put(i, stack.pointers(arguments[i]));
        }
        FFICIF call = FFICIF.malloc(stack);
        LibFFI.ffi_prep_cif(call, LibFFI.FFI_DEFAULT_ABI, LibFFI.ffi_type_void, types);
        LibFFI.ffi_call(call, function("oidnSetSharedFilterImage"), null, values);
    }

    private void requireNoError() {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer message = stack.callocPointer(1);
            if (JNI.invokePPI(device, MemoryUtil.memAddress(message), function("oidnGetDeviceError")) != 0) {
                throw new ResourceException("Open Image Denoise failed (" + MemoryUtil.memUTF8Safe(message.get(0))
                        + "). Install it again, or use the builtin filter");
            }
        }
    }

    private static long text(MemoryStack stack, String text) {
        return MemoryUtil.memAddress(stack.ASCII(text));
    }

    private long function(String name) {
        return library.getFunctionAddress(name);
    }

    @Override
    public void close() {
        JNI.invokePV(filter, function("oidnReleaseFilter"));
        JNI.invokePV(device, function("oidnReleaseDevice"));
    }
}
