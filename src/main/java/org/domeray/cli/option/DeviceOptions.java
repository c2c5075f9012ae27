package org.domeray.cli.option;

import java.util.List;
import org.domeray.device.Device;
import org.domeray.device.DeviceChoice;
import org.domeray.pack.bvh.Traversal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose devices and how they trace. */
public class DeviceOptions {
    @Option(
            names = "--device",
            paramLabel = "ID[,ID]|all|gpu",
            description =
                    "As 'domeray devices' lists them; all of the best kind; or all GPUs, and never the CPU. Default: the best GPU, else the CPU.")
    @Nullable
    public String choice;

    @Option(
            names = "--traversal",
            paramLabel = "wide|compressed",
            description = "The layout of the BVH. Default: wide on a CPU, compressed on a GPU.")
    @Nullable
    public Traversal traversal;

    public DeviceChoice checkedChoice() {
        return choice == null ? DeviceChoice.BEST : DeviceChoice.parse(choice);
    }

    public List<Device> devices() {
        return checkedChoice().devices();
    }
}
