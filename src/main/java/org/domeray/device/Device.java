package org.domeray.device;

import com.aparapi.device.OpenCLDevice;

/** An OpenCL device. */
public final class Device {
    /** The kinds of device, the most wanted first. */
    public enum Kind {
        GPU,
        ACCELERATOR,
        CPU
    }

    private final int id;
    private final OpenCLDevice handle;

    Device(int id, OpenCLDevice handle) {
        this.id = id;
        this.handle = handle;
        // Only a CPU reads the Java heap in place. A GPU is faster from its own copy, even an integrated one.
        handle.setSharedMemory(kind() == Kind.CPU && !Boolean.getBoolean("domeray.dedicatedMemory"));
    }

    /** Its place in {@link Devices#list}, from 0. */
    public int id() {
        return id;
    }

    public String name() {
        return handle.getName().strip();
    }

    public String platform() {
        return handle.getOpenCLPlatform().getName().strip();
    }

    public int computeUnits() {
        return handle.getMaxComputeUnits();
    }

    public long memoryBytes() {
        return handle.getGlobalMemSize();
    }

    public long largestBufferBytes() {
        return handle.getMaxMemAllocSize();
    }

    public Kind kind() {
        return switch (handle.getType()) {
            case GPU -> Kind.GPU;
            case CPU -> Kind.CPU;
            default -> Kind.ACCELERATOR;
        };
    }

    /** Whether kernels read Java's arrays where they lie, rather than a copy. */
    public boolean readsInPlace() {
        return handle.isSharedMemory();
    }

    OpenCLDevice handle() {
        return handle;
    }

    @Override
    public String toString() {
        return "device " + id + " (" + kind() + ", " + name() + ")";
    }
}
