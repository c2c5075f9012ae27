package org.domeray.pack.light;

import org.domeray.math.Vec3;

/** A point, or a glowing instance with its {@code tree} of emitters and each primitive's link into that. */
public record LocalLightData(
        int link,
        int instance,
        int tree,
        int links,
        int path,
        Vec3 position,
        Vec3 intensity,
        Vec3 axis,
        double beamScale,
        double beamOffset) {}
