package org.domeray.render.check;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.domeray.device.Device;
import org.domeray.device.KernelSource;
import org.domeray.error.CrashNotice;
import org.domeray.error.ResourceException;
import org.domeray.render.launch.DeviceScene;
import org.domeray.render.launch.PackedView;
import org.domeray.render.launch.Tuning;

/**
 * Chooses a build that a device can be trusted with. A kernel is compiled for each scene, by compilers that we cannot
 * run, so no fixed test can vouch for it.
 */
public final class KernelCheck {
    public static final String ENTRY = "render.cl";

    /** Trusts every build. */
    public static final KernelCheck SKIPPED =
            new KernelCheck(false, List.of(), new PassedChecks(Optional::empty), warning -> {});

    /** @param proven false if the check must be repeated on a picture that is not black */
    record Choice(KernelVariant variant, boolean proven) {}

    private final boolean wanted;
    private final List<Device> all;
    private final PassedChecks passed;
    private final Consumer<String> warnings;

    private KernelCheck(boolean wanted, List<Device> all, PassedChecks passed, Consumer<String> warnings) {
        this.wanted = wanted;
        this.all = all;
        this.passed = passed;
        this.warnings = warnings;
    }

    /** {@code all} may offer another driver to compare with. {@code warnings} hears of a fallback. */
    public static KernelCheck among(List<Device> all, PassedChecks passed, Consumer<String> warnings) {
        return new KernelCheck(true, all, passed, warnings);
    }

    /** PoCL on a CPU is trusted, since our tests cover it. */
    public boolean appliesTo(Device device) {
        return wanted && !device.isPocl();
    }

    /** One at a time, so that of several like devices only the first pays.
     *
     * @throws ResourceException if no build is right
     */
    Choice choose(Device device, Tuning tuning, DeviceScene scene, PackedView view) {
        if (!appliesTo(device)) {
            return new Choice(KernelVariant.USUAL, true);
        }
        String key = PassedChecks.keyOf(
                device, tuning.group(), KernelSource.assemble(view.packed().prelude(), ENTRY));
        synchronized (this) {
            Optional<KernelVariant> known = passed.find(key);
            if (known.isPresent()) {
                warnOfFallback(device, known.get(), "in an earlier check");
                return new Choice(known.get(), true);
            }
            CrossCheck.Result result = CrashNotice.around(
                    "the process died while it checked the kernel of " + device.describe()
                            + ". Unless it was killed, a driver is at fault: run 'domeray selftest', or skip the check with --no-kernel-check",
                    () -> CrossCheck.run(device, tuning, scene, view, all));
            String evidence = "beside " + result.reference() + " (" + result.agreement() + ")";
            KernelVariant variant = result.variant();
            if (variant == null) {
                throw new ResourceException(device.describe() + " gives wrong pixels " + evidence
                        + ", and no other build can be trusted. Update the driver, or choose another --device or --traversal."
                        + " Please send us what 'domeray selftest SCENE --json' prints");
            }
            warnOfFallback(device, variant, evidence);
            if (!result.black()) {
                passed.remember(key, variant);
            }
            return new Choice(variant, !result.black());
        }
    }

    private void warnOfFallback(Device device, KernelVariant variant, String evidence) {
        if (variant != KernelVariant.USUAL) {
            warnings.accept(device.describe() + " gave wrong pixels " + evidence + ". It renders with "
                    + variant.words() + ", which agrees, but may be much slower. Update the driver");
        }
    }
}
