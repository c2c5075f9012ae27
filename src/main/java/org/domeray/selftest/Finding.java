package org.domeray.selftest;

import org.domeray.render.check.CrossCheck;
import org.domeray.render.check.KernelVariant;

/** The outcome of one of a self-test's checks. */
public sealed interface Finding {
    String name();

    boolean passed();

    /** A scene's brightness, beside the one that it must have. */
    record ClosedForm(String name, double found, double expected, boolean passed) implements Finding {}

    /** A scene's pixels, beside those of another driver or build. */
    record Compared(String name, CrossCheck.Result result) implements Finding {
        @Override
        public boolean passed() {
            return result.variant() == KernelVariant.USUAL;
        }
    }

    /** The device could not build or run the check. */
    record Failure(String name, String message) implements Finding {
        @Override
        public boolean passed() {
            return false;
        }
    }
}
