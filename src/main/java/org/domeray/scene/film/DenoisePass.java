package org.domeray.scene.film;

/**
 * What the kernel traces for the denoiser, beside the colour. The four kinds of light add up to the colour. Albedos, the normal and
 * the roughness are those of the first surface that is not a mirror or clear glass.
 */
public enum DenoisePass {
    /** Light that left the first surface by its diffuse lobe. */
    DIFFUSE(Merge.MEAN, 3),
    /** All other scattered light. */
    SPECULAR(Merge.MEAN, 3),
    /** Emitters, air and sky, seen directly or through mirrors and glass. */
    EMISSION(Merge.MEAN, 3),
    /** Seen in the same way. They are never filtered. */
    STARS(Merge.MEAN, 3),
    DIFFUSE_ALBEDO(Merge.MEAN, 3),
    SPECULAR_ALBEDO(Merge.MEAN, 3),
    /** Times the brightness of both albedos. */
    NORMAL(Merge.MEAN, 3),
    /** Times the brightness of the specular albedo. */
    ROUGHNESS(Merge.MEAN, 1),
    /** The variances of the brightness of diffuse and specular light, of albedo and of emission, each times the samples. */
    MOMENTS(Merge.MEAN, 4),
    SAMPLES(Merge.COUNT, 1),
    /** Metres to the first surface, and infinite for the sky. */
    DISTANCE(Merge.CENTRAL, 1),
    /**
     * 1 if the first surface moves. Then, for each neighbouring frame, how much its place relative to the camera has changed there.
     * The row gives the floats of the first part.
     */
    DISPLACEMENT(Merge.CENTRAL, 1);

    private final Merge merge;
    private final int floats;

    DenoisePass(Merge merge, int floats) {
        this.merge = merge;
        this.floats = floats;
    }

    public Merge merge() {
        return merge;
    }

    int floats(Denoising denoising) {
        return this == DISPLACEMENT ? floats + 3 * 2 * denoising.frames() : floats;
    }
}
