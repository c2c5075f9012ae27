package org.domeray.load.volume.procedural;

import java.io.IOException;
import org.domeray.math.IntHash;
import org.domeray.math.Ramp;
import org.domeray.math.Vec3;
import org.domeray.scene.volume.VoxelGrid;

/** A heap of puffs on a flat base, roughened by billowy noise. Its core has an extinction of 40. */
final class Cumulus {
    private static final int PUFFS = 28;
    private static final float BASE = -0.38f;
    private static final float ROUGHNESS = 0.055f;
    private static final float CORE = 40;

    private final Recipe recipe;
    private final Noise noise;

    /** Centres and radii. */
    private final float[] puffs = new float[4 * PUFFS];

    Cumulus(Recipe recipe) {
        this.recipe = recipe;
        noise = new Noise(recipe.seed());
        int seed = IntHash.hash(recipe.seed(), PUFFS);
        for (int i = 0; i < PUFFS; i++) {
            double out = Math.sqrt((i + 0.5) / PUFFS);
            Vec3 centre =
                    Vec3.fromSpherical(360 * IntHash.unit(seed, 3 * i), 0).times(new Vec3(0.68 * out, 0, 0.5 * out));
            puffs[4 * i] = (float) centre.x();
            puffs[4 * i + 1] = BASE + (float) (0.06 + 0.95 * (1 - out) * IntHash.unit(seed, 3 * i + 1));
            puffs[4 * i + 2] = (float) centre.z();
            puffs[4 * i + 3] = (float) ((0.3 - 0.14 * out) * (0.7 + 0.4 * IntHash.unit(seed, 3 * i + 2)));
        }
    }

    VoxelGrid grid() throws IOException {
        return recipe.build((i, j, k) -> density(recipe.coordinate(i), recipe.coordinate(j), recipe.coordinate(k)));
    }

    /** Each puff reaches down to the base as a column. */
    private float density(float x, float y, float z) {
        float depth = -1;
        for (int i = 0; i < puffs.length && y > BASE - 3 * ROUGHNESS; i += 4) {
            float dx = x - puffs[i];
            float dy = y > puffs[i + 1] ? y - puffs[i + 1] : 0.25f * (y - puffs[i + 1]);
            float dz = z - puffs[i + 2];
            float inside = puffs[i + 3] - (float) Math.sqrt(dx * dx + dy * dy + dz * dz);
            depth = inside > depth ? inside : depth;
        }
        if (depth < -3 * ROUGHNESS) {
            return 0;
        }
        float billows = noise.fractal(4 * x, 4 * y, 4 * z, recipe.resolution() / 12f, 0.55f, true);
        depth = Math.min(depth + ROUGHNESS * billows, 0.5f * (y - BASE) + 0.2f * ROUGHNESS * billows);
        return CORE * (float) Ramp.smooth(0, 0.05, depth);
    }
}
