package org.domeray.render;

import org.domeray.device.Device;
import org.domeray.pack.Target;

/**
 * How work is cut up for a device. Only the target can change a picture.
 *
 * @param group the work items of a group
 * @param leastItems the work items that fill the device
 */
public record Tuning(Target target, int bandPixels, int group, int leastItems, int mostItems) {
    /** PoCL compiles a kernel a second time for launches of 65,535 items and more. */
    private static final int SMALL_GRID = 0xff00;

    public static Tuning of(Device device) {
        if (device.kind() == Device.Kind.CPU) {
            return new Tuning(Target.CPU, 1 << 18, 8, 256 * device.computeUnits(), SMALL_GRID);
        }
        return new Tuning(Target.GPU, 1 << 21, 64, 1024 * device.computeUnits(), 1 << 22);
    }
}
