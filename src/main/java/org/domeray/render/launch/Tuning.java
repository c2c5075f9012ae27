package org.domeray.render.launch;

import org.domeray.device.Device;
import org.domeray.device.Ranking;
import org.domeray.pack.bvh.Traversal;
import org.domeray.pack.layout.KernelTarget;
import org.jspecify.annotations.Nullable;

/**
 * How work is cut up for a device. Only the target can change a picture.
 *
 * @param group the work items of a group
 * @param leastItems the work items that fill the device
 */
public record Tuning(KernelTarget target, Schedule schedule, int bandPixels, int group, int leastItems, int mostItems) {
    /** PoCL compiles a kernel a second time for launches of 65,535 items and more. */
    private static final int SMALL_GRID = 0xff00;

    /** The order and the length of launches. */
    public enum Schedule {
        /** Pixels in reading order, with as many samples as there is time for, which suits the caches. */
        CPU(0.32),
        /** Windows resets a GPU whose launch takes 2 seconds. */
        DESKTOP_GPU(1.5),
        SERVER_GPU(6);

        private final double longestLaunch;

        Schedule(double longestLaunch) {
            this.longestLaunch = longestLaunch;
        }

        /** In seconds. */
        double longestLaunch() {
            return longestLaunch;
        }
    }

    public static Tuning of(Device device) {
        return of(device, null);
    }

    public static Traversal usualTraversal(boolean cpu) {
        return cpu ? Traversal.WIDE : Traversal.COMPRESSED;
    }

    /** {@code forced} is null for the usual traversal. */
    public static Tuning of(Device device, @Nullable Traversal forced) {
        boolean cpu = device.kind() == Device.Kind.CPU;
        Traversal traversal = forced != null ? forced : usualTraversal(cpu);
        KernelTarget target = new KernelTarget(
                traversal,
                cpu && traversal == Traversal.WIDE ? KernelTarget.ROUND : 1,
                device.memory().readsInPlace(),
                !cpu);
        Schedule gpu = device.hasWatchdog() ? Schedule.DESKTOP_GPU : Schedule.SERVER_GPU;
        // PoCL deals out 32 groups or more for each core at once. Large ones would leave cores idle as a launch ends.
        int cpuGroup = device.isPocl() && target.pixels() > 1 ? 1 : 8;
        return cpu
                ? new Tuning(target, Schedule.CPU, 1 << 18, cpuGroup, 256 * device.computeUnits(), SMALL_GRID)
                : new Tuning(
                        target,
                        gpu,
                        1 << 21,
                        64,
                        (Ranking.isIntegrated(device) ? 256 : 1024) * device.computeUnits(),
                        1 << 22);
    }
}
