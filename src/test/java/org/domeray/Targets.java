package org.domeray;

import org.domeray.pack.Target;
import org.domeray.pack.Traversal;

/** The layouts that tests force on whatever device is there. */
public final class Targets {
    public static final Target CPU = new Target(Traversal.WIDE, Target.ROUND, true, false);

    /** As on a processor without AVX. */
    public static final Target PORTABLE_CPU = new Target(Traversal.WIDE, Target.ROUND, true, true);

    public static final Target GPU = new Target(Traversal.COMPRESSED, 1, true, true);

    private Targets() {}
}
