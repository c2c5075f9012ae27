package org.domeray.pack;

import org.domeray.scene.Vec3;

/** {@code power} is the radiance times the solid angle, and {@code versine} is 1 - cos of the half angle. */
record SunData(Vec3 direction, Vec3 power, double versine, double chance, boolean visible) {}
