package org.domeray.load.volume.procedural;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.math.Ramp;
import org.domeray.scene.volume.VoxelGrid;

/**
 * An H II region: a turbulent shell of gas, which stars at the origin ionise from within. Gas glows as it uses up their
 * photons, as in Stromgren's sphere. Where none are left it keeps its dust, so dense clumps get bright rims and dark tails.
 */
final class Nebula {
    /** The part of the directions in which photons escape. */
    private static final double OPEN = 0.42;

    private final Recipe recipe;
    private final int side;
    private final Noise noise;
    private final float[] gas;

    /** The recombinations between the origin and each voxel, for a unit of solid angle. */
    private final float[] column;

    private final float photons;

    Nebula(Recipe recipe) {
        this.recipe = recipe;
        side = recipe.resolution() + recipe.resolution() % 2;
        noise = new Noise(recipe.seed());
        gas = new float[side * side * side];
        IntStream.range(0, side * side).parallel().forEach(row -> {
            for (int i = 0; i < side; i++) {
                gas[row * side + i] = gasAt(coordinate(i), coordinate(row % side), coordinate(row / side));
            }
        });
        column = new float[gas.length];
        IntStream.range(0, 8).parallel().forEach(this::sweep);
        float[] totals = Arrays.copyOf(column, side * side);
        Arrays.sort(totals);
        photons = Math.max(totals[(int) (OPEN * totals.length)], 1e-6f);
    }

    private float coordinate(int index) {
        return (2 * index + 1f) / side - 1;
    }

    /** The dust, the glow, and the degree of ionisation. */
    List<VoxelGrid> grids() throws IOException {
        Recipe even = new Recipe(recipe.kind(), recipe.seed(), side);
        return List.of(even.build(this::dust), even.build(this::glow), even.build(this::ionization));
    }

    /** Turbulence makes a gas's density log-normal. */
    private float gasAt(float x, float y, float z) {
        float radius = (float) Math.sqrt(x * x + y * y + z * z);
        if (radius > 1) {
            return 0;
        }
        float lumpy = radius * (1 + 0.17f * noise.at(1.3f * x + 11, 1.3f * y, 1.3f * z));
        float shell =
                (float) (Ramp.smooth(0.1, 0.55, lumpy) * Ramp.smooth(1.05, 0.55, lumpy) * Ramp.smooth(1, 0.85, radius));
        if (shell == 0) {
            return 0;
        }
        // Squeezing the radius draws the clumps out toward the stars.
        float squeeze = 2.3f / (0.45f + 0.55f * radius);
        float a = squeeze * x + 0.16f * noise.fractal(3 * x + 5, 3 * y, 3 * z, 6, 0.5f, false);
        float b = squeeze * y + 0.16f * noise.fractal(3 * x, 3 * y + 9, 3 * z, 6, 0.5f, false);
        float c = squeeze * z + 0.16f * noise.fractal(3 * x, 3 * y, 3 * z + 13, 6, 0.5f, false);
        float turbulence = noise.fractal(a, b, c, side / 9f, 0.66f, false);
        return Math.max(shell * exp(1.15f * turbulence) - 0.04f, 0);
    }

    /** Near enough to the exponential, and alike on every machine. */
    private static float exp(float x) {
        float power = Math.max(1 + x / 16, 0);
        power *= power;
        power *= power;
        power *= power;
        return power * power;
    }

    private int index(int i, int j, int k) {
        return (k * side + j) * side + i;
    }

    private float squaredRadius(int i, int j, int k) {
        return coordinate(i) * coordinate(i) + coordinate(j) * coordinate(j) + coordinate(k) * coordinate(k);
    }

    /** Fills one octant of the columns from the middle outward, each voxel from its three inner neighbours. */
    private void sweep(int octant) {
        int half = side / 2;
        int dx = (octant & 1) == 0 ? 1 : -1;
        int dy = (octant & 2) == 0 ? 1 : -1;
        int dz = (octant & 4) == 0 ? 1 : -1;
        for (int c = 0; c < half; c++) {
            for (int b = 0; b < half; b++) {
                for (int a = 0; a < half; a++) {
                    int i = dx > 0 ? half + a : half - 1 - a;
                    int j = dy > 0 ? half + b : half - 1 - b;
                    int k = dz > 0 ? half + c : half - 1 - c;
                    float inner = (a == 0 ? 0 : a * column[index(i - dx, j, k)])
                            + (b == 0 ? 0 : b * column[index(i, j - dy, k)])
                            + (c == 0 ? 0 : c * column[index(i, j, k - dz)]);
                    column[index(i, j, k)] = inner / Math.max(a + b + c, 1) + used(i, j, k);
                }
            }
        }
    }

    /** The recombinations within one voxel, along the step that {@link #sweep} takes. */
    private float used(int i, int j, int k) {
        float squared = squaredRadius(i, j, k);
        float step = 2f
                / side
                * (float) Math.sqrt(squared)
                / (Math.abs(coordinate(i)) + Math.abs(coordinate(j)) + Math.abs(coordinate(k)));
        return gas[index(i, j, k)] * gas[index(i, j, k)] * squared * step;
    }

    /** The part of the photons that get through a column. */
    private float left(float recombinations) {
        float part = recombinations / photons;
        return exp(-part * (0.3f + part));
    }

    private float dust(int i, int j, int k) {
        float own = gas[index(i, j, k)];
        float neutral = 1 - left(0.8f * column[index(i, j, k)]);
        return Math.max(14 * own * neutral * neutral * Math.min(own, 1.5f) - 1.5f, 0);
    }

    private float glow(int i, int j, int k) {
        float own = gas[index(i, j, k)];
        float used = used(i, j, k);
        float after = column[index(i, j, k)];
        float ionized =
                used > 1e-4f * photons ? (left(after - used) - left(after)) * photons / used : 0.3f * left(after);
        return Math.max(2.2f * ionized * own * (0.5f + own) / (0.25f + squaredRadius(i, j, k)) * 0.4f - 0.01f, 0);
    }

    /** From 0 at an ionisation front to 1 in thin gas near the stars. */
    private float ionization(int i, int j, int k) {
        float parameter =
                left(column[index(i, j, k)]) / ((0.3f + gas[index(i, j, k)]) * (0.02f + squaredRadius(i, j, k)));
        return glow(i, j, k) > 0 ? parameter / (parameter + 3.5f) : 0;
    }
}
