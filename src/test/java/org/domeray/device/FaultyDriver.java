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
        device = new Device(id, properties, () -> new Changing(real.open(), miscompile, builds), System::nanoTime);
    }

    public Device device() {
        return device;
    }

    public int builds() {
        return builds.get();
    }

    private record Changing(Runner real, UnaryOperator<String> miscompile, AtomicInteger builds) implements Runner {
        @Override
        public boolean build(String source, List<Argument> arguments) {
            builds.incrementAndGet();
            return real.build(miscompile.apply(source), arguments);
        }

        @Override
        public String log() {
            return real.log();
        }

        @Override
        public int largestGroup() {
            return real.largestGroup();
        }

        @Override
        public int run(int items, int group, boolean arraysReplaced) {
            return real.run(items, group, arraysReplaced);
        }

        @Override
        public int read(Argument argument) {
            return real.read(argument);
        }

        @Override
        public void dispose() {
            real.dispose();
        }
    }
}
