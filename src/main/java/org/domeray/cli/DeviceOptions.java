package org.domeray.cli;

import org.domeray.device.Device;
import org.domeray.device.Devices;
import org.domeray.pack.Traversal;
import org.domeray.render.Tuning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose a device and how it traces. */
final class DeviceOptions {
    @Option(
            names = "--device",
            paramLabel = "ID",
            description = "As 'domeray devices' lists it. Default: the best GPU, else the CPU.")
    @Nullable
    Integer id;

    @Option(
            names = "--traversal",
            paramLabel = "wide|compressed",
            description = "The hierarchy. Default: wide on a CPU, compressed on a GPU.")
    @Nullable
    Traversal traversal;

    Device device() {
        return id == null ? Devices.best() : Devices.withId(id);
    }

    Tuning tuning() {
        return Tuning.of(device(), traversal);
    }
}
