package org.domeray.render;

import org.domeray.pack.Target;

/**
 * Sizes launches from the speed of the last ones. A launch must be long enough to fill the device, and short enough to
 * spare a desktop GPU its watchdog and the JVM's collector a long wait.
 */
final class Pacer {
    private static final double TARGET_SECONDS = 0.08;

    /** Sky is cheap and the next band may not be, so no launch is longer than this many of the shortest. */
    private static final int MOST_GROWTH = 256;

    /** A launch may take this many times the target if that is what it takes to fill the device. */
    private static final int OVERRUN = 4;

    private final int leastItems;
    private final int mostItems;
    private double budget;

    /** {@code leastItems} fill the device. */
    Pacer(int leastItems, int mostItems) {
        this.leastItems = Math.min(leastItems, mostItems);
        this.mostItems = mostItems;
        this.budget = this.leastItems;
    }

    /** The items to start on next. All their samples in one launch are best for the caches, if there is time. */
    int items(int left, int samples) {
        int block = Target.BLOCK * Target.BLOCK;
        // A device too slow for even one round of a full launch is left partly empty.
        double filling = Math.min(leastItems, OVERRUN * budget / Math.min(samples, Target.ROUND));
        int wanted = (int) Math.min(mostItems, Math.max(filling, budget / samples)) / block * block;
        return Math.min(left, Math.max(wanted, block));
    }

    /** The samples to give them in the next launch: whole rounds, or all that are left. */
    int samples(int items, int left) {
        return (int) Math.min(left, Target.ROUND * Math.max(1, Math.round(budget / items / Target.ROUND)));
    }

    void record(int items, int samples, double seconds) {
        double work = (double) items * samples;
        double fitting = work * TARGET_SECONDS / Math.max(seconds, 1e-6);
        // A short last launch is mostly overhead, and says little unless it was slow.
        if (work >= budget / 4 || seconds > TARGET_SECONDS) {
            budget = Math.min(Math.min(fitting, 2 * budget), (double) MOST_GROWTH * leastItems * Target.ROUND);
        }
    }
}
