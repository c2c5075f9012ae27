package org.domeray.kernels.integrator;

import java.util.Arrays;
import java.util.Random;
import org.domeray.Targets;
import org.domeray.kernels.Probe;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.scene.Snapshot;

/**
 * The part of a group's 64 lanes that has a path to advance, over one launch of one round. It is an estimate for a GPU:
 * it counts the steps of the kernel's own loop, and not what diverges within a step.
 *
 * @param waiting what it would be if each sample waited for the group's longest path
 */
public record LaneUse(double busy, double waiting) {
    private static final int LANES = KernelTarget.TILE * KernelTarget.TILE;

    /** On some of the picture's blocks, at its own size. */
    public static LaneUse of(Snapshot snapshot, int tiles) {
        Random random = new Random(1);
        float[] in = new float[1 + 2 * tiles];
        in[0] = snapshot.sampling().samples();
        for (int block = 0; block < tiles; block++) {
            in[1 + 2 * block] =
                    KernelTarget.TILE * random.nextInt(snapshot.size().width() / KernelTarget.TILE);
            in[2 + 2 * block] =
                    KernelTarget.TILE * random.nextInt(snapshot.size().height() / KernelTarget.TILE);
        }
        try (Probe probe = new Probe("lanes", snapshot, Targets.GPU)) {
            int stride = KernelTarget.ROUND + probe.filmFloats();
            return count(probe.run(in, tiles * LANES, tiles * LANES * stride), tiles, stride);
        }
    }

    private static LaneUse count(float[] steps, int tiles, int stride) {
        double work = 0;
        double regenerating = 0;
        double waiting = 0;
        for (int block = 0; block < tiles; block++) {
            double longestLane = 0;
            double[] longestPaths = new double[KernelTarget.ROUND];
            for (int lane = 0; lane < LANES; lane++) {
                double own = 0;
                for (int sample = 0; sample < KernelTarget.ROUND; sample++) {
                    float path = steps[(block * LANES + lane) * stride + sample];
                    own += path;
                    longestPaths[sample] = Math.max(longestPaths[sample], path);
                }
                work += own;
                longestLane = Math.max(longestLane, own);
            }
            regenerating += LANES * longestLane;
            waiting += LANES * Arrays.stream(longestPaths).sum();
        }
        return new LaneUse(work / regenerating, work / waiting);
    }
}
