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
 * The shell has burst toward +Z.
 */
final class Nebula {
    /** The part of the directions in which photons escape. */
    private static final double OPEN = 0.72;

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
        for (int shell = 0; shell < side / 2; shell++) {
            int own = shell;
            IntStream.range(0, 6).parallel().forEach(face -> sweep(own, face));
        }
        float[] totals = faces();
        Arrays.sort(totals);
        photons = Math.max(totals[(int) (OPEN * totals.length)], 1e-6f);
    }

    /** The columns that reach the six sides. */
    private float[] faces() {
        float[] totals = new float[6 * side * side];
        for (int i = 0; i < totals.length; i++) {
            totals[i] = column[index(i % 3, i % 6 < 3 ? 0 : side - 1, i / 6 % side, i / 6 / side)];
        }
        return totals;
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
        float aside = (float) Math.sqrt(x * x + y * y) * lumpy / radius;
        shell *= z > 0 ? (float) Ramp.smooth(0.1 * z, 0.75 * z, aside) : 1;
        if (shell == 0) {
            return 0;
        }
        // Squeezing the radius draws the clumps out toward the stars.
        float squeeze = 2.3f / (0.45f + 0.55f * radius);
        float a = squeeze * x + 0.16f * noise.fractal(3 * x + 5, 3 * y, 3 * z, 6, 0.5f, false);
        float b = squeeze * y + 0.16f * noise.fractal(3 * x, 3 * y + 9, 3 * z, 6, 0.5f, false);
        float c = squeeze * z + 0.16f * noise.fractal(3 * x, 3 * y, 3 * z + 13, 6, 0.5f, false);
        float turbulence = noise.fractal(a, b, c, side / 6f, 0.74f, false);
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

    /** Fills one face of a cubic shell from the shell inside it, by short characteristics. */
    private void sweep(int shell, int face) {
        int middle = side / 2;
        int own = face % 2 == 0 ? middle + shell : middle - 1 - shell;
        int inner = face % 2 == 0 ? own - 1 : own + 1;
        int axis = face / 2;
        float shrink = (shell - 0.5f) / (shell + 0.5f);
        // An edge belongs to the face of the lowest axis.
        int[] inset = {axis > 0 ? 1 : 0, axis > 1 ? 1 : 0};
        for (int b = middle - 1 - shell + inset[1]; b <= middle + shell - inset[1]; b++) {
            for (int a = middle - 1 - shell + inset[0]; a <= middle + shell - inset[0]; a++) {
                float u = (a + 0.5f - middle) * shrink + middle - 0.5f;
                float v = (b + 0.5f - middle) * shrink + middle - 0.5f;
                int at = index(axis, own, a, b);
                column[at] = (shell == 0 ? 0 : columnAt(axis, inner, u, v, shell))
                        + used(at % side, at / side % side, at / (side * side));
            }
        }
    }

    /** The two others follow in the order of their axes. */
    private int index(int axis, int along, int a, int b) {
        return axis == 0 ? index(along, a, b) : axis == 1 ? index(a, along, b) : index(a, b, along);
    }

    /** Bilinear, on a face of the shell before this one. */
    private float columnAt(int axis, int along, float u, float v, int shell) {
        int a = Math.min(Math.max((int) u, side / 2 - shell), side / 2 + shell - 2);
        int b = Math.min(Math.max((int) v, side / 2 - shell), side / 2 + shell - 2);
        float near = column[index(axis, along, a, b)] * (a + 1 - u) + column[index(axis, along, a + 1, b)] * (u - a);
        float far =
                column[index(axis, along, a, b + 1)] * (a + 1 - u) + column[index(axis, along, a + 1, b + 1)] * (u - a);
        return Math.max(near * (b + 1 - v) + far * (v - b), 0);
    }

    /** The recombinations within one voxel, along the step that {@link #sweep} takes. */
    private float used(int i, int j, int k) {
        float squared = squaredRadius(i, j, k);
        float major = Math.max(Math.abs(coordinate(i)), Math.max(Math.abs(coordinate(j)), Math.abs(coordinate(k))));
        return gas[index(i, j, k)] * gas[index(i, j, k)] * squared * 2 / side * (float) Math.sqrt(squared) / major;
    }

    /** The part of the photons that get through a column. */
    private float left(float recombinations) {
        float part = recombinations / photons;
        return exp(-part * (0.6f + 0.5f * part));
    }

    private float dust(int i, int j, int k) {
        float own = gas[index(i, j, k)];
        float neutral = 1 - left(column[index(i, j, k)]);
        return Math.max(14 * own * own * (0.12f + neutral) - 2.5f, 0);
    }

    /** The light of recombinations. */
    private float ionizedGlow(int i, int j, int k) {
        float own = gas[index(i, j, k)];
        float used = used(i, j, k);
        float after = column[index(i, j, k)];
        float ionized =
                used > 1e-4f * photons ? (left(after - used) - left(after)) * photons / used : 0.6f * left(after);
        return 0.2f * ionized * own * (0.5f + own) / (0.25f + squaredRadius(i, j, k));
    }

    /** Starlight that the dust scatters, which reaches deeper. */
    private float dustGlow(int i, int j, int k) {
        float depth = column[index(i, j, k)] / photons;
        return 0.011f * dust(i, j, k) / (1 + 0.6f * depth) / (0.4f + squaredRadius(i, j, k));
    }

    private float glow(int i, int j, int k) {
        if (gas[index(i, j, k)] == 0) {
            return 0;
        }
        // Seen from the stars, every front would be as bright as any other.
        float patches =
                exp(0.75f * noise.at(2.6f * coordinate(i) + 3, 2.6f * coordinate(j) + 17, 2.6f * coordinate(k)));
        return Math.max(patches * ionizedGlow(i, j, k) + dustGlow(i, j, k) - 0.003f, 0);
    }

    /** It is 0 in dust, 0.25 at an ionisation front, and near 1 in thin gas by the stars. */
    private float ionization(int i, int j, int k) {
        if (glow(i, j, k) == 0) {
            return 0;
        }
        float parameter =
                left(column[index(i, j, k)]) / ((0.3f + gas[index(i, j, k)]) * (0.02f + squaredRadius(i, j, k)));
        float ionized = ionizedGlow(i, j, k);
        return ionized / (ionized + dustGlow(i, j, k)) * (0.25f + 0.75f * parameter / (parameter + 3));
    }
}
