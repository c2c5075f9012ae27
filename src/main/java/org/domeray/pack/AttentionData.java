package org.domeray.pack;

import org.domeray.scene.Attention;
import org.domeray.scene.Vec3;
import org.jspecify.annotations.Nullable;

/** In degrees. */
record AttentionData(Vec3 direction, double radius, double fall, double floor) {
    static AttentionData of(@Nullable Attention attention) {
        return attention == null
                ? new AttentionData(Vec3.UP, 180, 0, 1)
                : new AttentionData(attention.direction(), attention.radius(), Attention.FALL, attention.floor());
    }
}
