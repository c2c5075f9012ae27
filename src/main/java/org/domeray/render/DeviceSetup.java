package org.domeray.render;

import java.util.List;
import java.util.function.Consumer;
import org.domeray.device.Device;
import org.domeray.device.Devices;
import org.domeray.io.Cache;
import org.domeray.pack.bvh.Traversal;
import org.domeray.render.check.KernelCheck;
import org.domeray.render.check.PassedChecks;
import org.domeray.render.launch.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * The devices that render, which are of one kind, and how.
 *
 * @param traversal null for the one that suits them
 * @param warnings hears of a device that fails while others go on
 */
public record DeviceSetup(
        List<Device> devices, @Nullable Traversal traversal, KernelCheck check, Consumer<String> warnings) {
    /** On this machine's devices, with their kernels checked if that is wanted. */
    public static DeviceSetup of(
            List<Device> devices, @Nullable Traversal traversal, boolean checked, Consumer<String> warnings) {
        return new DeviceSetup(
                devices,
                traversal,
                checked
                        ? KernelCheck.among(Devices.list(), new PassedChecks(Cache::folder), warnings)
                        : KernelCheck.SKIPPED,
                warnings);
    }

    /** That of the first device. All have its target. */
    public Tuning tuning() {
        return Tuning.of(devices.get(0), traversal);
    }
}
