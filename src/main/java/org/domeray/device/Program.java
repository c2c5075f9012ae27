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
        runner = whileCompiling(() -> build(source));
        largestGroup = runner.largestGroup();
    }

    private <T> T whileCompiling(CrashNotice.Risk<T, RuntimeException> risk) {
        return CrashNotice.around(
                "the process died while the driver of " + device
                        + " compiled a kernel. Unless it was killed, check the driver with 'domeray selftest'; PoCL needs the linker 'ld' on the PATH",
                risk);
    }

    private Runner build(String source) {
        try (NativeMessages messages = NativeMessages.capture()) {
            Runner made = SignalGuard.around(() -> new Runner(device));
            boolean built = SignalGuard.around(() -> made.build(source, arguments));
            String log = messages.take();
            if (!built) {
                // The context is abandoned: Aparapi would release a queue that it never made, and crash.
                throw new ResourceException("the kernel did not compile on " + device
                        + ". Update its driver, or choose another with --device. The driver said:\n"
                        + log.strip().lines().limit(LOG_LINES).collect(Collectors.joining("\n")));
            }
            return made;
        }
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
            if (argument.bytes() > device.largestBufferBytes()) {
                throw new ResourceException("the scene's " + argument.label() + " needs " + mebibytes(argument.bytes())
                        + " in one piece, and " + device + " allows " + mebibytes(device.largestBufferBytes())
                        + remedy);
            }
        }
    }

    private static String mebibytes(long bytes) {
        return ((bytes + (1 << 20) - 1) >> 20) + " MiB";
    }

    /** Runs at least {@code items} work items, in whole groups of at most {@code group}, and waits for the results. */
    public void launch(int items, int group) {
        boolean replaced = arguments.stream().filter(Argument::takeReplaced).count() > 0 || !launched;
        int local = Math.min(group, largestGroup);
        Supplier<Integer> run = () -> runner.run((items + local - 1) / local * local, local, replaced);
        try (NativeMessages messages = NativeMessages.capture()) {
            // A driver may put off generating code until the first launch.
            int status = launched ? run.get() : whileCompiling(() -> SignalGuard.around(run));
            launched = true;
            if (status != 0) {
                String said = messages.take()
                        .lines()
                        .filter(line -> line.startsWith("!!!"))
                        .map(line -> line.replace("!", "").strip())
                        .findFirst()
                        .orElse("no reason given");
                throw new ResourceException("a launch failed on " + device + " with OpenCL status " + status + " ("
                        + said + "). Try again, or choose another device with --device");
            }
        }
    }

    @Override
    public void close() {
        runner.dispose();
    }
}
