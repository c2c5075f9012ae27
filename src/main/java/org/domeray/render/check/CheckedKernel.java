package org.domeray.render.check;

import org.domeray.device.Device;
import org.domeray.render.launch.DeviceScene;
import org.domeray.render.launch.PackedView;
import org.domeray.render.launch.Tuning;
import org.jspecify.annotations.Nullable;

/** Keeps a checked build of the path tracer loaded on one device. */
public final class CheckedKernel {
    private final Device device;
    private final Tuning tuning;
    private final DeviceScene scene;
    private final KernelCheck check;
    private KernelCheck.Choice choice = new KernelCheck.Choice(KernelVariant.USUAL, false);
    private @Nullable PackedView last;

    public CheckedKernel(Device device, Tuning tuning, DeviceScene scene, KernelCheck check) {
        this.device = device;
        this.tuning = tuning;
        this.scene = scene;
        this.check = check;
    }

    /** Loads a picture's scene, and returns the work items for each group. */
    @SuppressWarnings("ReferenceEquality") // One picture has one view, and comparing two would read their scenes.
    public int load(PackedView view) {
        if (view != last) {
            if (last == null
                    || !last.packed().prelude().equals(view.packed().prelude())
                    || (!choice.proven()
                            && !PixelSample.trace(scene, view, loadChoice(view), false)
                                    .isBlack())) {
                last = null;
                choice = check.choose(device, tuning, scene, view);
            }
            last = view;
        }
        return loadChoice(view);
    }

    private int loadChoice(PackedView view) {
        scene.load(view.packed(), choice.variant().definitions(tuning.target()));
        return choice.variant().group(tuning);
    }
}
