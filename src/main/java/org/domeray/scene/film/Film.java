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
 */
@Hashed({"exposure", "tone", "transfer", "alpha", "layers", "guides"})
public record Film(double exposure, ToneCurve tone, Transfer transfer, boolean alpha, Set<Aov> layers, boolean guides) {
    public static final Film DEFAULT = new Film(0, ToneCurve.NONE, Transfer.SRGB, false, Set.of(), false);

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
