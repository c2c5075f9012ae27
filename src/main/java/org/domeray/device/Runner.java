package org.domeray.device;

import java.util.List;

/** One kernel in a context of its own. Tests put a simulated device here. A status is OpenCL's. */
interface Runner {
    boolean build(String source, List<Argument> arguments);

    /** What the compiler said in a build that succeeded. */
    String log();

    int largestGroup();

    int run(int items, int group, boolean arraysReplaced);

    /** Copies an argument from the device into its array. */
    int read(Argument argument);

    void dispose();
}
