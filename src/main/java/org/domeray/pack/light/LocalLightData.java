package org.domeray.pack.light;

import org.domeray.math.Vec3;

/** A point, or a glowing instance with its {@code emitterTree} of emitters and each primitive's link into that. */
public record LocalLightData(
        int treeLink,
        int instance,
        int emitterTree,
        int emitterLinks,
        int motion,
        Vec3 position,
        Vec3 intensity,
        Vec3 axis,
        double spotScale,
        double spotOffset) {}
