package org.domeray.pack.sampling;

import org.domeray.math.Vec3;
import org.domeray.scene.lod.Attention;
import org.jspecify.annotations.Nullable;

/** In degrees. */
public record AttentionData(Vec3 direction, double radius, double fall, double floor) {
    public static AttentionData of(@Nullable Attention attention) {
        return attention == null
                ? new AttentionData(Vec3.UP, 180, 0, 1)
                : new AttentionData(attention.direction(), attention.radius(), Attention.FALL, attention.floor());
    }
}
