package org.domeray.cli.option;

import java.util.function.Consumer;
import org.domeray.render.DeviceSetup;
import picocli.CommandLine.Option;

/** The flags of the commands that path-trace, or that stand for one that does. */
public final class TracerOptions extends DeviceOptions {
    @Option(
            names = "--no-kernel-check",
            description = "Trust the driver's compiler, and do not check its kernel before the first frame.")
    boolean unchecked;

    public DeviceSetup setup(Consumer<String> warnings) {
        return DeviceSetup.of(devices(), traversal, !unchecked, warnings);
    }
}
