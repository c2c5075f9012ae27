package org.domeray.pack.sampling;

import org.domeray.math.Vec3;
import org.domeray.scene.lod.Attention;
import org.jspecify.annotations.Nullable;

/** Foveated sampling. The angles are in degrees, and {@code minFraction} is the least fraction of the samples. */
public record AttentionData(Vec3 direction, double radius, double falloff, double minFraction) {
    public static AttentionData of(@Nullable Attention attention) {
        return attention == null
                ? new AttentionData(Vec3.UP, 180, 0, 1)
                : new AttentionData(attention.direction(), attention.radius(), Attention.FALL, attention.floor());
    }
}
