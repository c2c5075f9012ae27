package org.domeray.render.denoise;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.domeray.io.NativeWorker;
import org.domeray.pack.denoise.DenoisePack;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.SharedLibrary;
import org.lwjgl.system.libffi.FFICIF;
import org.lwjgl.system.libffi.LibFFI;

/**
 * One run of Open Image Denoise's RT filter on the CPU, through its C interface.
 *
 * @param library its file, or its name among the system's
 * @param gathered the colour, albedo and normal of each pixel
 * @param scale from the colour to what the network expects
 */
record OidnCall(String library, float[] gathered, int width, int height, float scale)
        implements NativeWorker.Task<int[]> {
    private static final int DEVICE_CPU = 1;
    private static final int FORMAT_FLOAT3 = 3;

    /** The process keeps its device and its filter, which are slow to make. */
    private static final Map<String, Session> SESSIONS = new HashMap<>();

    /** Returns the bits of each pixel's RGB. */
    @Override
    public int[] call() throws IOException {
        Session session = SESSIONS.get(library);
        if (session == null) {
            session = new Session(APIUtil.apiCreateLibrary(library));
            SESSIONS.put(library, session);
        }
        return session.filter(this);
    }

    private static final class Session {
        private final SharedLibrary library;
        private final long device;
        private final long filter;

        Session(SharedLibrary library) throws IOException {
            this.library = library;
            // Version 1 lacks this.
            function("oidnSetFilterBool");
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

        int[] filter(OidnCall call) throws IOException {
            int[] bits = new int[3 * call.width * call.height];
            FloatBuffer images = MemoryUtil.memAllocFloat(call.gathered.length + bits.length);
            try (MemoryStack stack = MemoryStack.stackPush()) {
                long start = MemoryUtil.memAddress(images.put(0, call.gathered));
                List<String> inputs = List.of("color", "albedo", "normal");
                for (int i = 0; i < inputs.size(); i++) {
                    share(stack, inputs.get(i), start + 3L * Float.BYTES * i, call, DenoisePack.EXPORT_FLOATS);
                }
                long output = start + (long) Float.BYTES * call.gathered.length;
                share(stack, "output", output, call, 3);
                JNI.invokePPV(filter, text(stack, "inputScale"), call.scale, function("oidnSetFilterFloat"));
                JNI.invokePV(filter, function("oidnCommitFilter"));
                JNI.invokePV(filter, function("oidnExecuteFilter"));
                requireNoError();
                MemoryUtil.memIntBuffer(output, bits.length).get(bits);
                return bits;
            } finally {
                MemoryUtil.memFree(images);
            }
        }

        /** LWJGL has no call of this shape, so libffi makes it. Each argument is passed as a whole word. */
        private void share(MemoryStack stack, String name, long pixels, OidnCall size, int pixelFloats) {
            long[] arguments = {
                filter,
                text(stack, name),
                pixels,
                FORMAT_FLOAT3,
                size.width,
                size.height,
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

        private void requireNoError() throws IOException {
            try (MemoryStack stack = MemoryStack.stackPush()) {
                PointerBuffer message = stack.callocPointer(1);
                if (JNI.invokePPI(device, MemoryUtil.memAddress(message), function("oidnGetDeviceError")) != 0) {
                    throw new IOException(String.valueOf(MemoryUtil.memUTF8Safe(message.get(0))));
                }
            }
        }

        private static long text(MemoryStack stack, String text) {
            return MemoryUtil.memAddress(stack.ASCII(text));
        }

        private long function(String name) {
            long address = library.getFunctionAddress(name);
            if (address == MemoryUtil.NULL) {
                throw new UnsatisfiedLinkError(name);
            }
            return address;
        }
    }
}
