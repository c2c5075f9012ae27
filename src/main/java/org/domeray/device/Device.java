package org.domeray.device;

import com.aparapi.device.OpenCLDevice;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** An OpenCL device. */
public final class Device {
    /** The kinds of device, the most wanted first. */
    public enum Kind {
        GPU,
        ACCELERATOR,
        CPU
    }

    /** The OpenCL implementation: its platform's name and version, and its own version. */
    public record Driver(String platform, String platformVersion, String version) {
        @Override
        public String toString() {
            return version.isEmpty() ? platform : platform + " " + version;
        }
    }

    /**
     * Its global memory.
     *
     * @param unified whether the driver says that it is the host's memory
     * @param readsInPlace whether kernels read Java's arrays where they lie, rather than a copy
     */
    public record Memory(long bytes, long largestBufferBytes, boolean unified, boolean readsInPlace) {}

    /** @param watchdog false only if the driver says that launches may take any time */
    record Properties(Kind kind, String name, Driver driver, int computeUnits, Memory memory, boolean watchdog) {}

    private final int id;
    private final Properties properties;
    private final Supplier<Runner> runners;
    private final LongSupplier clock;

    Device(int id, OpenCLDevice handle) {
        this(id, describe(handle), () -> new AparapiRunner(handle), System::nanoTime);
        handle.setSharedMemory(properties.memory.readsInPlace);
    }

    Device(int id, Properties properties, Supplier<Runner> runners, LongSupplier clock) {
        this.id = id;
        this.properties = properties;
        this.runners = runners;
        this.clock = clock;
    }

    private static Properties describe(OpenCLDevice handle) {
        Kind kind = switch (handle.getType()) {
            case GPU -> Kind.GPU;
            case CPU -> Kind.CPU;
            default -> Kind.ACCELERATOR;
        };
        long device = handle.getDeviceId();
        // Only a CPU reads the Java heap in place. A GPU is faster from its own copy, even an integrated one.
        boolean inPlace = kind == Kind.CPU && !Boolean.getBoolean("domeray.dedicatedMemory");
        return new Properties(
                kind,
                handle.getName().strip(),
                new Driver(
                        handle.getOpenCLPlatform().getName().strip(),
                        handle.getOpenCLPlatform().getVersion().strip(),
                        OpenCl.driverVersion(device).orElse("")),
                handle.getMaxComputeUnits(),
                new Memory(
                        handle.getGlobalMemSize(),
                        handle.getMaxMemAllocSize(),
                        OpenCl.sharesHostMemory(device).orElse(false),
                        inPlace),
                kind != Kind.CPU && OpenCl.hasWatchdog(device).orElse(true));
    }

    /** Its place in {@link Devices#list}, from 0. */
    public int id() {
        return id;
    }

    public Kind kind() {
        return properties.kind;
    }

    public String name() {
        return properties.name;
    }

    public Driver driver() {
        return properties.driver;
    }

    public String platform() {
        return properties.driver.platform;
    }

    public int computeUnits() {
        return properties.computeUnits;
    }

    public Memory memory() {
        return properties.memory;
    }

    public long memoryBytes() {
        return properties.memory.bytes;
    }

    /** Whether a long launch may be ended by the system, as on a GPU that drives a screen. */
    public boolean hasWatchdog() {
        return properties.watchdog;
    }

    /** Whether it is PoCL on a CPU, which our tests cover. */
    public boolean isPocl() {
        return kind() == Kind.CPU && platform().equals("Portable Computing Language");
    }

    Runner open() {
        return runners.get();
    }

    long nanoTime() {
        return clock.getAsLong();
    }

    /** With its driver. */
    public String describe() {
        return this + " under " + driver();
    }

    @Override
    public String toString() {
        return "device " + id + " (" + kind() + ", " + name() + ")";
    }
}
