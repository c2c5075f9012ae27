package org.domeray.device;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.Platform;
import org.lwjgl.system.SharedLibrary;

/** The few questions for a driver that Aparapi does not ask. An answer is empty if the driver has none. */
final class OpenCl {
    private static final int DRIVER_VERSION = 0x102D;
    private static final int DEVICE_HOST_UNIFIED_MEMORY = 0x1035;
    private static final int DEVICE_KERNEL_EXEC_TIMEOUT_NV = 0x4005;
    private static final int PROGRAM_BUILD_LOG = 0x1183;

    private static final @Nullable SharedLibrary LIBRARY = load();

    /** One of OpenCL's {@code clGet...Info}, with the addresses of the value and of its size. Returns the status. */
    @FunctionalInterface
    private interface Query {
        int ask(long bytes, long value, long size, long function);
    }

    private OpenCl() {}

    private static @Nullable SharedLibrary load() {
        try {
            return APIUtil.apiCreateLibrary(
                    switch (Platform.get()) {
                        case WINDOWS -> "OpenCL.dll";
                        case MACOSX -> "/System/Library/Frameworks/OpenCL.framework";
                        default -> "libOpenCL.so.1";
                    });
        } catch (LinkageError e) {
            return null;
        }
    }

    static Optional<String> driverVersion(long device) {
        return deviceInfo(device, DRIVER_VERSION).map(OpenCl::text);
    }

    static Optional<Boolean> sharesHostMemory(long device) {
        return deviceInfo(device, DEVICE_HOST_UNIFIED_MEMORY).map(OpenCl::isTrue);
    }

    /** Only NVIDIA's drivers say. */
    static Optional<Boolean> hasWatchdog(long device) {
        return deviceInfo(device, DEVICE_KERNEL_EXEC_TIMEOUT_NV).map(OpenCl::isTrue);
    }

    static String buildLog(long program, long device) {
        return answer(
                        "clGetProgramBuildInfo",
                        (bytes, value, size, function) ->
                                JNI.callPPPPPI(program, device, PROGRAM_BUILD_LOG, bytes, value, size, function))
                .map(OpenCl::text)
                .orElse("");
    }

    private static Optional<byte[]> deviceInfo(long device, int name) {
        return answer(
                "clGetDeviceInfo",
                (bytes, value, size, function) -> JNI.callPPPPI(device, name, bytes, value, size, function));
    }

    private static Optional<byte[]> answer(String name, Query query) {
        long function = LIBRARY == null ? 0 : LIBRARY.getFunctionAddress(name);
        if (function == 0) {
            return Optional.empty();
        }
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer size = stack.callocPointer(1);
            if (query.ask(0, 0, size.address(), function) != 0 || size.get(0) == 0) {
                return Optional.empty();
            }
            byte[] bytes = new byte[Math.toIntExact(size.get(0))];
            ByteBuffer value = MemoryUtil.memCalloc(bytes.length);
            try {
                int status = query.ask(bytes.length, MemoryUtil.memAddress(value), 0, function);
                value.get(0, bytes);
                return status == 0 ? Optional.of(bytes) : Optional.empty();
            } finally {
                MemoryUtil.memFree(value);
            }
        }
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8).replace("\0", "").strip();
    }

    private static boolean isTrue(byte[] bytes) {
        return ByteBuffer.wrap(bytes).mismatch(ByteBuffer.allocate(bytes.length)) >= 0;
    }
}
