package org.domeray.pack.light;

import org.domeray.math.Vec3;

/** Seen from a ray that goes at least the distance. */
public record AmbientData(Vec3 radiance, double distance) {}
