package org.domeray.cli;

import java.util.Locale;
import org.domeray.device.Device;
import org.domeray.error.ResourceException;
import org.domeray.render.Tuning;
import org.domeray.selftest.Cave;
import org.domeray.selftest.SelfTest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "selftest",
        description = "Check a device against closed forms, and measure its speed. Exits 3 if a check fails.")
final class SelfTestCommand extends Printing {
    @Mixin
    DeviceOptions options = new DeviceOptions();

    @Override
    public Integer call() {
        options.devices().forEach(this::test);
        return 0;
    }

    private void test(Device device) {
        Tuning tuning = Tuning.of(device, options.traversal);
        out().println("Testing " + device + " with the "
                + tuning.target().traversal().name().toLowerCase(Locale.ROOT) + " traversal");
        try (SelfTest test = new SelfTest(device, tuning)) {
            int failed = 0;
            for (SelfTest.Check check : SelfTest.CHECKS) {
                double found = test.measure(check);
                failed += check.accepts(found) ? 0 : 1;
                out().printf(
                                Locale.ROOT,
                                "%-6s%-44s%.4f, expected %.4f%n",
                                check.accepts(found) ? "ok" : "FAIL",
                                check.name(),
                                found,
                                check.expected());
            }
            if (failed > 0) {
                throw new ResourceException(
                        failed + " of " + SelfTest.CHECKS.size()
                                + " checks failed, so do not trust this device's frames. Update its driver, or try the other --traversal");
            }
            out().printf(
                            Locale.ROOT,
                            "%.1f million rays a second, shading included, inside %,d triangles%n",
                            test.raysPerSecond() / 1e6,
                            Cave.TRIANGLES);
        }
    }
}
