package org.domeray.lod;

import org.domeray.math.Angles;
import org.domeray.math.Vec3;
import org.domeray.scene.LodState;
import org.domeray.scene.Snapshot;
import org.domeray.scene.lod.LodSettings;

/**
 * Stochastic LOD transitions: shares a frame's paths among the levels of one object. The best level is found half a fade before the frame, at it, and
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
    private final double exposuresPerHalfFade;
    private final PixelFootprint[] footprints;

    LodTransition(Snapshot snapshot, LodState lodState) {
        LodSettings lodSettings = lodState.lodSettings();
        settings = new LodSettings[] {
            lodState.before().lodSettings(), lodSettings, lodState.after().lodSettings()
        };
        exposuresPerHalfFade = lodState.exposure() / (lodSettings.fade() / 2);
        footprints = new PixelFootprint[] {
            new PixelFootprint(lodState.before().camera(), snapshot.size(), settings[0].attention()),
            new PixelFootprint(snapshot.camera(), snapshot.size(), lodSettings.attention()),
            new PixelFootprint(lodState.after().camera(), snapshot.size(), settings[2].attention())
        };
    }

    /**
     * Selects the levels of a bounding sphere.
     *
     * @param centres at the three times
     * @param maxScales the most that its transform lengthens anything, at those times
     * @param radius in its own space, as are the levels' errors
     * @param presence the part of the paths for which its room is there
     */
    void select(Vec3[] centres, double[] maxScales, double radius, double[] errors, double presence, LevelSink levels) {
        Vec3[] directions = new Vec3[3];
        double[] distances = new double[3];
        for (int time = 0; time < 3; time++) {
            Vec3 offset = centres[time].minus(footprints[time].position());
            distances[time] = Math.max(offset.length(), 1e-30);
            directions[time] = offset.times(1 / distances[time]);
        }
        double[] allowedErrors = new double[3];
        double[] kept = new double[3];
        double[] seen = new double[3];
        for (int time = 0; time < 3; time++) {
            PixelFootprint footprint = footprints[time];
            LodSettings lodSettings = settings[time];
            double worldRadius = radius * maxScales[time];
            double near = Math.max(0, distances[time] - worldRadius);
            double angularRadius = near > 0 ? Math.PI / 2 - Angles.acos(worldRadius / distances[time]) : Math.PI;
            double pixel = footprint.pixelAt(directions[time]);
            if (errors.length > 1) {
                double blur = Math.max(
                        motionBlurAngle(directions, time), footprint.defocus(near, distances[time] + worldRadius));
                allowedErrors[time] =
                        (lodSettings.error() * pixel / footprint.quality(directions[time], angularRadius) + BLUR * blur)
                                * near
                                / maxScales[time];
            }
            kept[time] = Math.min(
                    1 - near / lodSettings.cull().distance(),
                    1 - lodSettings.cull().pixels() * pixel * distances[time] / (2 * worldRadius));
            seen[time] = Math.min(
                    1,
                    Math.toRadians(lodSettings.cull().margin()) + angularRadius - footprint.outside(directions[time]));
        }
        // What comes into the field must be whole by then, so its fade ends as it arrives.
        double coverage =
                Math.min(presence, Math.min(fractionAbove(kept, 0), seen[1] >= 0 ? 1 : 2 * fractionAbove(seen, 0)));
        splitAmongLevels(allowedErrors, errors, coverage, levels);
    }

    /** The radians that it moves across the picture while the shutter is open. */
    private double motionBlurAngle(Vec3[] directions, int time) {
        if (exposuresPerHalfFade == 0) {
            return 0;
        }
        Vec3 middle = footprints[1].local(directions[1]);
        double before = footprints[0].local(directions[0]).minus(middle).length();
        double after = footprints[2].local(directions[2]).minus(middle).length();
        // The slower half counts for the middle, so that a cut is not taken for speed.
        return exposuresPerHalfFade * (time == 0 ? before : time == 2 ? after : Math.min(before, after));
    }

    private static void splitAmongLevels(double[] allowedErrors, double[] errors, double coverage, LevelSink levels) {
        int best = 0;
        while (best + 1 < errors.length && errors[best + 1] <= allowedErrors[1]) {
            best++;
        }
        // Only the neighbours of the best level are mixed in, whatever lies beyond a cut.
        double to = coverage;
        for (int level = Math.max(0, best - 1); to > 0; level++) {
            double from = level > best || level + 1 == errors.length
                    ? 0
                    : coverage * fractionAbove(allowedErrors, errors[level + 1]);
            if (from < to) {
                levels.draw(level, from, to);
            }
            to = from;
        }
    }

    /** Of the time, for a value that runs straight from each of three to the next. */
    private static double fractionAbove(double[] values, double threshold) {
        return (fractionAbove(values[0] - threshold, values[1] - threshold)
                        + fractionAbove(values[1] - threshold, values[2] - threshold))
                / 2;
    }

    private static double fractionAbove(double one, double other) {
        return one >= 0 && other >= 0 ? 1 : one >= 0 || other >= 0 ? Math.max(one, other) / Math.abs(one - other) : 0;
    }
}
