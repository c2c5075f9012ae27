package org.domeray.pack.light;

import org.domeray.math.Vec3;

/** {@code power} is the radiance times the solid angle, and {@code versine} is 1 - cos of the half angle. */
public record SunData(Vec3 direction, Vec3 power, double versine, double chance, boolean visible) {}
