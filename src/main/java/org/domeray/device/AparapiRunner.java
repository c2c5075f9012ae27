package org.domeray.device;

import com.aparapi.Kernel;
import com.aparapi.Range;
import com.aparapi.device.OpenCLDevice;
import com.aparapi.internal.jni.KernelRunnerJNI;
import java.nio.ByteBuffer;
import java.util.List;
import org.lwjgl.system.MemoryUtil;

/**
 * The runner under Aparapi's {@code Kernel.execute}. It is the one way into Aparapi that takes OpenCL C and also keeps
 * arrays pinned until a launch has ended.
 */
final class AparapiRunner extends KernelRunnerJNI implements Runner {
    static final int INTS = ARG_INT;
    static final int FLOATS = ARG_FLOAT;
    static final int BYTES = ARG_BYTE;
    static final int GLOBAL_ARRAY = ARG_ARRAY | ARG_GLOBAL;
    static final int READ = ARG_READ;
    static final int WRITE = ARG_WRITE;
    static final int EXPLICIT = ARG_EXPLICIT;

    /** Where the native {@code JNIContext} of aparapi-jni 1.4.3 keeps two of OpenCL's handles, in bytes. */
    private static final int DEVICE_FIELD = 40;

    private static final int PROGRAM_FIELD = 72;

    private final ByteBuffer cancellation = ByteBuffer.allocateDirect(Integer.BYTES);
    private final ByteBuffer currentPass = ByteBuffer.allocateDirect(Integer.BYTES);
    private final OpenCLDevice device;
    private final long context;

    AparapiRunner(OpenCLDevice device) {
        this.device = device;
        int flags = switch (device.getType()) {
            case GPU -> JNI_FLAG_USE_GPU;
            case ACC -> JNI_FLAG_USE_ACC;
            default -> 0;
        };
        context = initJNI(
                new Kernel() {
                    @Override
                    public void run() {}
                },
                device,
                flags);
    }

    @Override
    public boolean build(String source, List<Argument> arguments) {
        return context != 0
                && buildProgramJNI(context, source, "") != 0
                && setArgsJNI(context, arguments.toArray(new Argument[0]), arguments.size()) == 0;
    }

    /** Aparapi asks for the log only after a failure. The device's handle shows that the fields are where they were. */
    @Override
    public String log() {
        return MemoryUtil.memGetAddress(context + DEVICE_FIELD) == device.getDeviceId()
                ? OpenCl.buildLog(MemoryUtil.memGetAddress(context + PROGRAM_FIELD), device.getDeviceId())
                : "";
    }

    @Override
    public int largestGroup() {
        return getKernelMaxWorkGroupSizeJNI(context);
    }

    @Override
    public int run(int items, int group, boolean arraysReplaced) {
        return runKernelJNI(context, Range.create(device, items, group), arraysReplaced, 1, cancellation, currentPass);
    }

    @Override
    public int read(Argument argument) {
        return getJNI(context, argument.values());
    }

    @Override
    public void dispose() {
        disposeJNI(context);
    }
}
