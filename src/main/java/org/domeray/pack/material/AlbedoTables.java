package org.domeray.pack.material;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * How much light one bounce among GGX facets returns, from which the kernel restores the rest. Each table is over the
 * root of the view's cosine (along a row) and the roughness, and is integrated over the visible normals.
 */
public final class AlbedoTables {
    public static final int STEPS = 32;
    private static final int CELLS = STEPS * STEPS;
    private static final int SAMPLES = 610;
    private static final int LATTICE_STEP = 377;

    /** Indices of refraction share a table when the roots of their head-on amplitudes round to the same part of 1. */
    private static final int GLASS_KINDS = 256;

    private static final Map<Long, float[]> GLASS = new ConcurrentHashMap<>();
    private static final double[] COSINES = IntStream.range(0, SAMPLES)
            .mapToDouble(i -> StrictMath.cos(2 * Math.PI * (i * LATTICE_STEP % SAMPLES + 0.5) / SAMPLES))
            .toArray();
    private static final float[] GLOSS = tabulate((which, view, facing, up, alpha) -> {
        double x = 1 - facing;
        double grazing = x * x * x * x * x;
        return (which == 0 ? 1 - grazing : grazing) * unshadowed(view, 2 * facing * up - view, alpha);
    });

    /** What a facet returns, given the cosines between view and normal, view and facet, and facet and normal. */
    @FunctionalInterface
    private interface Response {
        double of(int table, double view, double facing, double up, double alpha);
    }

    private AlbedoTables() {}

    /** Two tables: the weights of the head-on and the grazing reflectance in Schlick's curve. */
    public static float[] gloss() {
        return GLOSS;
    }

    /** Two tables: from outside and from inside. */
    static float[] glass(double ior) {
        return GLASS.computeIfAbsent(Math.max(1, Math.round(GLASS_KINDS * Math.sqrt((ior - 1) / (ior + 1)))), kind -> {
            double amplitude = (double) kind * kind / GLASS_KINDS / GLASS_KINDS;
            double index = (1 + amplitude) / (1 - amplitude);
            return tabulate((which, view, facing, up, alpha) ->
                    glassResponse(which == 0 ? index : 1 / index, view, facing, up, alpha));
        });
    }

    private static double glassResponse(double eta, double view, double facing, double up, double alpha) {
        double reflected = unshadowed(view, 2 * facing * up - view, alpha);
        double beyond = Math.sqrt(eta * eta - 1 + facing * facing);
        if (Double.isNaN(beyond)) {
            return reflected;
        }
        double s = (facing - beyond) / (facing + beyond);
        double p = (eta * eta * facing - beyond) / (eta * eta * facing + beyond);
        double fresnel = (s * s + p * p) / 2;
        return fresnel * reflected + (1 - fresnel) * unshadowed(view, (view - (facing - beyond) * up) / eta, alpha);
    }

    private static double unshadowed(double view, double light, double alpha) {
        if (light <= 0) {
            return 0;
        }
        double rootView = Math.sqrt(alpha * alpha + (1 - alpha * alpha) * view * view);
        double rootLight = Math.sqrt(alpha * alpha + (1 - alpha * alpha) * light * light);
        return light * (view + rootView) / (light * rootView + view * rootLight);
    }

    private static float[] tabulate(Response response) {
        float[] tables = new float[2 * CELLS];
        for (int cell = 0; cell < CELLS; cell++) {
            double column = Math.max(cell % STEPS / (STEPS - 1.0), 0.01);
            int row = cell / STEPS;
            double roughness = Math.max(row / (STEPS - 1.0), 0.01);
            integrate(response, column * column, roughness * roughness, tables, cell);
        }
        return tables;
    }

    /** Over a Fibonacci lattice on the spherical cap of visible normals, denser at its rim, where light is lost. */
    private static void integrate(Response response, double view, double alpha, float[] tables, int cell) {
        double aside = Math.sqrt(1 - view * view);
        double stretch = 1 / Math.sqrt(alpha * alpha * aside * aside + view * view);
        double first = 0;
        double second = 0;
        for (int i = 0; i < SAMPLES; i++) {
            double u = (i + 0.5) / SAMPLES;
            double height = u * u * (1 + view * stretch);
            double ring = 1 - (height - view * stretch) * (height - view * stretch);
            double x = alpha * (Math.sqrt(ring) * COSINES[i] + alpha * aside * stretch);
            double scale =
                    1 / Math.sqrt(x * x + alpha * alpha * ring * (1 - COSINES[i] * COSINES[i]) + height * height);
            double facing = (x * aside + height * view) * scale;
            first += 2 * u * response.of(0, view, facing, height * scale, alpha);
            second += 2 * u * response.of(1, view, facing, height * scale, alpha);
        }
        tables[cell] = (float) (first / SAMPLES);
        tables[CELLS + cell] = (float) (second / SAMPLES);
    }
}
