package org.domeray.pack.material;

/** The directional albedo of the BRDF in {@code kernels/material/sheen.cl}, laid out as the {@link AlbedoTables} are. */
final class SheenAlbedo {
    private static final int STEPS = AlbedoTables.STEPS;
    private static final int RINGS = 48;
    private static final int SECTORS = 24;
    private static final double MIN_ALPHA = 0.01;

    private static final float[] TABLE = new float[STEPS * STEPS];

    // Not in parallel: other threads would wait for this class to be initialised, and it for them.
    static {
        for (int cell = 0; cell < TABLE.length; cell++) {
            double column = Math.max(cell % STEPS / (STEPS - 1.0), 0.01);
            double roughness = Math.floorDiv(cell, STEPS) / (STEPS - 1.0);
            TABLE[cell] = (float) integrate(column * column, Math.max(roughness * roughness, MIN_ALPHA));
        }
    }

    private SheenAlbedo() {}

    static float[] table() {
        return TABLE;
    }

    /** Over rings that are denser at the horizon, where a smooth sheen lies. */
    private static double integrate(double cosO, double alpha) {
        double sinO = Math.sqrt(1 - cosO * cosO);
        double lambdaO = lambda(cosO, alpha);
        double sum = 0;
        for (int ring = 0; ring < RINGS; ring++) {
            double u = (ring + 0.5) / RINGS;
            double cosI = u * u;
            double masking = 4 * cosO * (1 + lambdaO + lambda(cosI, alpha));
            for (int sector = 0; sector < SECTORS; sector++) {
                double between = cosO * cosI
                        + sinO * Math.sqrt(1 - cosI * cosI) * StrictMath.cos(Math.PI * (sector + 0.5) / SECTORS);
                double sin2Half = Math.max(0, 1 - (cosO + cosI) * (cosO + cosI) / (2 + 2 * between));
                sum += 2 * u * (2 + 1 / alpha) * StrictMath.pow(sin2Half, 0.5 / alpha) / masking;
            }
        }
        return sum / (RINGS * SECTORS);
    }

    private static double lambda(double cosine, double alpha) {
        return StrictMath.exp(cosine < 0.5 ? fit(cosine, alpha) : 2 * fit(0.5, alpha) - fit(1 - cosine, alpha));
    }

    private static double fit(double x, double alpha) {
        double t = (1 - alpha) * (1 - alpha);
        return (21.5473 + 3.7772 * t) / (1 + (3.82987 - 0.50552 * t) * StrictMath.pow(x, 0.19823 - 0.03022 * t))
                + (0.70367 * t - 1.9776) * x
                - (4.32054 + 0.53913 * t);
    }
}
