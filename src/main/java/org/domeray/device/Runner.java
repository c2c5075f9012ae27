package org.domeray.device;

import com.aparapi.Kernel;
import com.aparapi.Range;
import com.aparapi.internal.jni.KernelRunnerJNI;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * The runner under Aparapi's {@code Kernel.execute}. It is the one way into Aparapi that takes OpenCL C and also keeps
 * arrays pinned until a launch has ended.
 */
final class Runner extends KernelRunnerJNI {
    static final int INTS = ARG_INT;
    static final int FLOATS = ARG_FLOAT;
    static final int BYTES = ARG_BYTE;

    private final ByteBuffer cancellation = ByteBuffer.allocateDirect(Integer.BYTES);
    private final ByteBuffer currentPass = ByteBuffer.allocateDirect(Integer.BYTES);
    private final Device device;
    private final long context;

    Runner(Device device) {
        this.device = device;
        int flags = switch (device.kind()) {
            case GPU -> JNI_FLAG_USE_GPU;
            case ACCELERATOR -> JNI_FLAG_USE_ACC;
            case CPU -> 0;
        };
        context = initJNI(
                new Kernel() {
                    @Override
                    public void run() {}
                },
                device.handle(),
                flags);
    }

    static int flags(Argument.Traffic traffic) {
        return ARG_ARRAY
                | ARG_GLOBAL
                | ARG_READ
                | switch (traffic) {
                    case RESIDENT -> ARG_EXPLICIT | ARG_EXPLICIT_WRITE;
                    case INPUT -> 0;
                    case RESULT -> ARG_WRITE;
                };
    }

    boolean build(String source, List<Argument> arguments) {
        return context != 0
                && buildProgramJNI(context, source, "") != 0
                && setArgsJNI(context, arguments.toArray(new Argument[0]), arguments.size()) == 0;
    }

    int largestGroup() {
        return getKernelMaxWorkGroupSizeJNI(context);
    }

    /** Returns OpenCL's status. */
    int run(int items, int group, boolean arraysReplaced) {
        return runKernelJNI(
                context, Range.create(device.handle(), items, group), arraysReplaced, 1, cancellation, currentPass);
    }

    void dispose() {
        disposeJNI(context);
    }
}
