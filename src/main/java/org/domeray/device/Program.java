package org.domeray.device;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.domeray.error.CrashNotice;
import org.domeray.error.ResourceException;

/** A kernel compiled for one device. Its entry is {@code __kernel void run(arguments..., int pass)}. */
public final class Program implements AutoCloseable {
    private static final int LOG_LINES = 20;

    private final Device device;
    private final List<Argument> arguments;
    private final Runner runner;
    private final int largestGroup;
    private boolean launched;

    public Program(Device device, String source, List<Argument> arguments) {
        this.device = device;
        this.arguments = List.copyOf(arguments);
        runner = whileCompiling(() -> build(device, source, this.arguments));
        largestGroup = runner.largestGroup();
    }

    private <T> T whileCompiling(CrashNotice.Risk<T, RuntimeException> risk) {
        return CrashNotice.around(
                "the process died while the driver of " + device
                        + " compiled a kernel. Unless it was killed, check the driver with 'domeray selftest'; PoCL needs the linker 'ld' on the PATH",
                risk);
    }

    /** One at a time, since the logs share standard error. */
    private static synchronized Runner build(Device device, String source, List<Argument> arguments) {
        Runner made;
        String printed;
        try (NativeMessages messages = NativeMessages.capture()) {
            // Intel's runtime takes the JVM's signals as it makes a context. They are given back before the long build.
            made = SignalGuard.around(device::open);
            boolean built = SignalGuard.around(() -> made.build(source, arguments));
            printed = messages.take().strip();
            if (!built) {
                // The context is abandoned: Aparapi would release a queue that it never made, and crash.
                throw new ResourceException("the kernel did not compile on " + device.describe()
                        + ". Update its driver, or choose another with --device. The driver said:\n"
                        + printed.lines().limit(LOG_LINES).collect(Collectors.joining("\n")));
            }
        }
        new BuildLog(device, (made.log() + "\n" + printed).strip()).publish();
        return made;
    }

    /** Refuses arguments that the device cannot hold, with both sizes. */
    public static void requireFit(Device device, List<Argument> arguments) {
        String remedy = ". Simplify the scene, or choose a larger device with --device";
        long total = arguments.stream().mapToLong(Argument::bytes).sum();
        if (total > device.memoryBytes()) {
            throw new ResourceException("the scene needs " + mebibytes(total) + ", and " + device + " has "
                    + mebibytes(device.memoryBytes()) + remedy);
        }
        for (Argument argument : arguments) {
            if (argument.bytes() > device.memory().largestBufferBytes()) {
                throw new ResourceException("the scene's " + argument.label() + " needs " + mebibytes(argument.bytes())
                        + " in one piece, and " + device + " allows "
                        + mebibytes(device.memory().largestBufferBytes())
                        + remedy);
            }
        }
    }

    private static String mebibytes(long bytes) {
        return ((bytes + (1 << 20) - 1) >> 20) + " MiB";
    }

    /**
     * Runs at least {@code items} work items, in whole groups of at most {@code group}, and waits for the results.
     *
     * @return the seconds that it took
     */
    public double launch(int items, int group) {
        boolean replaced = arguments.stream()
                        .filter(argument -> argument.prepare(!launched))
                        .count()
                > 0;
        int local = Math.min(group, largestGroup);
        Supplier<Integer> run = () -> runner.run((items + local - 1) / local * local, local, replaced);
        boolean first = !launched;
        long start = device.nanoTime();
        // A driver may put off generating code until the first launch.
        require("a launch", () -> first ? whileCompiling(() -> SignalGuard.around(run)) : run.get());
        launched = true;
        return (device.nanoTime() - start) * 1e-9;
    }

    public boolean hasLaunched() {
        return launched;
    }

    /** Copies an argument that is {@link Argument.Traffic#KEPT} into its array. */
    public void read(Argument argument) {
        require("reading a result", () -> runner.read(argument));
    }

    private void require(String action, Supplier<Integer> call) {
        try (NativeMessages messages = NativeMessages.capture()) {
            int status = call.get();
            if (status != 0) {
                String said = messages.take()
                        .lines()
                        .filter(line -> line.startsWith("!!!"))
                        .map(line -> line.replace("!", "").strip())
                        .findFirst()
                        .orElse("no reason given");
                throw new ResourceException(action + " failed on " + device + " with OpenCL status " + status + " ("
                        + said + "). Try again, or choose another device with --device");
            }
        }
    }

    @Override
    public void close() {
        runner.dispose();
    }
}
