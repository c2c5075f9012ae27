package org.domeray.render;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.domeray.pack.BandData;
import org.domeray.pack.LaunchData;
import org.domeray.pack.Layout;
import org.domeray.pack.ReplicateData;
import org.domeray.pack.Target;
import org.domeray.scene.Eye;
import org.domeray.scene.Film;
import org.domeray.scene.Noise;
import org.domeray.scene.Snapshot;

/** Says to the kernel which pixels and samples to trace. */
final class Launches {
    private static final int MOST_REPLICATES = 16;

    /** Replicates are not made smaller than this while there are at least four, as each stratifies only itself. */
    private static final int USEFUL_SAMPLES = 8;

    private static final int RUN_ITEMS = Target.RUN * Target.BLOCK * Target.BLOCK;
    private static final double GOLDEN_SECTION = 0.381966;

    private Launches() {}

    /** {@code interleaved} spreads every range of work items over the whole band. */
    static BandData band(
            List<Eye> eyes, int firstRow, int rows, int width, int spacing, double shift, boolean interleaved) {
        int blocks = ((width + Target.BLOCK - 1) / Target.BLOCK) * ((rows + Target.BLOCK - 1) / Target.BLOCK);
        int runs = (blocks + Target.RUN - 1) / Target.RUN;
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

    static int itemsOf(BandData band) {
        return band.runs() * RUN_ITEMS;
    }

    /**
     * A variance layer is estimated from independently scrambled parts of the samples. Those of one Sobol sequence are
     * not independent, so their own spread would overstate the error.
     */
    static List<ReplicateData> replicatesOf(Snapshot snapshot) {
        int samples = snapshot.sampling().samples();
        int count = snapshot.film().layers().contains(Film.Layer.VARIANCE)
                ? Math.min(samples, Math.min(MOST_REPLICATES, Math.max(4, samples / USEFUL_SAMPLES)))
                : 1;
        List<ReplicateData> replicates = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int before = samples * i / count;
            replicates.add(new ReplicateData(
                    Noise.hash(snapshot.frameSeed(), i),
                    samples * (i + 1) / count - before,
                    before,
                    i + 1 < count ? 1 : 1.0 / samples / Math.max(1, count - 1)));
        }
        return replicates;
    }

    static int[] words(LaunchData launch) {
        int[] words = new int[Layout.words(LaunchData.class)];
        Layout.write(launch, words, 0);
        return words;
    }
}
