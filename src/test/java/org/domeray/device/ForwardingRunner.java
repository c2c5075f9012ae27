package org.domeray.device;

import java.util.List;

/** A real device's runner, for a test to override a part of. */
abstract class ForwardingRunner implements Runner {
    private final Runner real;

    ForwardingRunner(Device device) {
        real = device.open();
    }

    @Override
    public boolean build(String source, List<Argument> arguments) {
        return real.build(source, arguments);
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
