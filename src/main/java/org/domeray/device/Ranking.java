package org.domeray.device;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Which devices are best to render on. */
public final class Ranking {
    /** Names that their drivers give to integrated GPUs. AMD's are the APUs of LLVM's table of AMDGPU processors. */
    private static final Pattern INTEGRATED = Pattern.compile(
            "(?i)iris(?!.*max)|hd graphics|intel\\(r\\) (arc\\(tm\\) )?graphics|radeon(\\(tm\\))? (vega \\d+ )?graphics"
                    + "|radeon(\\(tm\\))? \\d{3}m|gfx(70[035]|801|810|90[29c]|1013|103[356]|1103|115\\d)\\b");

    /** An integrated GPU reports the host's memory, and compute units do not compare across makers. */
    private static final Comparator<Device> BEST_FIRST = Comparator.comparing(Device::kind)
            .thenComparing(Ranking::isIntegrated)
            .thenComparingInt(device -> -device.computeUnits())
            .thenComparingLong(device -> -device.memoryBytes());

    private Ranking() {}

    /** The best GPU, else the CPU. */
    static Device best(List<Device> devices) {
        return Collections.min(devices, BEST_FIRST);
    }

    /** An integrated GPU is not of a kind with a discrete one, and one card that two drivers list is taken once. */
    static List<Device> allOfBestKind(List<Device> devices) {
        Device best = best(devices);
        return devices.stream()
                .filter(device -> device.kind() == best.kind()
                        && isIntegrated(device) == isIntegrated(best)
                        && device.platform().equals(best.platform()))
                .toList();
    }

    /** Not every driver admits to unified memory, so the name counts too. */
    public static boolean isIntegrated(Device device) {
        return device.kind() == Device.Kind.GPU
                && (device.memory().unified()
                        || INTEGRATED.matcher(device.name()).find());
    }
}
