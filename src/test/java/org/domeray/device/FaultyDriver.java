package org.domeray.device;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;

/** The real device under another driver's name, with a compiler that changes the source before it builds it. */
public final class FaultyDriver {
    private final AtomicInteger builds = new AtomicInteger();
    private final Device device;

    public FaultyDriver(int id, String platform, String version, UnaryOperator<String> miscompile) {
        Device real = Devices.best();
        Device.Properties properties = new Device.Properties(
                real.kind(),
                "Suspect",
                new Device.Driver(platform, "OpenCL 1.2", version),
                real.computeUnits(),
                real.memory(),
                false);
        device = new Device(id, properties, () -> new Miscompiling(real, miscompile), System::nanoTime);
    }

    public Device device() {
        return device;
    }

    public int builds() {
        return builds.get();
    }

    private final class Miscompiling extends ForwardingRunner {
        private final UnaryOperator<String> miscompile;

        Miscompiling(Device real, UnaryOperator<String> miscompile) {
            super(real);
            this.miscompile = miscompile;
        }

        @Override
        public boolean build(String source, List<Argument> arguments) {
            builds.incrementAndGet();
            return super.build(miscompile.apply(source), arguments);
        }
    }
}
