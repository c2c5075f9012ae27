package org.domeray.scene.film;

import org.domeray.reflect.Hashed;
import org.jspecify.annotations.Nullable;

/**
 * How a pixel is estimated.
 *
 * @param samples for each pixel; with a noise target, the most
 * @param bounces the most scatterings on a path
 * @param noiseTarget the error at which a pixel stops early; 0 is off
 * @param clamp the most that one indirect contribution adds; 0 is off
 * @param mipmaps whether distant textures are read prefiltered
 * @param bySolidAngle whether only the largest pixels get all the samples, and others their share
 * @param visibilityCache whether the sky is sampled through the openings that each frame is found to have
 */
@Hashed({
    "samples",
    "bounces",
    "seed",
    "filter",
    "noiseTarget",
    "clamp",
    "mipmaps",
    "bySolidAngle",
    "denoising",
    "visibilityCache"
})
public record Sampling(
        int samples,
        int bounces,
        long seed,
        Filter filter,
        double noiseTarget,
        double clamp,
        boolean mipmaps,
        boolean bySolidAngle,
        @Nullable Denoising denoising,
        boolean visibilityCache) {
    /** The weight of samples around a pixel's centre. */
    @Hashed({"BOX", "GAUSSIAN"})
    public enum Filter {
        BOX,
        GAUSSIAN
    }

    /** With no option but mipmaps. */
    public static Sampling plain(int samples, int bounces) {
        return new Sampling(samples, bounces, 0, Filter.BOX, 0, 0, true, false, null, false);
    }

    /** With every option off that changes the mean. */
    public Sampling unbiased() {
        return new Sampling(samples, bounces, seed, filter, 0, 0, false, false, null, visibilityCache);
    }

    /** Only a reference image goes without mipmaps. */
    public boolean isUnbiased() {
        return !mipmaps;
    }

    /** Some other samples of the same picture, all of which are taken. */
    public Sampling pass(int count, long otherSeed, @Nullable Denoising otherDenoising) {
        return new Sampling(
                count, bounces, otherSeed, filter, 0, clamp, mipmaps, bySolidAngle, otherDenoising, visibilityCache);
    }
}
