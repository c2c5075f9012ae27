package org.domeray.scene.film;

import java.util.Set;
import org.domeray.color.Transfer;
import org.domeray.reflect.Hashed;

/**
 * What a frame's file holds. Exposure, tone curve and transfer apply to display images only.
 *
 * @param exposure in stops
 * @param alpha whether the sky is left out, and the objects' coverage stored
 * @param layers the AOVs that an EXR holds beside the colour
 * @param guides whether the grid, the safe area and the horizon are drawn over the picture
 * @param glare the share of the light that is spread
 * @param unclipped whether the file holds values above white. It is set only where that matters: for stars with a reference size
 */
@Hashed({"exposure", "tone", "transfer", "alpha", "layers", "guides", "glare", "unclipped"})
public record Film(
        double exposure,
        ToneCurve tone,
        Transfer transfer,
        boolean alpha,
        Set<Aov> layers,
        boolean guides,
        double glare,
        boolean unclipped) {
    public static final Film DEFAULT = new Film(0, ToneCurve.NONE, Transfer.SRGB, false, Set.of(), false);

    /** Without glare. */
    public Film(double exposure, ToneCurve tone, Transfer transfer, boolean alpha, Set<Aov> layers, boolean guides) {
        this(exposure, tone, transfer, alpha, layers, guides, 0, false);
    }

    public Film withExposure(double stops) {
        return new Film(stops, tone, transfer, alpha, layers, guides, glare, unclipped);
    }

    public Film withGlare(double share) {
        return new Film(exposure, tone, transfer, alpha, layers, guides, share, unclipped);
    }

    /** Without its exposure and its tone curve, for a picture that has had them. */
    public Film neutral() {
        return new Film(0, ToneCurve.NONE, transfer, alpha, layers, guides, glare, unclipped);
    }

    public boolean hasIds() {
        return layers.contains(Aov.OBJECT_ID) || layers.contains(Aov.MATERIAL_ID);
    }

    /** How radiance beyond white is brought into range. */
    @Hashed({"NONE", "FILMIC", "AGX"})
    public enum ToneCurve {
        NONE,
        FILMIC,
        AGX
    }
}
