package org.domeray.device;

import java.lang.reflect.Field;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Until it is closed, the commands of this JVM find only copies of the best device, which call a hook before each
 * launch. So a test can act, or hold a device still, at an exact point of a render.
 */
public final class HookedDevices implements AutoCloseable {
    /** Runs on the device's own thread. */
    @FunctionalInterface
    public interface Hook {
        /** {@code launch} counts that device's launches of one kernel, from 0. */
        void beforeLaunch(int device, int launch) throws Exception;
    }

    private final List<Device> original = Devices.list();

    public HookedDevices(int count, Hook hook) {
        Device real = Devices.best();
        Device.Properties properties = new Device.Properties(
                real.kind(), real.name(), real.driver(), real.computeUnits(), real.memory(), real.hasWatchdog());
        install(IntStream.range(0, count)
                .mapToObj(id -> new Device(id, properties, () -> new Hooked(real, id, hook), System::nanoTime))
                .toList());
    }

    private static void install(List<Device> devices) {
        try {
            Field found = Devices.class.getDeclaredField("found");
            found.setAccessible(true);
            found.set(null, devices);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Devices keeps its list elsewhere", e);
        }
    }

    @Override
    public void close() {
        install(original);
    }

    private static final class Hooked extends ForwardingRunner {
        private final int id;
        private final Hook hook;
        private int launches;

        Hooked(Device real, int id, Hook hook) {
            super(real);
            this.id = id;
            this.hook = hook;
        }

        @Override
        public int run(int items, int group, boolean arraysReplaced) {
            try {
                hook.beforeLaunch(id, launches++);
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
            return super.run(items, group, arraysReplaced);
        }
    }
}
