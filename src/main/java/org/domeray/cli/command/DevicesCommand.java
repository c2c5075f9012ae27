package org.domeray.cli.command;

import java.util.Locale;
import org.domeray.device.Device;
import org.domeray.device.Devices;
import org.domeray.device.Ranking;
import picocli.CommandLine.Command;

/** {@code domeray devices}. */
@Command(name = "devices", description = "List the OpenCL devices.")
public final class DevicesCommand extends BaseCommand {
    @Override
    public Integer call() {
        int best = Devices.best().id();
        for (Device device : Devices.list()) {
            out().printf(
                            Locale.ROOT,
                            "%d  %s  %s (%s), %d compute units, %.1f GiB%s%n",
                            device.id(),
                            (Ranking.isIntegrated(device) ? "integrated " : "") + device.kind(),
                            device.name(),
                            device.driver(),
                            device.computeUnits(),
                            device.memoryBytes() / (double) (1 << 30),
                            device.id() == best ? ", default" : "");
        }
        return 0;
    }
}
