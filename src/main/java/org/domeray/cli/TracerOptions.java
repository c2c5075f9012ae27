package org.domeray.cli;

import java.util.function.Consumer;
import org.domeray.render.Setup;
import picocli.CommandLine.Option;

/** The flags of the commands that path-trace, or that stand for one that does. */
final class TracerOptions extends DeviceOptions {
    @Option(
            names = "--no-kernel-check",
            description = "Trust the driver's compiler, and do not check its kernel before the first frame.")
    boolean unchecked;

    Setup setup(Consumer<String> warnings) {
        return Setup.of(devices(), traversal, !unchecked, warnings);
    }
}
