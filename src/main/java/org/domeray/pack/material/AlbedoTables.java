package org.domeray.pack.material;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The directional albedo of single scattering by GGX microfacets, from which the kernel compensates for the rest. Each
 * table is over the square root of wo's cosine (along a row) and the roughness, and is integrated over the visible
 * normals.
 */
final class AlbedoTables {
    static final int STEPS = 32;
    private static final int CELLS = STEPS * STEPS;
    private static final int SAMPLES = 610;
    private static final int LATTICE_STEP = 377;

    /** Indices of refraction share a table when the fourth roots of their f0 round to the same step. */
    private static final int IOR_STEPS = 256;

    private static final Map<Long, float[]> DIELECTRIC = new ConcurrentHashMap<>();
    private static final double[] COSINES = IntStream.range(0, SAMPLES)
            .mapToDouble(i -> StrictMath.cos(2 * Math.PI * (i * LATTICE_STEP % SAMPLES + 0.5) / SAMPLES))
            .toArray();
    private static final float[] SPECULAR = tabulate((table, cosO, cosOm, cosM, alpha) -> {
        double x = 1 - cosOm;
        double schlickWeight = x * x * x * x * x;
        return (table == 0 ? 1 - schlickWeight : schlickWeight) * smithG2OverG1(cosO, 2 * cosOm * cosM - cosO, alpha);
    });

    /**
     * The weight of a visible normal wm, given the cosines between wo and the normal, wo and wm, and wm and the normal.
     */
    @FunctionalInterface
    private interface SampleWeight {
        double of(int table, double cosO, double cosOm, double cosM, double alpha);
    }

    private AlbedoTables() {}

    /** Two tables: the weights of f0 and f90 in Schlick's approximation. */
    static float[] specular() {
        return SPECULAR;
    }

    /** Two tables: from outside and from inside. */
    static float[] dielectric(double ior) {
        return DIELECTRIC.computeIfAbsent(
                Math.max(1, Math.round(IOR_STEPS * Math.sqrt((ior - 1) / (ior + 1)))), step -> {
                    double amplitude = (double) step * step / IOR_STEPS / IOR_STEPS;
                    double index = (1 + amplitude) / (1 - amplitude);
                    return tabulate((table, cosO, cosOm, cosM, alpha) ->
                            dielectricWeight(table == 0 ? index : 1 / index, cosO, cosOm, cosM, alpha));
                });
    }

    private static double dielectricWeight(double eta, double cosO, double cosOm, double cosM, double alpha) {
        double reflected = smithG2OverG1(cosO, 2 * cosOm * cosM - cosO, alpha);
        double etaCosT = Math.sqrt(eta * eta - 1 + cosOm * cosOm);
        if (Double.isNaN(etaCosT)) {
            return reflected;
        }
        double s = (cosOm - etaCosT) / (cosOm + etaCosT);
        double p = (eta * eta * cosOm - etaCosT) / (eta * eta * cosOm + etaCosT);
        double fresnel = (s * s + p * p) / 2;
        return fresnel * reflected
                + (1 - fresnel) * smithG2OverG1(cosO, (cosO - (cosOm - etaCosT) * cosM) / eta, alpha);
    }

    private static double smithG2OverG1(double cosO, double cosI, double alpha) {
        if (cosI <= 0) {
            return 0;
        }
        double termO = Math.sqrt(alpha * alpha + (1 - alpha * alpha) * cosO * cosO);
        double termI = Math.sqrt(alpha * alpha + (1 - alpha * alpha) * cosI * cosI);
        return cosI * (cosO + termO) / (cosI * termO + cosO * termI);
    }

    private static float[] tabulate(SampleWeight weight) {
        float[] tables = new float[2 * CELLS];
        for (int cell = 0; cell < CELLS; cell++) {
            double column = Math.max(cell % STEPS / (STEPS - 1.0), 0.01);
            int row = cell / STEPS;
            double roughness = Math.max(row / (STEPS - 1.0), 0.01);
            integrate(weight, column * column, roughness * roughness, tables, cell);
        }
        return tables;
    }

    /** Over a Fibonacci lattice on the spherical cap of visible normals, denser at its rim, where light is lost. */
    private static void integrate(SampleWeight weight, double cosO, double alpha, float[] tables, int cell) {
        double sinO = Math.sqrt(1 - cosO * cosO);
        double stretch = 1 / Math.sqrt(alpha * alpha * sinO * sinO + cosO * cosO);
        double first = 0;
        double second = 0;
        for (int i = 0; i < SAMPLES; i++) {
            double u = (i + 0.5) / SAMPLES;
            double height = u * u * (1 + cosO * stretch);
            double ring = 1 - (height - cosO * stretch) * (height - cosO * stretch);
            double x = alpha * (Math.sqrt(ring) * COSINES[i] + alpha * sinO * stretch);
            double scale =
                    1 / Math.sqrt(x * x + alpha * alpha * ring * (1 - COSINES[i] * COSINES[i]) + height * height);
            double cosOm = (x * sinO + height * cosO) * scale;
            first += 2 * u * weight.of(0, cosO, cosOm, height * scale, alpha);
            second += 2 * u * weight.of(1, cosO, cosOm, height * scale, alpha);
        }
        tables[cell] = (float) (first / SAMPLES);
        tables[CELLS + cell] = (float) (second / SAMPLES);
    }
}
