package org.domeray.render.launch;

import java.util.HashMap;
import java.util.Map;
import org.domeray.pack.layout.KernelTarget;

/**
 * Sizes launches from the times of the last ones. A launch must be long enough to fill the device, and short enough to
 * spare a desktop GPU its watchdog and the JVM's collector a long wait.
 *
 * <p>A launch's time is taken to be a latency plus a cost for each sample. On a wide device one heavy pixel makes the
 * latency long, and a smaller launch is then no quicker. So launches grow with the latency, as far as the watchdog allows.
 */
public final class LaunchSizer {
    private static final double USUAL_SECONDS = 0.08;

    /** A launch should last this many latencies. */
    private static final int LATENCIES = 8;

    /** If the latency were 0 after all, a launch would still take no more than this many of the longest. */
    private static final double MARGIN = 1.2;

    /** A launch that is mostly latency says little of the cost, so the next has at most this many times its work. */
    private static final int MOST_GROWTH = 8;

    /** The part of the device that the first launch fills, when its speed is not known. */
    private static final double FIRST_FILL = 0.25;

    /** Only a short launch can show that the latency has fallen. So it fades with each band, until it is seen again. */
    private static final double FADING = 0.9;

    /** A band of no more launches than this would lose too much time to a careful start. */
    private static final int FEW_LAUNCHES = 4;

    private static final int TILE_ITEMS = KernelTarget.TILE * KernelTarget.TILE;

    private record Launch(int items, int samples, double seconds) {}

    private final Tuning.Schedule schedule;
    private final int leastItems;
    private final int mostItems;

    /** For each short band, by its first row, the budget that it ended with. */
    private final Map<Integer, Double> shortBands = new HashMap<>();

    /** The samples that one launch may take. */
    private double budget;

    private double latency;
    private Launch last = new Launch(0, 0, 0);
    private int launches;

    public LaunchSizer(Tuning tuning) {
        schedule = tuning.schedule();
        mostItems = tuning.mostItems();
        leastItems = Math.min(tuning.leastItems(), mostItems);
        budget = leastItems * KernelTarget.ROUND * FIRST_FILL;
    }

    /** Sky is cheap and the next band may not be, so a GPU starts it with the least work that wastes no time. */
    public void startBand(int firstRow) {
        Double known = shortBands.get(firstRow);
        boolean costly = target() > USUAL_SECONDS;
        if (costly && known != null) {
            budget = known;
        } else if (schedule == Tuning.Schedule.DESKTOP_GPU || (schedule == Tuning.Schedule.SERVER_GPU && !costly)) {
            budget = Math.min(budget, Math.max(leastItems * KernelTarget.ROUND, 2 * latency * budget / target()));
            latency *= FADING;
        }
        last = new Launch(0, 0, 0);
        launches = 0;
    }

    public void endBand(int firstRow) {
        if (launches <= FEW_LAUNCHES) {
            shortBands.put(firstRow, budget);
        } else {
            shortBands.remove(firstRow);
        }
    }

    /**
     * The samples for the next pass over a band's items: whole rounds, or all that are left. A GPU gets more pixels
     * before more samples, which would lengthen its heaviest work item.
     */
    public int samples(int items, int left) {
        int atOnce = Math.min(items, schedule == Tuning.Schedule.CPU ? leastItems : mostItems);
        int rounds = (left + KernelTarget.ROUND - 1) / KernelTarget.ROUND;
        return Math.min(left, KernelTarget.ROUND * evenPart(rounds, budget / atOnce / KernelTarget.ROUND));
    }

    /** The items for the next launch of a pass, in whole tiles. */
    public int items(int left, int samples) {
        return TILE_ITEMS * evenPart(left / TILE_ITEMS, Math.min(mostItems, budget / samples) / TILE_ITEMS);
    }

    /** Of the fewest equal parts that are no larger than {@code most}, since a short last launch is mostly latency. */
    private static int evenPart(int whole, double most) {
        int largest = (int) Math.max(1, Math.min(whole, most));
        int parts = (whole + largest - 1) / largest;
        return (whole + parts - 1) / parts;
    }

    /** {@code first} marks a kernel's first launch, which says nothing if it was long: the driver may have compiled. */
    public void record(int items, int samples, double seconds, boolean first) {
        if (first && seconds > schedule.longestLaunch()) {
            return;
        }
        Launch launch = new Launch(items, samples, Math.max(seconds, 1e-6));
        latency = Math.min(Math.max(latency, latencyBetween(last, launch)), launch.seconds);
        last = launch;
        launches++;

        double work = (double) items * samples;
        double target = target();
        double fitting = work * (target - latency) / Math.max(launch.seconds - latency, 1e-9);
        double safe = MARGIN * work * Math.max(target, schedule.longestLaunch()) / launch.seconds;
        double filling = Math.min(leastItems * Math.min(samples, KernelTarget.ROUND), safe);
        double growth = Math.max(budget, Math.min(MOST_GROWTH * work, safe));
        if (work >= budget / 4 || launch.seconds > target) {
            budget = Math.min(Math.max(fitting, filling), growth);
        }
    }

    /** The time of an empty launch, on the line through two of one band. 0 if they are too alike to tell. */
    private double latencyBetween(Launch one, Launch other) {
        if (schedule == Tuning.Schedule.CPU
                || one.samples != other.samples
                || 3L * Math.min(one.items, other.items) > 2L * Math.max(one.items, other.items)) {
            return 0;
        }
        double slope = (other.seconds - one.seconds) / (other.items - one.items);
        return Math.min(one.seconds - slope * one.items, one.seconds);
    }

    /** The seconds that a launch should take. Where the latency alone is too long, shrinking would save nothing. */
    private double target() {
        return Math.max(
                Math.max(USUAL_SECONDS, Math.min(LATENCIES * latency, schedule.longestLaunch())), 1.15 * latency);
    }
}
