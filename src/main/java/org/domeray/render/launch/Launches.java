package org.domeray.render.launch;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.domeray.math.IntHash;
import org.domeray.pack.film.BandData;
import org.domeray.pack.film.LaunchData;
import org.domeray.pack.film.ReplicateData;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.pack.layout.StructLayout;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;

/** Says to the kernel which pixels and samples to trace. */
public final class Launches {
    private static final int MOST_REPLICATES = 16;

    /** Replicates are not made smaller than this while there are at least four, as each stratifies only itself. */
    private static final int USEFUL_SAMPLES = 8;

    private static final int RUN_ITEMS = KernelTarget.RUN * KernelTarget.TILE * KernelTarget.TILE;
    private static final double GOLDEN_SECTION = 0.381966;

    private Launches() {}

    /** {@code interleaved} spreads every range of work items over the whole band. */
    public static BandData band(
            List<Eye> eyes, int firstRow, int rows, int width, int spacing, double shift, boolean interleaved) {
        int tiles = ((width + KernelTarget.TILE - 1) / KernelTarget.TILE)
                * ((rows + KernelTarget.TILE - 1) / KernelTarget.TILE);
        int runs = (tiles + KernelTarget.RUN - 1) / KernelTarget.RUN;
        int step = interleaved ? (int) (GOLDEN_SECTION * runs) + 1 : 1;
        while (!BigInteger.valueOf(step).gcd(BigInteger.valueOf(runs)).equals(BigInteger.ONE)) {
            step++;
        }
        return new BandData(
                firstRow,
                rows,
                width,
                spacing,
                shift,
                eyes.get(0).side(),
                eyes.get(eyes.size() - 1).side(),
                runs,
                step);
    }

    public static int itemsOf(BandData band) {
        return band.runs() * RUN_ITEMS;
    }

    /**
     * A reference image's variance is measured on independently scrambled parts of the samples. Those of one Sobol sequence are
     * not independent, so their own spread would overstate the error.
     */
    public static List<ReplicateData> replicatesOf(Snapshot snapshot) {
        int samples = snapshot.sampling().samples();
        int count = snapshot.replicated()
                ? Math.min(samples, Math.min(MOST_REPLICATES, Math.max(4, samples / USEFUL_SAMPLES)))
                : 1;
        List<ReplicateData> replicates = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int before = samples * i / count;
            replicates.add(new ReplicateData(
                    IntHash.hash(snapshot.frameSeed(), i),
                    samples * (i + 1) / count - before,
                    before,
                    i + 1 < count ? 1 : 1.0 / samples / Math.max(1, count - 1)));
        }
        return replicates;
    }

    public static int[] words(LaunchData launch) {
        int[] words = new int[StructLayout.words(LaunchData.class)];
        StructLayout.write(launch, words, 0);
        return words;
    }
}
