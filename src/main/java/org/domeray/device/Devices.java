package org.domeray.device;

import com.aparapi.Config;
import com.aparapi.device.OpenCLDevice;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.jspecify.annotations.Nullable;

/** Finds the machine's OpenCL devices. */
public final class Devices {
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
        return Ranking.best(list());
    }

    public static List<Device> allOfBestKind() {
        return Ranking.allOfBestKind(list());
    }

    public static Device withId(int id) {
        List<Device> devices = list();
        if (id < 0 || id >= devices.size()) {
            throw new InputException("--device: there is no device " + id + "; choose from " + devices);
        }
        return devices.get(id);
    }
}
