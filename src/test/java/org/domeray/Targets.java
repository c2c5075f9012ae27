package org.domeray;

import org.domeray.pack.bvh.Traversal;
import org.domeray.pack.layout.KernelTarget;

/** The layouts that tests force on whatever device is there. */
public final class Targets {
    public static final KernelTarget CPU = new KernelTarget(Traversal.WIDE, KernelTarget.ROUND, true, false);

    /** As on a processor without AVX. */
    public static final KernelTarget PORTABLE_CPU = new KernelTarget(Traversal.WIDE, KernelTarget.ROUND, true, true);

    public static final KernelTarget GPU = new KernelTarget(Traversal.COMPRESSED, 1, true, true);

    private Targets() {}
}
