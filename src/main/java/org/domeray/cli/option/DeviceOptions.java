package org.domeray.cli.option;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.domeray.device.Device;
import org.domeray.device.Devices;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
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

    /** Refuses a slip without asking for a driver, which a login node may lack. */
    public String checkedChoice() {
        String text = choice == null ? "best" : choice.strip().toLowerCase(Locale.ROOT);
        if (!text.matches("best|all|gpu|\\d{1,9}(\\s*,\\s*\\d{1,9})*")) {
            throw new InputException(
                    "--device: found '" + choice + "'; write all, gpu, or numbers from 'domeray devices', like 0,1");
        }
        return text;
    }

    public List<Device> devices() {
        String text = checkedChoice();
        List<Device> devices = switch (text) {
            case "best" -> List.of(Devices.best());
            case "all", "gpu" -> Devices.allOfBestKind();
            default ->
                Arrays.stream(text.split(","))
                        .map(id -> Devices.withId(Integer.parseInt(id.strip())))
                        .distinct()
                        .toList();
        };
        if (text.equals("gpu") && devices.get(0).kind() != Device.Kind.GPU) {
            throw new ResourceException(
                    "--device gpu: no GPU was found, only " + devices.get(0) + ". Install its OpenCL driver");
        }
        if (devices.stream().map(Device::kind).distinct().count() > 1) {
            throw new InputException("--device: " + devices
                    + " are of different kinds, whose noise differs; choose devices of one kind");
        }
        return devices;
    }
}
