package org.domeray.render.check;

import org.domeray.pack.layout.KernelTarget;
import org.domeray.render.launch.Tuning;

/**
 * Ways to build and launch one kernel that all give one picture. They differ where compilers have been wrong: in which
 * calls are inlined, in which private arrays and loops remain, and in whether work items run side by side.
 */
public enum KernelVariant {
    USUAL(false, false),
    REBUILT(true, false),
    SOLO(false, true),
    REBUILT_SOLO(true, true);

    private final boolean rebuilt;
    private final boolean solo;

    KernelVariant(boolean rebuilt, boolean solo) {
        this.rebuilt = rebuilt;
        this.solo = solo;
    }

    boolean isRebuilt() {
        return rebuilt;
    }

    /** Goes after the prelude. */
    String definitions(KernelTarget target) {
        return rebuilt
                ? "#undef BATCH\n#define BATCH (" + (target.batch() == 1 ? 2 : 1) + ")\n#define ALWAYS_INLINE\n"
                : "";
    }

    int group(Tuning tuning) {
        return solo ? 1 : tuning.group();
    }

    /** The one that has least in common with it. */
    KernelVariant opposite() {
        return values()[values().length - 1 - ordinal()];
    }

    public String words() {
        return (rebuilt ? "another build" : "the usual build") + (solo ? " in groups of one work item" : "");
    }
}
