package org.domeray.lod;

import org.domeray.math.Angles;
import org.domeray.math.Vec3;
import org.domeray.scene.LodState;
import org.domeray.scene.Snapshot;
import org.domeray.scene.lod.LodSettings;

/**
 * Shares a frame's paths among the levels of one thing. The best level is found half a fade before the frame, at it, and
 * half a fade after. Each level then gets the part of that time in which it was the best.
 */
final class LodTransition {
    /** A level may be off by this part of the blur that hides it. */
    private static final double BLUR = 0.25;

    /** Hears of one level, and the range of the paths' numbers that see it. */
    @FunctionalInterface
    interface LevelSink {
        void draw(int level, double from, double to);
    }

    private final LodSettings[] settings;
    private final double exposuresAHalfFade;
    private final PixelFootprint[] sights;

    LodTransition(Snapshot snapshot, LodState lodState) {
        LodSettings lodSettings = lodState.lodSettings();
        settings = new LodSettings[] {
            lodState.before().lodSettings(), lodSettings, lodState.after().lodSettings()
        };
        exposuresAHalfFade = lodState.exposure() / (lodSettings.fade() / 2);
        sights = new PixelFootprint[] {
            new PixelFootprint(lodState.before().camera(), snapshot.size(), settings[0].attention()),
            new PixelFootprint(snapshot.camera(), snapshot.size(), lodSettings.attention()),
            new PixelFootprint(lodState.after().camera(), snapshot.size(), settings[2].attention())
        };
    }

    /**
     * Judges a ball.
     *
     * @param centres at the three times
     * @param stretches the most that its transform lengthens anything, at those times
     * @param radius in its own space, as are the levels' errors
     * @param present the part of the paths for which its room is there
     */
    void judge(Vec3[] centres, double[] stretches, double radius, double[] errors, double present, LevelSink verdict) {
        Vec3[] toward = new Vec3[3];
        double[] distances = new double[3];
        for (int time = 0; time < 3; time++) {
            Vec3 offset = centres[time].minus(sights[time].position());
            distances[time] = Math.max(offset.length(), 1e-30);
            toward[time] = offset.times(1 / distances[time]);
        }
        double[] allowed = new double[3];
        double[] kept = new double[3];
        double[] seen = new double[3];
        for (int time = 0; time < 3; time++) {
            PixelFootprint sight = sights[time];
            LodSettings lodSettings = settings[time];
            double reach = radius * stretches[time];
            double near = Math.max(0, distances[time] - reach);
            double radians = near > 0 ? Math.PI / 2 - Angles.acos(reach / distances[time]) : Math.PI;
            double pixel = sight.pixelAt(toward[time]);
            if (errors.length > 1) {
                double blur = Math.max(streak(toward, time), sight.defocus(near, distances[time] + reach));
                allowed[time] = (lodSettings.error() * pixel / sight.quality(toward[time], radians) + BLUR * blur)
                        * near
                        / stretches[time];
            }
            kept[time] = Math.min(
                    1 - near / lodSettings.cull().distance(),
                    1 - lodSettings.cull().pixels() * pixel * distances[time] / (2 * reach));
            seen[time] =
                    Math.min(1, Math.toRadians(lodSettings.cull().margin()) + radians - sight.outside(toward[time]));
        }
        // What comes into the field must be whole by then, so its fade ends as it arrives.
        double shown = Math.min(present, Math.min(partAbove(kept, 0), seen[1] >= 0 ? 1 : 2 * partAbove(seen, 0)));
        share(allowed, errors, shown, verdict);
    }

    /** The radians that it moves across the picture while the shutter is open. */
    private double streak(Vec3[] toward, int time) {
        if (exposuresAHalfFade == 0) {
            return 0;
        }
        Vec3 middle = sights[1].local(toward[1]);
        double before = sights[0].local(toward[0]).minus(middle).length();
        double after = sights[2].local(toward[2]).minus(middle).length();
        // The slower half counts for the middle, so that a cut is not taken for speed.
        return exposuresAHalfFade * (time == 0 ? before : time == 2 ? after : Math.min(before, after));
    }

    private static void share(double[] allowed, double[] errors, double shown, LevelSink verdict) {
        int best = 0;
        while (best + 1 < errors.length && errors[best + 1] <= allowed[1]) {
            best++;
        }
        // Only the neighbours of the best level are mixed in, whatever lies beyond a cut.
        double to = shown;
        for (int level = Math.max(0, best - 1); to > 0; level++) {
            double from =
                    level > best || level + 1 == errors.length ? 0 : shown * partAbove(allowed, errors[level + 1]);
            if (from < to) {
                verdict.draw(level, from, to);
            }
            to = from;
        }
    }

    /** Of the time, for a value that runs straight from each of three to the next. */
    private static double partAbove(double[] values, double threshold) {
        return (partAbove(values[0] - threshold, values[1] - threshold)
                        + partAbove(values[1] - threshold, values[2] - threshold))
                / 2;
    }

    private static double partAbove(double one, double other) {
        return one >= 0 && other >= 0 ? 1 : one >= 0 || other >= 0 ? Math.max(one, other) / Math.abs(one - other) : 0;
    }
}
