package org.domeray.device;

import com.aparapi.Config;
import com.aparapi.device.OpenCLDevice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.jspecify.annotations.Nullable;

/** Finds the machine's OpenCL devices. */
public final class Devices {
    private static final List<String> INTEGRATED =
            List.of("iris", "hd graphics", "intel(r) graphics", "radeon graphics", "radeon(tm) graphics");

    private static @Nullable List<Device> found;

    private Devices() {}

    /**
     * All devices, at least one.
     *
     * @throws ResourceException if there is none, saying what to install
     */
    public static synchronized List<Device> list() {
        if (found == null) {
            found = Drivers.prepare() ? search() : List.of();
        }
        if (found.isEmpty()) {
            throw new ResourceException(
                    "no OpenCL device found. Install your GPU's OpenCL driver, or PoCL to render on the CPU:"
                            + " 'sudo apt-get install pocl-opencl-icd ocl-icd-libopencl1' (Debian, Ubuntu), 'sudo dnf install pocl ocl-icd' (Fedora)"
                            + " or 'sudo pacman -S pocl ocl-icd' (Arch)");
        }
        return found;
    }

    private static List<Device> search() {
        Logger logger = Logger.getLogger(Config.getLoggerName());
        logger.setLevel(Level.OFF);
        List<Device> devices = new ArrayList<>();
        try (NativeMessages messages = NativeMessages.capture()) {
            for (OpenCLDevice handle : SignalGuard.around(() -> OpenCLDevice.listDevices(null))) {
                devices.add(new Device(devices.size(), handle));
            }
            messages.take(); // Aparapi warns of every OpenCL 3 driver, and of every platform without a device.
        } finally {
            java.lang.ref.Reference.reachabilityFence(logger);
        }
        return List.copyOf(devices);
    }

    /** The best GPU, else the CPU. */
    public static Device best() {
        // An integrated GPU reports the host's memory, and compute units do not compare across makers.
        return Collections.min(
                list(),
                Comparator.comparing(Device::kind)
                        .thenComparing(Devices::isIntegrated)
                        .thenComparingInt(device -> -device.computeUnits())
                        .thenComparingLong(device -> -device.memoryBytes()));
    }

    /** An integrated GPU is not of a kind with a separate one, and one card that two drivers list is taken once. */
    public static List<Device> allOfBestKind() {
        Device best = best();
        return list().stream()
                .filter(device -> device.kind() == best.kind()
                        && isIntegrated(device) == isIntegrated(best)
                        && device.platform().equals(best.platform()))
                .toList();
    }

    private static boolean isIntegrated(Device device) {
        return INTEGRATED.stream().anyMatch(device.name().toLowerCase(Locale.ROOT)::contains);
    }

    public static Device withId(int id) {
        List<Device> devices = list();
        if (id < 0 || id >= devices.size()) {
            throw new InputException("--device: there is no device " + id + "; choose from " + devices);
        }
        return devices.get(id);
    }
}
